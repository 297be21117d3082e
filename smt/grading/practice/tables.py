"""A week's `Table` as text, and how it differs from the model solution's."""

import math
from collections import Counter
from collections.abc import Sequence
from textwrap import indent
from typing import Any

from smt.core import BOS, EOS, NULL, UNK
from smt.grading.feedback.drawing import table
from smt.grading.running.plain_data import printable, same
from smt.grading.tasks.payoff import Table

MARKERS = {NULL: "NULL", BOS: "BOS", EOS: "EOS", UNK: "UNK"}
TOLERANCE = 0.006  # a result may be rounded to two decimals
MOST_ENTRIES, MOST_DIFFERENCES, WIDEST_CELL, LONGEST_BAR = 4, 3, 90, 24

Row = Sequence[Any]


def cell(value: Any) -> str:
    """Return a cell's text. A mapping shows its largest entries.

    >>> cell({"her": 0.25, NULL: 0.05, "the": 0.7})
    'the 0.70, her 0.25, NULL 0.05'
    """
    if isinstance(value, dict):
        numeric = all(isinstance(number, int | float) for number in value.values())
        keys = sorted(value, key=lambda key: -value[key]) if numeric else list(value)
        entries = [f"{cell(key)} {cell(value[key])}" for key in keys[:MOST_ENTRIES]]
        rest = [f"and {len(keys) - len(entries):,} more"] * (len(keys) > len(entries))
        return ", ".join(entries + rest)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:,}" if isinstance(value, int) else f"{value:z,.2f}"
    text = str(value)
    for marker, name in MARKERS.items():
        text = text.replace(marker, name)
    return printable(text, WIDEST_CELL)


def bars(values: Sequence[Any]) -> list[str]:
    """Draw numbers from the lowest to the highest, so that a small rise can be seen.

    >>> [len(bar) for bar in bars([60, 61, 66])]
    [1, 5, 24]
    """
    if not all(isinstance(value, int | float) and math.isfinite(value) for value in values):
        return [""] * len(values)
    low, high = min(values, default=0), max(values, default=0)
    scale = (LONGEST_BAR - 1) / max(high - low, 1)
    return ["#" * (1 + round((value - low) * scale)) for value in values]


def drawn(view: Table) -> str:
    rows = list(view.rows)[: view.shown]
    cells = [[*map(cell, row)] for row in [view.head, *rows]]
    if view.bars:
        column = [row[view.head.index(view.bars)] for row in rows]
        cells = [[*row, bar] for row, bar in zip(cells, ["", *bars(column)], strict=True)]
    return f"{view.title}\n{indent(table(cells), '    ')}"


def by_label(view: Table) -> dict[tuple[Any, int], Row]:
    """Return the rows by their first cell, and by how many before them had the same."""
    seen: Counter[Any] = Counter()
    rows = {}
    for row in view.rows:
        rows[row[0], seen[row[0]]] = row
        seen[row[0]] += 1
    return rows


def differences(yours: Table, ours: Table) -> tuple[list[tuple[Row | None, Row | None]], bool]:
    """Return the rows that differ, the telling ones first, and whether only free columns do."""

    def telling(a: Row | None, b: Row | None) -> bool:
        if a is None or b is None or ours.head[0] in ours.free:
            return ours.head[0] not in ours.free
        cells = zip(ours.head, a, b, strict=True)
        return any(name not in ours.free and not same(x, y, TOLERANCE) for name, x, y in cells)

    own, model = by_label(yours), by_label(ours)
    pairs = [(own.get(label), model.get(label)) for label in {**model, **own}]
    differing = [pair for pair in pairs if not same(*pair, TOLERANCE)]
    told = [pair for pair in differing if telling(*pair)]
    return told or differing, not told


def compared(yours: Table, ours: Table, excuse: str) -> tuple[str, bool]:
    """Say how a table differs from ours, and whether that is more than the `excuse` explains."""
    differing, only_free = differences(yours, ours)
    count = len({**by_label(yours), **by_label(ours)})
    if not differing:
        return f"The same as ours, in {count:,} row{'s' * (count != 1)}.", False
    how_many = f"It differs from ours in {len(differing):,} of {count:,} rows"
    if only_free and excuse:
        return f"{how_many}, as a right solution may: {excuse}.", False
    lines = [["", *ours.head]]
    for own, model in differing[:MOST_DIFFERENCES]:
        label = (own or model or [""])[0]
        absent = [label, "(no such row)", *[""] * (len(ours.head) - 2)]
        lines += [["yours", *map(cell, own or absent)], ["ours", *map(cell, model or absent)]]
    return f"{how_many}, such as:\n{indent(table(lines), '    ')}", True
