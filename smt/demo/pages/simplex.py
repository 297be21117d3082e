"""Sheet 5: simplex and MERT on a map of BLEU over two weights, the others staying as tuned."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from smt.core import SmtError
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.pages.dev_lists import DevLists, dev_lists
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing.axes import Range, extent
from smt.drawing.maps import HeightMap
from smt.tuning import Pool
from smt.tuning.mert import climb, plain_search
from smt.tuning.pool import Array
from smt.tuning.simplex import Move, simplex_moves
from smt.tuning.weights import Point

CELLS = 26
MOST_MOVES = 20
START = 0.3  # how far from the tuned weights both methods begin
SIZE = 0.08  # of the first simplex
CORNERS = {
    "top left": (-1, 1),
    "top right": (1, 1),
    "bottom left": (-1, -1),
    "bottom right": (1, -1),
}
MOVES = {
    "start": "Simplex starts with three points; MERT with one.",
    "reflect": "Reflect: the worst point flips over the other two.",
    "expand": "Expand: the reflection was the best point yet, so go twice as far.",
    "contract": "Contract: the reflection was no good, so pull the worst point halfway in.",
    "shrink": "Shrink: nothing helped, so all points close in on the best.",
}


def show(room: Classroom, form: Form) -> Scene:
    dev = dev_lists(room)
    names = (
        form.choice("across", "Across", dev.names, dev.names[-1]),
        form.choice("up", "Up", dev.names),
    )
    corner = CORNERS[form.choice("start", "Start at the", list(CORNERS))]
    if names[0] == names[1]:
        raise SmtError("A map needs two different weights. Choose another for one of its axes.")
    plane, start, moves = contest(dev, names, corner)
    triangles = [[tuple(point.weights) for point in points] for _, points in moves]
    path = mert_path(plane, start)
    visited = [*path, *(point for triangle in triangles for point in triangle)]
    xs, ys = (extent(values, 0.15) for values in zip(*visited, strict=True))
    chart = HeightMap(heights(plane, xs, ys), xs, ys, *names)
    frames = []
    for step in range(max(len(moves), len(path))):
        n, m = min(step, len(moves) - 1), min(step, len(path) - 1)
        move, points = moves[n]
        caption = MOVES[move] if n == step else "The simplex has come to rest."
        if step:
            caption += " MERT " + (
                "jumps to the best point along one axis." if m == step else "can do no better."
            )
        best = max(point.gain for point in points)
        simplex = f"Simplex: BLEU {best:.1f} after {counted(n, 'move')}"
        mert = f"MERT: BLEU {bleu_at(plane, np.array(path[m])):.1f} after {counted(m, 'step')}"
        figures = [
            Figure(simplex, chart.with_triangles(triangles[: n + 1])),
            Figure(mert, chart.with_path(path[: m + 1])),
        ]
        frames.append(Frame(caption, [figures]))
    return Scene(frames, min(4, len(frames) - 1))


def contest(
    dev: DevLists, names: tuple[str, str], corner: tuple[int, int]
) -> tuple[Pool, Array, list[tuple[Move, list[Point]]]]:
    """Return the plane of two weights, the start in one of its corners, and the simplex's moves."""
    columns = [dev.pool.names.index(name) for name in names]
    plane = plane_of(dev.pool, dev.tuned, columns)
    start = dev.tuned[columns] + START * np.array(corner)
    first = [start, *(start - SIZE * np.diag(corner))]
    return plane, start, list(simplex_moves(first, partial(bleu_at, plane), MOST_MOVES, 0.01))


def bleu_at(plane: Pool, point: Array) -> float:
    return plane.gain_at(np.array([1.0, *point]))


def plane_of(pool: Pool, weights: Array, columns: list[int]) -> Pool:
    """Return the pool with three features: the weighted sum of all others, and these two."""
    others = weights.copy()
    others[columns] = 0
    features = np.column_stack([pool.model_scores(others), pool.features[:, columns]])
    return replace(pool, names=("others", "across", "up"), features=features)


def mert_path(plane: Pool, start: Array) -> list[tuple[float, float]]:
    search = plain_search(plane)

    def within_plane(scores: Array, k: int, limit: float) -> tuple[float, float]:
        return search(scores, k, limit) if k else (0.0, -math.inf)

    path = climb(plane, np.array([1.0, *start]), np.random.default_rng(0), START, within_plane)
    return [(x / scale, y / scale) for scale, x, y in (point.weights for point in path)]


def heights(plane: Pool, xs: Range, ys: Range) -> Array:
    """Return BLEU at the middle of each cell, indexed [up, across]."""
    across, up = (low + (np.arange(CELLS) + 0.5) / CELLS * (high - low) for low, high in (xs, ys))
    chosen = [[plane.winners(plane.features @ (1, x, y)) for x in across] for y in up]
    return plane.gain(np.array([plane.statistics[row].sum(1) for row in np.array(chosen)]))


@once
def presets(room: Classroom) -> list[Preset]:
    """The two starts from which the simplex makes the most kinds of move."""
    dev, axes = dev_lists(room), ("lm", "word_penalty")
    if not set(axes) <= set(dev.names):
        return []
    kinds = {
        name: {m for m, _ in contest(dev, axes, corner)[2]} for name, corner in CORNERS.items()
    }
    starts = sorted(kinds, key=lambda name: -len(kinds[name]))[:2]
    return [Preset({"start": start, "across": axes[0], "up": axes[1]}) for start in starts]


VIEW = View("simplex", "Simplex and MERT", show, presets)
