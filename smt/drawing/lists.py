"""Lists of sentences: n-best lists, and one list before and after reranking."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from smt.core import NBestList, Tokens
from smt.drawing.canvas import FULL, Canvas, Data, Drawing
from smt.drawing.lettering import SIZE, SMALL, shortened, signed, spelled, text_width, wrapped
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, RULE, WASH

LINE = 23
PADDING = 10


class Row(NamedTuple):
    """A sentence, with a short label at its left and a figure at its right."""

    label: str
    words: Tokens
    figure: str = ""
    chosen: bool = False
    against: Tokens | None = None  # words that differ from these are stressed
    data: Data | None = None


def sentence_list(rows: Sequence[Row], width: float = FULL, height: float = 0) -> Drawing:
    """Draw rows beneath each other, wrapping long ones. The drawing is at least `height` high."""
    canvas = Canvas()
    edges = _draw_rows(canvas, rows, 0, width)
    return canvas.finish(width, max(edges[-1], height, LINE), "List of sentences")


def nbest_list(nbest: NBestList, width: float = FULL) -> Drawing:
    """Draw candidates with their scores, stressing where each differs from the first."""
    rows = [
        Row(str(rank), c.words, signed(c.score), rank == 1, nbest[0].words)
        for rank, c in enumerate(nbest, 1)
    ]
    return sentence_list(rows, width)


def before_and_after(
    before: Sequence[Row], after: Sequence[Row], ranks: Sequence[int], width: float = FULL
) -> Drawing:
    """Draw two lists side by side, or in less than the full width one beneath the other.

    `ranks[n]` is where `after[n]` stood before, counted from 0.
    """
    if width < FULL:
        moved = [
            row._replace(label=f"{old + 1}→{row.label}")
            for row, old in zip(after, ranks, strict=True)
        ]
        return sentence_list([*before, Row("", ["After", "reranking:"]), *moved], width)
    canvas, side = Canvas(), FULL / 2 - 42
    left, right = _draw_rows(canvas, before, 0, side), _draw_rows(canvas, after, FULL - side, side)
    height = max(left[-1] + (LINE if max(ranks, default=0) >= len(before) else 0), right[-1])
    for new, old in reversed(list(enumerate(ranks))):
        start = (left[old] + left[old + 1]) / 2 if old < len(before) else left[-1] + LINE / 2
        pen = (BLUE.strong, 4) if new == 0 else (RULE, 2.5)
        canvas.curve((side + 4, start), (FULL - side - 4, (right[new] + right[new + 1]) / 2), *pen)
    if further := [str(old + 1) for old in sorted(ranks) if old >= len(before)]:
        note = f"from further down: {', '.join(further)}"
        canvas.text((side - 4, left[-1] + LINE / 2), note, MUTED, SMALL, "end")
    return canvas.finish(FULL, height, "A list before and after reranking")


def _draw_rows(canvas: Canvas, rows: Sequence[Row], left: float, width: float) -> list[float]:
    """Draw the rows, and return the heights at which they begin and end."""
    indent = max((text_width(row.label) for row in rows), default=0) + 20
    room = width - indent - max((text_width(row.figure) for row in rows), default=0) - 20
    edges = [0.0]
    for row in rows:
        words = [shortened(spelled([word]), room) for word in row.words] or [spelled([])]
        stressed = _differences(row.words, row.against)
        widths = [text_width(w) * (1.08 if n in stressed else 1) for n, w in enumerate(words)]
        lines = wrapped(widths, room, text_width(" "))
        top, height = edges[-1], len(lines) * LINE + PADDING
        first = top + (LINE + PADDING) / 2
        with canvas.group(row.data or {}):
            if row.chosen:
                canvas.box((left, top + 1), (width, height - 2), BLUE.tint)
            else:
                canvas.line([(left, top + height), (left + width, top + height)], WASH)
            canvas.text((left + 8, first), row.label, BLUE.strong if row.chosen else MUTED)
            for number, line in enumerate(lines):
                runs = [(words[n] + " ", ORANGE.strong if n in stressed else None) for n in line]
                canvas.text((left + indent, first + number * LINE), runs, INK, SIZE)
            canvas.text((left + width - 8, first), row.figure, MUTED, SIZE, "end")
        edges.append(top + height)
    return edges


def _differences(words: Tokens, others: Tokens | None) -> set[int]:
    if others is None:
        return set()
    blocks = SequenceMatcher(None, words, others, autojunk=False).get_matching_blocks()
    return set(range(len(words))).difference(*(range(b.a, b.a + b.size) for b in blocks))
