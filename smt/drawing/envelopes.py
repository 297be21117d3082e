"""MERT's picture: the candidates' lines, their upper envelope, and the staircase beneath."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from smt.drawing.axes import Axes, Range, extent
from smt.drawing.canvas import DASHED, Canvas, Drawing, through
from smt.drawing.lettering import SIZE
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, PAPER, RULE

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.tuning.envelope import Line, Segment
    from smt.tuning.line_search import Staircase

WIDTH, LINES_BOTTOM, STAIRS_HEIGHT = 500, 250, 140


def envelope_plot(
    lines: Sequence["Line"],
    envelope: Sequence["Segment"],
    stairs: "Staircase | None" = None,
    *,
    names: Mapping[int, str] | None = None,
    steps: Range | None = None,
    newest: "Line | None" = None,
    room_for: Sequence["Line"] = (),
    best: float | None = None,
) -> Drawing:
    """Draw the lines over a range of `steps`, naming by its row each one that is on top."""
    low, high = steps = steps or extent([0.0, *(segment.start for segment in envelope)], 0.4)
    scores = extent(line.offset + step * line.slope for line in room_for or lines for step in steps)
    canvas, axes = Canvas(), Axes(72, 12, WIDTH - 14, LINES_BOTTOM, steps, scores)
    axes.draw(canvas, "" if stairs else "step γ", "model score")
    floor = LINES_BOTTOM + (18 + STAIRS_HEIGHT if stairs else 0)

    def stretch(line: "Line", start: float, end: float) -> list[tuple[float, float]]:
        return [axes.at(step, line.offset + step * line.slope) for step in (start, end)]

    for line in lines:
        pen = (ORANGE.strong, 2.5, DASHED) if line == newest else (RULE, 2, "")
        canvas.line(stretch(line, low, high), *pen)
    edges = [min(max(edge, low), high) for edge in [*(s.start for s in envelope), math.inf]]
    tops = [(s.line, a, b) for s, (a, b) in zip(envelope, pairwise(edges), strict=True) if a < b]
    if stairs:
        _draw_stairs(canvas, stairs, steps, floor, best)
    for line, start, end in tops:
        (x0, y0), _ = ends = stretch(line, start, end)
        canvas.line(ends, BLUE.strong, 5)
        if start > low:
            canvas.line([(x0, y0), (x0, floor)], MUTED, 1, "2 4")
    for line, start, end in tops:
        (x0, y0), (x1, y1) = stretch(line, start, end)
        centre = (x0 + x1) / 2, (y0 + y1) / 2
        canvas.dot(centre, 13, BLUE.strong)
        name = names[line.row] if names else str(line.row + 1)
        canvas.text(centre, name, PAPER, SIZE - 2, "middle", bold=True)
    return canvas.finish(WIDTH, floor + 52, "Lines and their upper envelope")


def _draw_stairs(
    canvas: Canvas, stairs: "Staircase", steps: Range, floor: float, best: float | None
) -> None:
    spans = pairwise(stairs.edges.clip(*steps).tolist())
    treads = [
        (a, b, gain) for (a, b), gain in zip(spans, stairs.gains.tolist(), strict=True) if a < b
    ]
    gains = extent((gain for _, _, gain in treads), 0.2)
    axes = Axes(72, floor - STAIRS_HEIGHT, WIDTH - 14, floor, steps, gains)
    axes.draw(canvas, "step γ", "BLEU")
    corners = [axes.at(step, gain) for a, b, gain in treads for step in (a, b)]
    canvas.path(through([(axes.left, floor), *corners, (axes.right, floor)]), fill=ORANGE.tint)
    canvas.line(corners, ORANGE.strong, 3)
    if best is not None:
        x, y = axes.at(best, max(gain for a, b, gain in treads if a <= best <= b))
        canvas.line([(x, y), (x, floor)], INK, 2)
        canvas.dot((x, y), 7, INK)
