"""A map of BLEU over two weights, with an optimiser's way across it."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from smt.drawing.axes import Axes, Range
from smt.drawing.canvas import DASHED, HALF, Canvas, Drawing, Point, through
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, PAPER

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

    def with_triangles(self, triangles: Sequence[Sequence[Point]]) -> Drawing:
        """Draw the last triangle solid, the one before it dashed, and the earlier ones thin."""
        canvas = self.backdrop.copy()
        *earlier, corners = ([self.axes.at(*point) for point in each] for each in triangles)
        for old in earlier:
            canvas.path(
                through(old) + "Z", INK, *((2, DASHED) if old is earlier[-1] else (0.6, ""))
            )
        canvas.path(through(corners) + "Z", INK, 3, fill=ORANGE.tint, opacity=0.85)
        for corner in corners:
            canvas.dot(corner, 6, ORANGE.strong, PAPER)
        return canvas.finish(HALF, HEIGHT, "A simplex on a map of BLEU")

    def with_path(self, path: Sequence[Point]) -> Drawing:
        canvas, points = self.backdrop.copy(), [self.axes.at(*point) for point in path]
        canvas.line(points, PAPER, 7)
        canvas.line(points, INK, 3)
        for point in points[:-1]:
            canvas.dot(point, 5, INK, PAPER)
        canvas.dot(points[-1], 8, ORANGE.strong, PAPER)
        return canvas.finish(HALF, HEIGHT, "A path on a map of BLEU")
