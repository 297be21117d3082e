"""Word alignments in Pharaoh's format: a line per pair, `0-0 1-2`, source first, from 0."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from smt.core import AlignedPair, Alignment, InputError, Link, Sentence
from smt.corpus.charsets import FilePath
from smt.corpus.files import iter_lines
from smt.corpus.parallel import match_lengths, read_together, tokens_as_they_stand
from smt.corpus.relinking import across_odd_spaces

_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def format_links(links: Iterable[Link]) -> str:
    """Return one line of links.

    >>> format_links({(1, 0), (0, 1)})
    '0-1 1-0'
    """
    return " ".join(f"{j}-{i}" for j, i in sorted(links))


def parse_links(field: str, path: FilePath, number: int) -> tuple[Link, ...]:
    """Return the links in the order written."""
    try:
        return tuple(map(_link, field.split()))
    except ValueError as error:
        remedy = "Write links as source-target, counted from 0: 0-0 1-2."
        raise InputError(path, number, f"{error} is not a link.", remedy) from None


@lru_cache(maxsize=1 << 16)  # equal links share one tuple, which keeps a large corpus small
def _link(text: str) -> Link:
    if not (match := _LINK.fullmatch(text)):
        raise ValueError(repr(text[:40]))
    return int(match[1]), int(match[2])


def read_alignments(path: FilePath, encoding: str | None = None) -> list[Alignment]:
    """Return each line's links, with no sentences to check them against."""
    lines = enumerate(iter_lines(path, encoding), 1)
    return [frozenset(parse_links(line, path, number)) for number, line in lines]


def read_aligned(
    source: FilePath, target: FilePath, alignment: FilePath, encoding: str | None = None
) -> list[AlignedPair]:
    """Return one aligned pair per line, empty ones included."""
    files: list[list[Any]] = read_together([source, target], encoding)
    files.append(read_alignments(alignment, encoding))
    *lines, alignments = match_lengths([source, target, alignment], files)
    alignments = across_odd_spaces(lines[0], lines[1], alignments, alignment)
    sources, targets = map(tokens_as_they_stand, lines, (source, target))
    if not any(sources):
        raise InputError(source, None, "There are no words here.", "Give one sentence a line.")
    check_links(sources, targets, alignments, alignment)
    return list(map(AlignedPair, sources, targets, alignments))


def check_links(
    sources: Sequence[Sentence],
    targets: Sequence[Sentence],
    alignments: Sequence[Alignment],
    path: FilePath,
) -> None:
    """Refuse a link that lies outside its pair, naming the likely cause."""
    rows = list(zip(map(len, sources), map(len, targets), alignments, strict=True))
    for number, (m, n, links) in enumerate(rows, 1):
        if outside := [(j, i) for j, i in links if j >= m or i >= n]:
            cause = (
                f"The link {format_links([min(outside)])} lies outside a pair of "
                f"{m} source and {n} target words."
            )
            raise InputError(path, number, cause, _likely_cause(rows))


def _likely_cause(rows: Sequence[tuple[int, int, Alignment]]) -> str:
    if all(0 < j <= m and 0 < i <= n for m, n, links in rows for j, i in links):
        return "The links seem to be counted from 1. Count them from 0."
    if all(j < n and i < m for m, n, links in rows for j, i in links):
        return "The links seem to be written target-source. Swap them, or the two texts."
    return (
        "The links were probably made for another text or another tokenisation of it. "
        "Give the very tokens that were aligned, with links counted from 0."
    )
