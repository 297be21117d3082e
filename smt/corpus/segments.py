"""Files of sentences: one on each line, or marked up as the segments of a test set."""

import logging
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from smt.core import InputError
from smt.corpus.appearances import warn_if_odd
from smt.corpus.charsets import FilePath, shown
from smt.corpus.documents import HYPOTHESIS, REFERENCE, SOURCE, Key, Version
from smt.corpus.files import iter_text, lines_of
from smt.corpus.formats.sgml import is_sgml, parse_sgml
from smt.corpus.formats.wmt_xml import parse_wmt_xml
from smt.corpus.formats.xml_units import peek_root


class Column(NamedTuple):
    """One text among several whose lines belong together."""

    path: FilePath
    lines: list[str]
    keys: list[Key] | None = None  # each line's segment, if the file is marked up


def sentence_batches(path: FilePath, encoding: str | None = None) -> Iterator[list[str]]:
    """Yield the lines that have arrived so far, or the segments of a test set's source."""
    head, root, pieces = peek_root(iter_text(path, encoding))
    if (versions := parse_versions(head, root, pieces, path)) is None:
        return lines_of(pieces, path)
    return iter([_columns(versions, SOURCE, path)[0].lines])


def checked_batches(path: FilePath, encoding: str | None = None) -> Iterator[list[str]]:
    """Yield the same, with a warning if the first lines look like something else."""
    for number, lines in enumerate(sentence_batches(path, encoding)):
        if not number:
            warn_if_odd(lines, path)
        yield lines


def parse_versions(
    head: str, root: str, pieces: Iterator[str], path: FilePath
) -> list[Version] | None:
    """Return the versions in a marked-up test set. Any other text gives None, and stays unread."""
    if not (is_sgml(head, root) or root == "dataset"):
        return None
    versions = (parse_wmt_xml if root == "dataset" else parse_sgml)(pieces, path)
    if not versions:
        raise InputError(path, None, "This test set has no <seg>.", "Give one sentence a line.")
    return versions


def read_columns(path: FilePath, role: str, encoding: str | None = None) -> list[Column]:
    """Return the file's text in this role. Only of references may one file hold several."""
    head, root, pieces = peek_root(iter_text(path, encoding))
    if (versions := parse_versions(head, root, pieces, path)) is None:
        return [Column(path, [line.strip() for lines in lines_of(pieces, path) for line in lines])]
    return _columns(versions, role, path)


def in_one_order(columns: Sequence[Column], leader: int = 0) -> list[Column]:
    """Put marked-up texts in the order of one of them, since their documents may be in any."""
    first = next((column for column in (*columns[leader:], *columns) if column.keys), None)
    return [_reordered(column, first) if first and column.keys else column for column in columns]


def only_translated(
    outputs: list[Column], references: list[Column]
) -> tuple[list[Column], list[Column]]:
    """Leave out the documents that have no reference. WMT hides test suites among the others."""
    if not outputs or not references:
        return outputs, references
    keys = references[0].keys or []
    rows = zip(keys, *(column.lines for column in references), strict=False)
    translated = {key[0] for key, *lines in rows if any(lines)}
    lacking = {key for key in keys if key[0] not in translated}
    if not lacking or not translated:
        return outputs, references
    note = "%s: left out %d segments, whose documents have no reference."
    logging.getLogger(__name__).info(note, shown(references[0].path), len(lacking))

    def without(column: Column) -> Column:
        own = column.keys or (keys if len(column.lines) >= len(keys) else [])
        lines = [line for n, line in enumerate(column.lines) if lacking.isdisjoint(own[n : n + 1])]
        return Column(column.path, lines, column.keys and [k for k in own if k not in lacking])

    return list(map(without, outputs)), list(map(without, references))


def _reordered(column: Column, first: Column) -> Column:
    own, keys = dict(zip(column.keys or (), column.lines, strict=True)), first.keys or []
    if own.keys() == set(keys):
        return Column(column.path, [own[key] for key in keys], keys)
    if len(own) == len(keys) and own.keys().isdisjoint(keys):
        note = "%s and %s name their segments differently, so these are paired in order."
        logging.getLogger(__name__).info(note, shown(first.path), shown(column.path))
        return column
    document, segment = key = min(own.keys() ^ set(keys))
    lacking, having = (first, column) if key in own else (column, first)
    cause = f"It lacks segment {segment} of the document {document!r}, unlike {shown(having.path)}."
    raise InputError(lacking.path, None, cause, "Give files of the same test set.")


def _columns(versions: list[Version], role: str, path: FilePath) -> list[Column]:
    chosen = [version for version in versions if version.role == role]
    if not chosen and len({version.role for version in versions}) == 1:
        chosen = versions  # a test set is also used the other way round
    if not chosen:
        raise InputError(path, None, f"This test set holds no {role}.", "Give a file that does.")
    if len({one.language for one in chosen}) > 1 or (role != REFERENCE and len(chosen) > 1):
        names = ", ".join(f"{one.author} {one.language}".strip() for one in chosen)[:200]
        kind = "systems' outputs" if role == HYPOTHESIS else "texts"
        cause = f"This holds {len(chosen)} {kind}: {names}."
        raise InputError(path, None, cause, "Give a file with only the one that you mean.")
    # Documents that only some translators did stay in place, as empty lines for the others.
    related = [v for v in versions if v.role == SOURCE and role == REFERENCE] + chosen
    keys = list(dict.fromkeys(key for version in related for key in version.segments))
    return [Column(path, [one.segments.get(key, "") for key in keys], keys) for one in chosen]
