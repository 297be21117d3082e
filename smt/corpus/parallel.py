"""Files whose lines belong together: a text and its translation, or several references."""

import os
from collections.abc import Sequence
from typing import Any

from smt.core import Sentence, SmtError
from smt.corpus.appearances import warn_if_odd, warn_if_unsegmented
from smt.corpus.charsets import FilePath, shown
from smt.corpus.documents import HYPOTHESIS, REFERENCE, SOURCE
from smt.corpus.files import split_words
from smt.corpus.segments import Column, in_one_order, only_translated, read_columns

SEGMENT_FIRST = "Cut it into tokens first, as `smt corpus tokenize` does."


def read_together(paths: Sequence[FilePath], encoding: str | None = None) -> list[list[str]]:
    """Return the lines of a source and of its translations, equally many for all."""
    _check_stdin(paths)
    roles = [SOURCE, *[REFERENCE] * len(paths)]
    columns = [read_columns(p, role, encoding)[0] for p, role in zip(paths, roles, strict=False)]
    return [column.lines for column in _matched(columns)]


def read_scored(
    outputs: Sequence[FilePath], references: Sequence[FilePath], encoding: str | None = None
) -> tuple[list[Column], list[Column]]:
    """Return some systems' outputs, and the references. One file may hold several of those."""
    _check_stdin([*outputs, *references])
    given = [read_columns(path, HYPOTHESIS, encoding)[0] for path in outputs]
    wanted = [column for path in references for column in read_columns(path, REFERENCE, encoding)]
    if all(column.keys for column in wanted):
        given, wanted = only_translated(given, in_one_order(wanted))
    columns = _matched([*given, *wanted], leader=len(given))
    return columns[: len(given)], columns[len(given) :]


def read_parallel(
    source: FilePath, target: FilePath, encoding: str | None = None
) -> tuple[list[Sentence], list[Sentence]]:
    """Return both sides, tokens as they stand. An empty line stays, as an empty sentence."""
    sources, targets = read_together([source, target], encoding)
    return tokens_as_they_stand(sources, source), tokens_as_they_stand(targets, target)


def read_references(paths: Sequence[FilePath], encoding: str | None = None) -> list[list[Sentence]]:
    """Return the references of each sentence."""
    if isinstance(paths, str | os.PathLike):
        raise TypeError(f"Expected a list of files, got the one path {os.fspath(paths)!r}.")
    _, columns = read_scored([], paths, encoding)
    return references_by_sentence([tokens_as_they_stand(c.lines, c.path) for c in columns])


def tokens_as_they_stand(lines: Sequence[str], path: FilePath) -> list[Sentence]:
    """Return each line's words, with a warning if the text has not been cut into any."""
    warn_if_unsegmented(lines, path, SEGMENT_FIRST)
    return [split_words(line, path, number) for number, line in enumerate(lines, 1)]


def references_by_sentence(files: Sequence[Sequence[Sentence]]) -> list[list[Sentence]]:
    """Regroup by sentence. An empty line is no reference, unless the sentence has no other.

    >>> references_by_sentence([[("a",), ()], [(), ()]])
    [[('a',)], [()]]
    """
    return [[words for words in row if words] or [()] for row in zip(*files, strict=True)]


def match_lengths(paths: Sequence[FilePath], files: Sequence[list[Any]]) -> list[list[Any]]:
    """Drop empty items at the end of the longer files. Any other difference is an error."""
    if not files:
        return []
    path, shortest = min(zip(paths, files, strict=True), key=lambda pair: len(pair[1]))
    count = len(shortest)
    for other, lines in zip(paths, files, strict=True):
        if any(lines[count:]):
            sizes = [(other, len(lines)), (path, count)]
            (first, m), (second, n) = sorted(sizes, key=lambda size: paths.index(size[0]))
            raise SmtError(
                f"{shown(first)} has {m:,} line{'s' * (m != 1)} but {shown(second)} has {n:,}. "
                "Each line must have its counterpart on the same line of the other file."
            )
    return [lines[:count] for lines in files]


def _matched(columns: Sequence[Column], leader: int = 0) -> list[Column]:
    for column in columns:
        warn_if_odd(column.lines, column.path)
    columns = in_one_order(columns, leader)
    files = match_lengths([c.path for c in columns], [c.lines for c in columns])
    return [column._replace(lines=lines) for column, lines in zip(columns, files, strict=True)]


def _check_stdin(paths: Sequence[FilePath]) -> None:
    if [os.fspath(path) for path in paths].count("-") > 1:
        raise SmtError("Only one file can be standard input (-). Give the others by name.")
