"""Sheet 5: simplex and MERT on a map of BLEU over two weights, the others staying as tuned."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from smt.core import SmtError
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.pages.dev_lists import DevLists, dev_lists
from smt.demo.pages.simplex_trials import Made, place, trials, watched_moves
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing.axes import Range, extent
from smt.drawing.maps import HeightMap
from smt.drawing.trials import trial_chart
from smt.tuning import Pool
from smt.tuning.mert import climb, plain_search
from smt.tuning.pool import Array

CELLS = 26
START = 0.3  # how far from the tuned weights both methods begin
SIZE = 0.08  # of the first simplex
CORNERS = {
    "top left": (-1, 1),
    "top right": (1, 1),
    "bottom left": (-1, -1),
    "bottom right": (1, -1),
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
    triangles = [[place(point) for point in move.points] for move in moves]
    path = mert_path(plane, start)
    visited = [*path, *(place(point) for move in moves for point in (*move.points, *move.tried))]
    xs, ys = (extent(values, 0.08) for values in zip(*visited, strict=True))
    chart = HeightMap(heights(plane, xs, ys), xs, ys, *names)
    frames: list[Frame] = []
    for number, trial in trials(moves):
        # MERT takes a step for each move of the simplex, and at the end all that it has left.
        steps = path[: number + 1] if trial.tried or not frames else path
        title = (
            f"BLEU: simplex ▲ {trial.corners[0].gain:.1f}, "
            f"MERT ■ {bleu_at(plane, np.array(steps[-1])):.1f}"
        )
        tried = [spot.at for spot in trial.tried]
        closely = trial_chart(trial.corners, trial.centre, trial.tried, trial.room_for)
        figures = [
            Figure(title, chart.with_ways(triangles[: number + 1], tried, steps)),
            Figure(f"Close-up, after {counted(number, 'move')}", closely),
        ]
        frames.append(Frame(trial.caption, [figures], trial.lit))
    return Scene(frames, terms=dev.names)


def contest(
    dev: DevLists, names: tuple[str, str], corner: tuple[int, int]
) -> tuple[Pool, Array, list[Made]]:
    """Return the plane of two weights, the start in one of its corners, and the simplex's moves."""
    columns = [dev.pool.names.index(name) for name in names]
    plane = plane_of(dev.pool, dev.tuned, columns)
    start = dev.tuned[columns] + START * np.array(corner)
    first = [start, *(start - SIZE * np.diag(corner))]
    return plane, start, list(watched_moves(first, partial(bleu_at, plane)))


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
        name: {made.move for made in contest(dev, axes, corner)[2]}
        for name, corner in CORNERS.items()
    }
    starts = sorted(kinds, key=lambda name: -len(kinds[name]))[:2]
    return [Preset({"start": start, "across": axes[0], "up": axes[1]}) for start in starts]


VIEW = View("simplex", "Simplex and MERT", show, presets)
