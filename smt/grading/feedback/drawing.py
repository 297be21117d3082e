"""Text drawings for feedback: tables, a result beside the expected one, an alignment grid."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from smt.core import BOS, EOS, NULL, UNK, AlignedPair, Segment
from smt.grading.running.plain_data import printable, same

MARKERS = {NULL: "NULL", BOS: "BOS", EOS: "EOS", UNK: "UNK"}
MOST_ROWS, MOST_DIFFERING = 12, 6


class Absent:
    def __repr__(self) -> str:
        return "(none)"


ABSENT = Absent()


def table(rows: Iterable[Sequence[Any]]) -> str:
    """Return the rows with their columns aligned.

    >>> print(table([("word", "count"), ("a", 12)]))
    word   count
    a      12
    """
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("   ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def spell(value: Any) -> str:
    """Return a short form of a plain value, with markers under the names that students use.

    >>> spell({("la", NULL): 1 / 3})
    "{('la', NULL): 0.333333}"
    """
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, tuple):
        return f"({', '.join(map(spell, value[:30]))}{',' * (len(value) == 1)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{label(k)}: {spell(v)}" for k, v in list(value.items())[:30]) + "}"
    return MARKERS[value] if isinstance(value, str) and value in MARKERS else repr(value)


def label(key: Any) -> str:
    return key[:-1] if isinstance(key, str) and key.endswith(":") else spell(key)


def entries(expected: Any, got: Any, place: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Take two results apart alike. A key "name:" is a heading, and "_name" is not for showing."""
    a: Any = {} if expected is ABSENT else expected
    b: Any = {} if got is ABSENT else got
    if isinstance(a, dict) and isinstance(b, dict) and (a or b):
        for key in {**a, **b}:
            step = f" {label(key)} " if str(key).endswith(":") else f"[{label(key)}]"
            if not str(key).startswith("_"):
                yield from entries(a.get(key, ABSENT), b.get(key, ABSENT), place + step)
    elif isinstance(expected, tuple) and isinstance(got, tuple) and nested(expected + got):
        for n in range(max(len(expected), len(got))):
            pair = [side[n] if n < len(side) else ABSENT for side in (expected, got)]
            if all(isinstance(item, dict) for item in pair):
                yield from entries(pair[0], pair[1], f"{place}[{n}]")
            else:
                yield f"{place}[{n}]", pair[0], pair[1]
    else:
        yield place, expected, got


def first_difference(a: Any, b: Any, tolerance: float, name: str) -> tuple[str, str, str] | None:
    """Return the first place at which two values differ, and what each has there."""
    for place, here, there in entries(a, b) if a != b else ():
        if not same(here, there, tolerance):
            return (
                name + place.replace(" .", ".").replace(" [", "[").strip(),
                spell(here),
                spell(there),
            )
    return None


def nested(items: tuple[Any, ...]) -> bool:
    return any(isinstance(item, tuple | dict) for item in items)


def beside(expected: Any, got: Any, tolerance: float, unique: bool = True) -> str:
    """Return a table of two results. In a long one, only the first that differ are shown.

    >>> print(beside({"a": 1, "b": 2}, {"a": 1}, 0))
            expected   got
    ['a']   1          1
    ['b']   2          (none)   <--
    """
    rows = [
        (
            *(printable(text, 60) for text in (" ".join(place.split()), spell(a), spell(b))),
            "<--" * differs,
        )
        for place, a, b in entries(expected, got)
        for differs in [not same(a, b, tolerance)]
    ]
    shown = rows if len(rows) <= MOST_ROWS else [row for row in rows if row[3]][:MOST_DIFFERING]
    left, differing = len(rows) - len(shown), sum(bool(row[3]) for row in rows) - len(shown)
    more = f"\n… and {left:,} more entries, of which {differing or 'none'} differ" * (left > 0)
    if not unique:  # then an entry that differs need not be wrong
        return table([("", "one right answer", "got"), *(row[:3] for row in shown)]) + more
    return table([("", "expected", "got", ""), *shown]) + more


def grid(pair: AlignedPair, box: Segment | None = None) -> str:
    """Draw the links, with source words across and target words down, and a box in brackets.

    >>> print(grid(AlignedPair.parse("ne pas", "not", "1-0"), Segment((1, 2), (0, 1))))
            0 ne   1 pas
    0 not    .     [#]
    """

    def cell(j: int, i: int) -> str:
        mark = "#" if (j, i) in pair.links else "."
        inside = box and j in range(*box.source) and i in range(*box.target)
        return f"[{mark}]" if inside else f" {mark}"

    columns = range(len(pair.source))
    rows = [[f"{i} {word}", *(cell(j, i) for j in columns)] for i, word in enumerate(pair.target)]
    return table([["", *(f"{j} {word}" for j, word in enumerate(pair.source))], *rows])
