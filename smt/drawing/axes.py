"""Two scales and their ticks: where on the canvas a pair of values belongs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from smt.drawing.canvas import Canvas, Point
from smt.drawing.lettering import SMALL, signed
from smt.drawing.palette import MUTED, RULE, WASH

Range = tuple[float, float]


@dataclass(frozen=True)
class Axes:
    """Maps the values `xs` by `ys` onto a rectangle."""

    left: float
    top: float
    right: float
    bottom: float
    xs: Range
    ys: Range

    def at(self, x: float, y: float) -> Point:
        across = (x - self.xs[0]) / (self.xs[1] - self.xs[0])
        up = (y - self.ys[0]) / (self.ys[1] - self.ys[0])
        return (
            self.left + across * (self.right - self.left),
            self.bottom - up * (self.bottom - self.top),
        )

    def draw(self, canvas: Canvas, x_label: str, y_label: str, whole_x: bool = False) -> None:
        """Draw ticks and labels; without `x_label`, none along the bottom."""
        for y, label in ticks(self.ys, (self.bottom - self.top) / 45):
            level = self.at(0, y)[1]
            canvas.line([(self.left, level), (self.right, level)], WASH, 1.5)
            canvas.text((self.left - 8, level), label, MUTED, SMALL, "end")
        canvas.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)])
        middle = (self.top + self.bottom) / 2
        canvas.text((self.left - 60, middle), y_label, MUTED, SMALL, "middle", turn=-90)
        if x_label:
            for x, label in ticks(self.xs, (self.right - self.left) / 65, whole_x):
                place = self.at(x, 0)[0]
                canvas.line([(place, self.bottom), (place, self.bottom + 5)], RULE)
                canvas.text((place, self.bottom + 17), label, MUTED, SMALL, "middle")
            centre = (self.left + self.right) / 2
            canvas.text((centre, self.bottom + 39), x_label, MUTED, SMALL, "middle")


def extent(values: Iterable[float], margin: float = 0.08) -> Range:
    """Return a range that holds the finite values with some room, and is never empty."""
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    room = (high - low) * margin if high - low > 1e-9 else 0.5
    return low - room, high + room


def ticks(values: Range, most: float, whole: bool = False) -> list[tuple[float, str]]:
    """Return about `most` round values within the range, each with its label.

    >>> [label for _, label in ticks((-0.25, 0.45), 4)]
    ['−0.2', '0.0', '0.2', '0.4']
    """
    low, high = values
    least = max((high - low) / max(most, 3), 1 if whole else 0)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
    digits = max(0, -math.floor(math.log10(step) + 1e-9))
    numbers = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [(n * step, signed(n * step, digits)) for n in numbers]
