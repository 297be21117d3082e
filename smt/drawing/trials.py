"""One move of a simplex from close by: its corners, and the points that it tries."""

from collections.abc import Sequence
from typing import NamedTuple

from smt.drawing.axes import Axes, extent
from smt.drawing.canvas import DASHED, HALF, Canvas, Drawing, Point, through
from smt.drawing.lettering import SIZE, SMALL
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, PAPER

PLOT, LINE = 290, 27


class Spot(NamedTuple):
    """A point, which is marked by the first letter of its name."""

    name: str
    at: Point
    gain: float | None = None


def trial_chart(
    corners: Sequence[Spot], centre: Spot | None, trials: Sequence[Spot], room_for: Sequence[Point]
) -> Drawing:
    """Draw the corners, best first, and the trials so far, above a key with their BLEU."""
    xs, ys = (extent(values, 0.1) for values in zip(*room_for, strict=True))
    canvas, axes = Canvas(), Axes(10, 6, HALF - 10, PLOT, xs, ys)
    outline = through(axes.at(*corner.at) for corner in corners) + "Z"
    canvas.path(outline, INK, 2, fill=ORANGE.tint)
    for trial in trials:
        start = corners[0 if trial.name.startswith("shrunk") else -1]
        canvas.line([axes.at(*start.at), axes.at(*trial.at)], BLUE.strong, 2, DASHED)
    if centre:
        canvas.dot(axes.at(*centre.at), 5, INK)
        canvas.dot((22, PLOT + 4.5 * LINE), 5, INK)
        canvas.text((42, PLOT + 4.5 * LINE), centre.name, MUTED, SMALL + 1)
    for column, (spots, colour) in enumerate(((corners, ORANGE.strong), (trials, BLUE.strong))):
        x = 22 + column * HALF / 2
        canvas.text((x - 12, PLOT + LINE / 2), ("Corners", "Tried")[column], MUTED, SMALL)
        canvas.text((x + 190, PLOT + LINE / 2), "BLEU", MUTED, SMALL, "end")
        for row, (name, at, gain) in enumerate(spots):
            y = PLOT + (row + 1.5) * LINE
            for place in axes.at(*at), (x, y):
                canvas.dot(place, 12, colour, PAPER)
                canvas.text(place, name[0].upper(), PAPER, SMALL, "middle", bold=True)
            newest = bool(column) and row == len(spots) - 1
            canvas.text((x + 20, y), name, INK, SIZE, bold=newest)
            canvas.text((x + 190, y), f"{gain:.2f}", INK, SIZE, "end", bold=newest)
    return canvas.finish(HALF, PLOT + 5 * LINE + 4, "A simplex and its trial points")
