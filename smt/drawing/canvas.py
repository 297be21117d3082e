"""Shapes and text, written as SVG. All text passes through here, and is escaped here."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape
from itertools import groupby

from smt.drawing.lettering import FONT, SIZE, shortened, text_width
from smt.drawing.palette import INK, PAPER, RULE, Hue

Point = tuple[float, float]
Data = Mapping[str, str]  # `data-` attributes, by which a page makes a shape clickable

FULL, HALF, NARROW = 960, 460, 420  # the usual widths; the last is for a phone
DASHED = "7 5"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Drawing:
    """A finished picture. `svg` stands alone as a file or inside HTML; Jupyter shows it."""

    svg: str = field(repr=False)
    width: float
    height: float

    def _repr_svg_(self) -> str:
        return self.svg


class Canvas:
    """Collects shapes, later ones on top. Text is placed by the middle of its height."""

    def __init__(self) -> None:
        self.parts: list[str] = []

    def copy(self) -> "Canvas":
        """Return a canvas that starts with the shapes of this one."""
        other = Canvas()
        other.parts = list(self.parts)
        return other

    def finish(self, width: float, height: float, description: str) -> Drawing:
        w, h = round(width), round(height)
        return Drawing(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{w}" height="{h}" '
            f'viewBox="0 0 {w} {h}" font-family="{FONT}" aria-label="{_plain(description)}">'
            f'<rect width="{w}" height="{h}" fill="{PAPER}"/>{"".join(self.parts)}</svg>',
            w,
            h,
        )

    @contextmanager
    def group(self, data: Data) -> Iterator[None]:
        attributes = "".join(f' data-{name}="{_plain(value)}"' for name, value in data.items())
        self.parts.append(f"<g{attributes}>")
        yield
        self.parts.append("</g>")

    @contextmanager
    def during(self, steps: Iterable[int]) -> Iterator[None]:
        """Hold shapes that a page shows at some steps only. By itself, a drawing is at step 0."""
        numbered = groupby(enumerate(sorted(steps)), lambda pair: pair[1] - pair[0])
        runs = [[step for _, step in run] for _, run in numbered]
        spans = " ".join(f"{run[0]}-{run[-1]}" for run in runs)
        veil = "" if runs and runs[0][0] == 0 else ' display="none"'
        self.parts.append(f'<g data-steps="{spans}"{veil}>')
        yield
        self.parts.append("</g>")

    def spot(self, at: Point) -> None:
        """Mark, unseen, where the present step happens. A page keeps that place on the screen."""
        with self.group({"present": ""}):
            self.dot(at, 1, "none")

    def box(
        self,
        corner: Point,
        size: Point,
        fill: str = "none",
        stroke: str = "none",
        radius: float = 6,
        weight: float = 2,
        dashes: str = "",
    ) -> None:
        self.parts.append(
            f'<rect x="{corner[0]:.1f}" y="{corner[1]:.1f}" width="{size[0]:.1f}" '
            f'height="{size[1]:.1f}" rx="{radius:.1f}" fill="{fill}"'
            f"{_pen(stroke, weight, dashes)}/>"
        )

    def dot(self, at: Point, radius: float, fill: str, stroke: str = "none") -> None:
        self.parts.append(
            f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}" fill="{fill}"'
            f"{_pen(stroke, 2, '')}/>"
        )

    def path(
        self,
        outline: str,
        stroke: str = "none",
        weight: float = 2,
        dashes: str = "",
        fill: str = "none",
        opacity: float = 1,
    ) -> None:
        veil = f' fill-opacity="{opacity:.2f}"' if opacity < 1 else ""
        self.parts.append(
            f'<path d="{outline}" fill="{fill}"{veil}{_pen(stroke, weight, dashes)} '
            'stroke-linejoin="round"/>'
        )

    def line(
        self, points: Iterable[Point], stroke: str = RULE, weight: float = 2, dashes: str = ""
    ) -> None:
        self.path(through(points), stroke, weight, dashes)

    def curve(
        self,
        start: Point,
        end: Point,
        stroke: str = RULE,
        weight: float = 2,
        dashes: str = "",
        upright: bool = False,
    ) -> None:
        """Join two points by a curve that leaves and arrives level, or else upright."""
        (x0, y0), (x1, y1) = start, end
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        pulls = (x0, y, x1, y) if upright else (x, y0, x, y1)
        bend = "C" + " ".join(f"{value:.1f}" for value in (*pulls, x1, y1))
        self.path(f"M{x0:.1f} {y0:.1f}{bend}", stroke, weight, dashes)

    def text(
        self,
        at: Point,
        text: str | Sequence[tuple[str, str | None]],
        fill: str = INK,
        size: float = SIZE,
        anchor: str = "start",
        bold: bool = False,
        turn: float = 0,
    ) -> None:
        """Write a string, or runs of (string, colour), of which the coloured ones are stressed."""
        body = _plain(text) if isinstance(text, str) else "".join(_run(*run) for run in text)
        style = ' font-weight="bold"' if bold else ""
        if anchor != "start":
            style += f' text-anchor="{anchor}"'
        if turn:
            style += f' transform="rotate({turn} {at[0]:.1f} {at[1]:.1f})"'
        self.parts.append(
            f'<text x="{at[0]:.1f}" y="{at[1] + 0.35 * size:.1f}" font-size="{size:g}" '
            f'fill="{fill}"{style}>{body}</text>'
        )

    def chip(
        self,
        left: Point,
        text: str,
        hue: Hue,
        width: float | None = None,
        size: float = SIZE,
        outlined: bool = True,
        dashes: str = "",
    ) -> None:
        """Write text on a tinted label. `left` is the middle of its left edge."""
        (x, y), width, height = left, width or chip_width(text, size), 1.6 * size
        stroke = hue.strong if outlined else "none"
        self.box((x, y - height / 2), (width, height), hue.tint, stroke, dashes=dashes)
        self.text((x + width / 2, y), shortened(text, width - 4, size), INK, size, "middle")


def chip_width(text: str, size: float = SIZE) -> float:
    return text_width(text, size) + 0.9 * size


def through(points: Iterable[Point]) -> str:
    """Return the outline of straight lines through the points."""
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _run(text: str, colour: str | None) -> str:
    if colour is None:
        return _plain(text)
    return f'<tspan fill="{colour}" font-weight="bold">{_plain(text)}</tspan>'


def _pen(stroke: str, weight: float, dashes: str) -> str:
    if stroke == "none":
        return ""
    pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f' stroke="{stroke}" stroke-width="{weight:g}"{pattern}'


def _plain(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))
