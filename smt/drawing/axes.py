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
    log_x: bool = False

    def at(self, x: float, y: float) -> Point:
        low, x, high = (math.log(v) if self.log_x else v for v in (self.xs[0], x, self.xs[1]))
        across = (x - low) / (high - low)
        up = (y - self.ys[0]) / (self.ys[1] - self.ys[0])
        return (
            self.left + across * (self.right - self.left),
            self.bottom - up * (self.bottom - self.top),
        )

    def draw(self, canvas: Canvas, x_label: str, y_label: str, whole_x: bool = False) -> None:
        """Draw ticks and labels; without `x_label`, none along the bottom."""
        for y, label in ticks(self.ys, (self.bottom - self.top) / 45):
            level = self.at(self.xs[0], y)[1]
            canvas.line([(self.left, level), (self.right, level)], WASH, 1.5)
            canvas.text((self.left - 8, level), label, MUTED, SMALL, "end")
        canvas.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)])
        middle = (self.top + self.bottom) / 2
        canvas.text((self.left - 60, middle), y_label, MUTED, SMALL, "middle", turn=-90)
        if x_label:
            most = (self.right - self.left) / 65
            for x, label in ratio_ticks(self.xs) if self.log_x else ticks(self.xs, most, whole_x):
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
    """Return about `most` round values within the range, and at least two, each with its label.

    >>> [label for _, label in ticks((-0.25, 0.45), 4)]
    ['−0.2', '0.0', '0.2', '0.4']
    """
    low, high = values
    least = max((high - low) / max(most, 3), 1 if whole else 0)
    power = 10.0 ** math.floor(math.log10(least))
    steps = [power * factor for factor in (0.2, 0.5, 1, 2, 5, 10)]

    def numbers(step: float) -> range:
        return range(math.ceil(low / step), math.floor(high / step) + 1)

    step = next(step for step in steps if step >= least)
    while len(numbers(step)) < 2 and step > (1 if whole else steps[0]):  # one tick is no scale
        step = steps[steps.index(step) - 1]
    digits = max(0, -math.floor(math.log10(step) + 1e-9))
    return [(n * step, signed(n * step, digits)) for n in numbers(step)]


def ratio_ticks(values: Range) -> list[tuple[float, str]]:
    """Return round values for a scale on which equal ratios are equally far apart.

    >>> [label for _, label in ratio_ticks((0.5, 70))]
    ['1', '3', '10', '30']
    """
    low, high = values
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    factors = (1, 3) if high / low < 500 else (1,)
    marks = [factor * 10.0**power for power in powers for factor in factors]
    return [(mark, f"{mark:g}") for mark in marks if low <= mark <= high]
