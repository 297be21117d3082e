"""Line and bar charts."""

from collections.abc import Mapping, Sequence

from smt.drawing.axes import Axes, Range, extent
from smt.drawing.canvas import FULL, Canvas, Drawing, Point
from smt.drawing.lettering import SIZE, SMALL, shortened, signed, text_width
from smt.drawing.palette import BLUE, HUES, INK, MUTED, ORANGE

PATTERNS = (
    "",
    "10 4",
    "3 4",
    "12 4 3 4",
    "6 6",
)  # so that colour is not all that tells lines apart


def line_chart(
    series: Mapping[str, Sequence[Point]],
    x_label: str,
    y_label: str,
    size: Point = (FULL, 340),
    xs: Range | None = None,
    ys: Range | None = None,
    *,
    among: Sequence[str] = (),
    log_x: bool = False,
) -> Drawing:
    """Draw each series of (x, y) as a line, with its name at the right.

    A name's place `among` all that might be drawn gives it one look, whichever others are there.
    """
    among = among or list(series)
    points = [point for line in series.values() for point in line]
    xs, ys = xs or extent((x for x, _ in points), 0.02), ys or extent(y for _, y in points)
    names = max((text_width(name, SMALL + 1) for name in series), default=0)
    canvas, axes = Canvas(), Axes(72, 12, size[0] - names - 22, size[1] - 52, xs, ys, log_x)
    axes.draw(canvas, x_label, y_label, whole_x=all(x == int(x) for x, _ in points))
    ends = []
    for name, line in series.items():
        place = among.index(name)
        hue, dashes = HUES[place % len(HUES)], PATTERNS[place % len(PATTERNS)]
        if placed := [axes.at(*point) for point in line]:
            canvas.line(placed, hue.strong, 3, dashes)
            canvas.dot(placed[-1], 5, hue.strong)
            ends.append((placed[-1][1], placed[-1][0], name, hue.strong))
    level = -SMALL / 2
    for rank, (y, x, name, colour) in enumerate(sorted(ends)):
        lowest = axes.bottom - (len(ends) - 1 - rank) * (SMALL + 2)
        level = max(min(y, lowest), level + SMALL + 2)  # names must not overlap
        canvas.line([(x, y), (axes.right, y), (axes.right + 10, level)], colour, 0.8)
        canvas.text((axes.right + 13, level), name, colour, SMALL, bold=True)
    return canvas.finish(*size, f"{y_label} by {x_label}")


def bar_chart(
    values: Mapping[str, float],
    intervals: Mapping[str, Range] | None = None,
    width: float = FULL,
    row: float = 34,
    digits: int = 2,
) -> Drawing:
    """Draw a bar from zero for each value, and a whisker for each that has an interval."""
    intervals, size = intervals or {}, min(SIZE - 1, 0.76 * row)
    left = min(max((text_width(name, size) for name in values), default=0), width / 2) + 14
    right = width - max((text_width(signed(v, digits), size) for v in values.values()), default=0)
    reach = [0.0, *values.values(), *(end for ends in intervals.values() for end in ends)]
    canvas, height = Canvas(), row * max(len(values), 1)
    axes = Axes(left, 0, right - 16, height, extent(reach, 0), (0, 1))
    zero = axes.at(0, 0)[0]
    for number, (name, value) in enumerate(values.items()):
        y, end = (number + 0.5) * row, axes.at(value, 0)[0]
        canvas.text((2, y), shortened(name, left, size), INK, size)
        colour = BLUE.strong if value >= 0 else ORANGE.strong
        canvas.box((min(zero, end), y - 0.3 * row), (abs(end - zero), 0.6 * row), colour, radius=2)
        if name in intervals:
            low, high = (axes.at(limit, 0)[0] for limit in intervals[name])
            cap = f"v{-row / 5:.1f}v{2 * row / 5:.1f}v{-row / 5:.1f}"
            canvas.path(f"M{low:.1f} {y:.1f}{cap}H{high:.1f}{cap}", INK)
        canvas.text((width - 2, y), signed(value, digits), INK, size, "end")
    canvas.line([(zero, 0), (zero, height)], MUTED, 1)
    return canvas.finish(width, height, "Bar chart")
