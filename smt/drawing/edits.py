"""Edit distance: its trace, and the table that it is read from."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from smt.core import Sentence
from smt.drawing.canvas import DASHED, FULL, Canvas, Drawing, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened, text_width
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PINK, PURPLE, RULE

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.metrics.error_rates import Edit

LOOKS = {"match": BLUE, "substitute": ORANGE, "delete": PINK, "insert": PURPLE}


def edit_strip(trace: Sequence["Edit"]) -> Drawing:
    """Draw the hypothesis above the reference, with each operation between its two words."""
    canvas, x = Canvas(), 100.0
    canvas.text((0, 17), "hypothesis", MUTED, SMALL + 1)
    canvas.text((0, 75), "reference", MUTED, SMALL + 1)
    for operation, ours, theirs in trace:
        label = "=" if operation == "match" else operation
        width = max(chip_width(ours or ""), chip_width(theirs or ""), text_width(label, SMALL) + 8)
        hue = LOOKS[operation]
        for word, y in ((ours, 17), (theirs, 75)):
            if word is None:
                canvas.box((x, y - 15), (width, 30), stroke=RULE, dashes=DASHED)
            else:
                canvas.chip((x, y), word, hue, width, outlined=operation != "match")
        canvas.text((x + width / 2, 46), label, hue.strong, SMALL, "middle", bold=True)
        x += width + 8
    return canvas.finish(max(FULL, x), 93, "Edit trace")


def edit_table_chart(
    hypothesis: Sentence,
    reference: Sentence,
    table: Sequence[Sequence[int]],
    path: Sequence[tuple[int, int]],
) -> Iterator[Drawing]:
    """Yield the table once for each cell of a path through it, with the path drawn so far."""
    left = min(150, max(map(text_width, hypothesis), default=0)) + 16
    across = max(28, min(92, (FULL - left - 4) / (len(reference) + 1)))
    slanted = max(map(text_width, reference), default=0) > across - 4
    top = 90 if slanted else 34
    down = max(26, min(52, (440 - top) / (len(hypothesis) + 1)))
    left = max(left, (FULL - across * (len(reference) + 1) + left) / 2)
    size, fixed = min(SIZE + 2, 0.7 * down), Canvas()
    for j, word in enumerate(reference, 1):
        at, anchor = (left + (j + 0.5) * across, top - 16), "start" if slanted else "middle"
        fixed.text(at, shortened(word, 100), INK, SIZE, anchor, turn=-45 * slanted)
    for i, row in enumerate(table):
        y = top + (i + 0.5) * down
        fixed.text((left - 12, y), shortened(hypothesis[i - 1], 150) if i else "", INK, SIZE, "end")
        for j, distance in enumerate(row):
            fixed.text((left + (j + 0.5) * across, y), str(distance), INK, size, "middle")
    backdrop = Canvas()
    extent = across * len(table[0]), down * len(table)
    backdrop.box((left, top), extent, GREY.tint)
    for (i, j), (before_i, before_j) in zip(path, [path[0], *path], strict=False):
        paid = table[i][j] > table[before_i][before_j]
        hue, corner = ORANGE if paid else BLUE, (left + j * across + 2, top + i * down + 2)
        backdrop.box(corner, (across - 4, down - 4), hue.tint, hue.strong, dashes=DASHED * paid)
        canvas = backdrop.copy()
        canvas.parts += fixed.parts
        width = max(FULL, left + extent[0] + 60 * slanted)
        yield canvas.finish(width, top + extent[1] + 2, "The table of edit distances")
