"""Edit distance: its trace, and the table that it is read from."""

from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from typing import TYPE_CHECKING

from smt.core import Sentence
from smt.drawing.canvas import DASHED, FULL, Canvas, Drawing, Point, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened, text_width, wrapped
from smt.drawing.palette import BLUE, GOLD, GREY, INK, MUTED, ORANGE, PAPER, PINK, PURPLE, RULE, Hue

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.metrics.error_rates import Edit

Cell = tuple[int, int]  # a row and a column

LOOKS = {"match": BLUE, "substitute": ORANGE, "delete": PINK, "insert": PURPLE}


def edit_strip(trace: Sequence["Edit"], width: float = FULL) -> Drawing:
    """Draw the hypothesis above the reference, with each operation between its two words."""
    labels = ["=" if edit.operation == "match" else edit.operation for edit in trace]
    widths = [
        min(200, max(text_width(label, SMALL) + 8, *(chip_width(word or "") for word in words)))
        for (_, *words), label in zip(trace, labels, strict=True)
    ]
    canvas, top = Canvas(), 0
    for line in wrapped(widths, width - 102, 8):
        canvas.text((0, top + 17), "hypothesis", MUTED, SMALL + 1)
        canvas.text((0, top + 75), "reference", MUTED, SMALL + 1)
        x = 100.0
        for at in line:
            (operation, ours, theirs), wide = trace[at], widths[at]
            hue = LOOKS[operation]
            for word, y in ((ours, top + 17), (theirs, top + 75)):
                if word is None:
                    canvas.box((x, y - 15), (wide, 30), stroke=RULE, dashes=DASHED)
                else:
                    canvas.chip((x, y), word, hue, wide, outlined=operation != "match")
            canvas.text((x + wide / 2, top + 46), labels[at], hue.strong, SMALL, "middle", True)
            x += wide + 8
        top += 110
    return canvas.finish(width, top - 17, "Edit trace")


class EditGrid:
    """The table of edit distances: the hypothesis downwards, and the reference across."""

    def __init__(
        self,
        hypothesis: Sentence,
        reference: Sentence,
        table: Sequence[Sequence[int]],
        width: float = FULL,
    ) -> None:
        self.table, self.frame = table, Canvas()
        left = min(150, max(map(text_width, hypothesis), default=0)) + 16
        self.across = across = max(34, min(92, (width - left - 4) / (len(reference) + 1)))
        slanted = max(map(text_width, reference), default=0) > across - 4
        self.top = top = 90 if slanted else 34
        self.down = down = max(34, min(52, (440 - top) / (len(hypothesis) + 1)))
        self.left = left = max(left, (width - across * (len(reference) + 1) + left) / 2)
        self.frame.box((left, top), (across * len(table[0]), down * len(table)), GREY.tint)
        right = left + across * len(table[0])
        for j, word in enumerate(reference, 1):
            x, anchor = self.centre((0, j))[0], "start" if slanted else "middle"
            word = shortened(word, 100)
            self.frame.text((x, top - 16), word, INK, SIZE, anchor, turn=-45 * slanted)
            right = max(right, x + slanted * (0.72 * text_width(word) + 10))
        for i, word in enumerate(hypothesis, 1):
            at = left - 12, self.centre((i, 0))[1]
            self.frame.text(at, shortened(word, 150), INK, SIZE, "end")
        self.size = max(width, right), top + down * len(table) + 2

    def with_path(self, path: Sequence[Cell]) -> Drawing:
        """Draw the full table, with a way through it. A cell that costs an edit is dashed."""
        canvas = self.frame.copy()
        for before, cell in pairwise([path[0], *path]):
            self._mark_move(canvas, before, cell)
        for cell in product(range(len(self.table)), range(len(self.table[0]))):
            self._write(canvas, cell)
        return canvas.finish(*self.size, "The table of edit distances")

    def filling(self, cells: Mapping[Cell, Mapping[Cell, int]], path: Sequence[Cell]) -> Drawing:
        """Draw the edges at step 0, then a step for each of `cells`, then the path backwards.

        Each cell comes with its neighbours, and the cost of the move from each.
        """
        canvas, end = self.frame.copy(), 1 + len(cells) + len(path)
        moves = reversed(list(pairwise([path[0], *path])))
        for step, (before, cell) in enumerate(moves, 1 + len(cells)):
            with canvas.during(range(step, end)):
                self._mark_move(canvas, before, cell)
            with canvas.during([step]):
                canvas.spot(self.centre(cell))
        for step, cell in enumerate(cells, 1):
            with canvas.during([step]):
                self._mark_choice(canvas, cell, cells[cell])
        born = {cell: step for step, cell in enumerate(cells, 1)}
        for cell in product(range(len(self.table)), range(len(self.table[0]))):
            with canvas.during(range(born.get(cell, 0), end)):
                self._write(canvas, cell)
        return canvas.finish(*self.size, "The table of edit distances")

    def centre(self, cell: Cell) -> Point:
        return self.left + (cell[1] + 0.5) * self.across, self.top + (cell[0] + 0.5) * self.down

    def _write(self, canvas: Canvas, cell: Cell) -> None:
        canvas.text(self.centre(cell), str(self.table[cell[0]][cell[1]]), INK, SIZE + 2, "middle")

    def _mark(self, canvas: Canvas, cell: Cell, hue: Hue, weight: float, dashes: str = "") -> None:
        corner = self.left + cell[1] * self.across + 2, self.top + cell[0] * self.down + 2
        size = self.across - 4, self.down - 4
        canvas.box(corner, size, hue.tint, hue.strong, weight=weight, dashes=dashes)

    def _mark_move(self, canvas: Canvas, before: Cell, cell: Cell) -> None:
        paid = self.table[cell[0]][cell[1]] > self.table[before[0]][before[1]]
        self._mark(canvas, cell, ORANGE if paid else BLUE, 2, DASHED * paid)

    def _mark_choice(self, canvas: Canvas, cell: Cell, offers: Mapping[Cell, int]) -> None:
        """Write each move's cost between its neighbour and the cell. The cheapest stand out."""
        x1, y1 = self.centre(cell)
        self._mark(canvas, cell, GOLD, 3)
        value = self.table[cell[0]][cell[1]]
        cheapest = {(i, j) for (i, j), cost in offers.items() if self.table[i][j] + cost == value}
        for other in offers:
            self._mark(canvas, other, *((BLUE, 3) if other in cheapest else (GREY, 1)))
        for other, cost in offers.items():
            x0, y0 = self.centre(other)
            middle, radius = ((x0 + x1) / 2, (y0 + y1) / 2), min(13, self.down / 3.6)
            canvas.dot(middle, radius, BLUE.strong if other in cheapest else MUTED)
            canvas.text(middle, f"+{cost}", PAPER, 1.2 * radius, "middle", bold=True)
        canvas.spot((x1, y1))
