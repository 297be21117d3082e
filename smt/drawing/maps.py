"""A map of BLEU over two weights, with two optimisers' ways across it."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from smt.drawing.axes import Axes, Range
from smt.drawing.canvas import HALF, Canvas, Drawing, Point, through
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, PAPER, PURPLE

SHADES = 8
HEIGHT = 440


class HeightMap:
    """Draws its shades once, for any number of pictures. `heights` is indexed [up, across]."""

    def __init__(self, heights: Any, xs: Range, ys: Range, x_label: str, y_label: str) -> None:
        self.axes = axes = Axes(72, 44, HALF - 6, HEIGHT - 52, xs, ys)
        self.backdrop = canvas = Canvas()
        axes.draw(canvas, x_label, y_label)
        # Most of a map is near its top, so each shade gets an equal share of the area.
        levels = np.quantile(heights, np.arange(SHADES) / SHADES)
        across = (axes.right - axes.left) / heights.shape[1]
        up = (axes.bottom - axes.top) / heights.shape[0]
        swatch = (axes.right - axes.left) / SHADES
        for shade, level in enumerate(levels):
            outline = f"M{axes.right} 22H{axes.left + shade * swatch:.1f}v14H{axes.right}Z"
            for i, row in enumerate((heights >= level).tolist()):
                x = axes.left
                for high_enough, run in groupby(row):
                    width = across * len(list(run))
                    if high_enough:
                        y = axes.bottom - i * up
                        outline += f"M{x:.2f} {y:.2f}h{width:.2f}v{-up:.2f}h{-width:.2f}Z"
                    x += width
            canvas.path(outline, fill=BLUE.strong, opacity=0.02 + 0.03 * shade)
            at = axes.left + (shade + 0.5) * swatch, 10
            canvas.text(at, f"{level:.1f}", MUTED, SMALL - 1, "middle")
        canvas.text((axes.left - 8, 28), "BLEU ≥", MUTED, SMALL, "end")

    def with_ways(
        self, triangles: Sequence[Sequence[Point]], tried: Sequence[Point], path: Sequence[Point]
    ) -> Drawing:
        """Draw a simplex with its earlier places and the points that it tries, and MERT's path."""
        canvas, points = self.backdrop.copy(), [self.axes.at(*point) for point in path]
        canvas.line(points, PAPER, 7)
        canvas.line(points, PURPLE.strong, 3)
        *earlier, corners = ([self.axes.at(*point) for point in each] for each in triangles)
        canvas.path("".join(through(old) + "Z" for old in earlier), INK, 0.6)
        canvas.path(through(corners) + "Z", INK, 2, fill=ORANGE.tint, opacity=0.85)
        for corner in corners:
            canvas.dot(corner, 5, ORANGE.strong, PAPER)
        for point in tried:
            canvas.dot(self.axes.at(*point), 5, PAPER, INK)
        x, y = points[-1]
        canvas.box((x - 6, y - 6), (12, 12), PURPLE.strong, PAPER, 0)
        return canvas.finish(HALF, HEIGHT, "A simplex and MERT's path on a map of BLEU")
