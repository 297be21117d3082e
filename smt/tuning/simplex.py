"""Downhill simplex (Nelder and Mead 1965), here going uphill.

M + 1 points span a simplex among the M weights, and each step replaces the worst of them. It needs
nothing but the value of the metric at a point, which makes it slow but hard to break.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.settings import Positive
from smt.tuning.weights import Point, few_features, normalised, varying

Move = Literal["start", "reflect", "expand", "contract", "shrink"]

REFLECTION, EXPANSION, CONTRACTION, SHRINKAGE = 1.0, 2.0, 0.5, 0.5  # α, γ, ρ, σ


def simplex_step(
    points: Sequence[Point], gain: Callable[[Array], float]
) -> tuple[Move, list[Point]]:
    """Replace the worst point by one on its line through the centre of the others.

    Where that fails, shrink the whole simplex towards the best point.

    >>> points = [Point(np.array([0.0]), 0.0), Point(np.array([1.0]), 1.0)]
    >>> move, points = simplex_step(points, lambda weights: weights[0])
    >>> move, [point.weights.tolist() for point in points]
    ('expand', [[1.0], [3.0]])
    """

    def at(weights: Array) -> Point:
        return Point(weights, gain(weights))

    *others, worst = sorted(points, key=lambda point: -point.gain)
    best, second_worst = others[0], others[-1]
    centre = np.mean([point.weights for point in others], axis=0)
    away = centre - worst.weights

    reflected = at(centre + REFLECTION * away)
    if reflected.gain > best.gain:
        expanded = at(centre + EXPANSION * away)
        if expanded.gain >= reflected.gain:
            return "expand", [*others, expanded]
    if reflected.gain >= second_worst.gain:
        return "reflect", [*others, reflected]
    contracted = at(worst.weights + CONTRACTION * away)
    if contracted.gain >= worst.gain:
        return "contract", [*others, contracted]
    rest = [*others[1:], worst]
    return "shrink", [
        best,
        *(at(best.weights + SHRINKAGE * (p.weights - best.weights)) for p in rest),
    ]


def simplex_moves(
    corners: Sequence[Array], gain: Callable[[Array], float], steps: int, tolerance: float
) -> Iterator[tuple[Move, list[Point]]]:
    """Yield the simplex, then each move and its result, until the points' gains hardly differ."""
    move: Move = "start"
    points = [Point(corner, gain(corner)) for corner in corners]
    yield move, points
    for _ in range(steps):
        if np.ptp([point.gain for point in points]) <= tolerance:
            return
        move, points = simplex_step(points, gain)
        yield move, points


def simplex(
    pool: Pool,
    start: Weights,
    rng: Generator,
    *,
    size: Positive = 0.2,
    steps: int = 1000,
    tolerance: float = 0.001,
) -> Iterator[Weights]:
    """Span a simplex by moving each weight up or down by `size`. Yield each new best point."""
    pool = few_features(pool, "Simplex")
    first = normalised(pool.vector(start))
    edges = np.diag(rng.choice([-size, size], len(first)))[varying(pool)]
    best = -np.inf
    for _, points in simplex_moves([first, *(first + edges)], pool.gain_at, steps, tolerance):
        leader = max(points, key=lambda point: point.gain)
        if leader.gain > best:
            best = leader.gain
            yield pool.named(normalised(leader.weights))
