"""Moses's phrase tables and reordering tables, one phrase pair a line.

    source ||| target ||| probabilities ||| links ||| target count, source count, pair count

A reordering table has the first three fields only. What the probabilities mean is the caller's
business; by convention a phrase table has p(f|e), lex(f|e), p(e|f), lex(e|f).
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from smt.core import InputError, Link, Sentence
from smt.corpus.charsets import FilePath
from smt.corpus.files import iter_lines
from smt.corpus.formats.escapes import format_words, parse_words
from smt.corpus.formats.named_values import format_number, parse_number
from smt.corpus.formats.pharaoh import parse_links

_LAYOUT = "Each line must read: source ||| target ||| probabilities."


class TableRow(NamedTuple):
    """One line of a table. Links count from the start of each phrase."""

    source: Sentence
    target: Sentence
    scores: tuple[float, ...]
    links: tuple[Link, ...] = ()
    counts: tuple[float, ...] = ()


def format_row(row: TableRow) -> str:
    """Return the row as a line, with its end.

    >>> format_row(TableRow(("vin",), ("wine",), (0.5, 1.0), ((0, 0),), (2, 1, 1)))
    'vin ||| wine ||| 0.5 1 ||| 0-0 ||| 2 1 1\\n'
    """
    scores = " ".join(f"{score:.9g}" for score in row.scores)
    fields = [format_words(row.source), format_words(row.target), scores]
    if row.links or row.counts:
        fields.append(" ".join(f"{j}-{i}" for j, i in row.links))
    if row.counts:
        fields.append(" ".join(map(format_number, row.counts)))
    return " ||| ".join(fields) + "\n"


def iter_table(
    path: FilePath, encoding: str | None = None, width: int | None = None
) -> Iterator[TableRow]:
    """Yield the rows as they are read. Each must have `width` scores, or as many as the first."""
    empty = True
    for number, line in enumerate(iter_lines(path, encoding), 1):
        if not line.strip():
            continue
        row = _parse_row(line, path, number)
        width = width or len(row.scores)
        if len(row.scores) != width:
            cause = f"This line has {len(row.scores)} scores, where {width} are due."
            raise InputError(path, number, cause, "Is the file cut short, or the wrong table?")
        empty = False
        yield row
    if empty:
        raise InputError(path, None, "This table is empty.", _LAYOUT)


def _parse_row(line: str, path: FilePath, number: int) -> TableRow:
    fields = [*line.split("|||"), "", "", "", ""]
    source, target = parse_words(fields[0]), parse_words(fields[1])
    scores = _numbers(fields[2], path, number)
    if not source or not scores:
        raise InputError(path, number, "This is not a row of a Moses table.", _LAYOUT)
    if min(scores) < 0:
        remedy = "A Moses table holds probabilities, not their logarithms."
        raise InputError(path, number, f"The score {min(scores):g} is negative.", remedy)
    if fields[0].rstrip().endswith("[X]") and fields[1].rstrip().endswith("[X]"):
        raise InputError(path, number, "This is a hierarchical rule.", "Give a phrase table.")
    links = parse_links(fields[3], path, number)
    if any(j >= len(source) or i >= len(target) for j, i in links):
        remedy = "Links are source-target, counted from 0 within the phrases."
        raise InputError(path, number, "A link lies outside this phrase pair.", remedy)
    return TableRow(source, target, scores, links, _numbers(fields[4], path, number))


def _numbers(field: str, path: FilePath, number: int) -> tuple[float, ...]:
    try:  # tables have millions of lines, so first try without the careful messages
        values = tuple(map(float, field.split()))
        if math.isfinite(sum(values)):
            return values
    except ValueError:
        pass
    return tuple(parse_number(text, path, number) for text in field.split())
