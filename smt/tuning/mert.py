"""Minimum error rate training: one exact line search after another (Och 2003).

It optimises the metric itself, whichever that is. But it finds only a local optimum, so it starts
again from random points, and it cannot cope with more than a few dozen features.
"""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.core.parallel import INLINE
from smt.tuning.line_search import search_along
from smt.tuning.pool import Array, Pool
from smt.tuning.settings import Positive
from smt.tuning.weights import Point, few_features, normalised, varying

Search = Callable[[Array, int, float], tuple[float, float]]  # `search_along` for one pool

SMALLEST_GAIN = 1e-4  # in points of the metric: less is not worth a step


def plain_search(pool: Pool) -> Search:
    """Return the line search for a pool. The engine has a faster one, which prepares the pool."""
    return partial(search_along, pool)


def climb(
    pool: Pool, start: Array, rng: Generator, limit: float = math.inf, search: Search | None = None
) -> list[Point]:
    """Improve one weight at a time until none can be improved. Return the path, start included.

    Each round takes the weights in a new random order and moves none by more than `limit`.
    """
    search = search or plain_search(pool)
    path = [Point(normalised(start), pool.gain_at(start))]
    while True:
        weights, steps_so_far = path[-1].weights.copy(), len(path)
        scores = pool.model_scores(weights)
        for k in rng.permutation(len(weights)):
            step, gain = search(scores, k, limit)
            if gain > path[-1].gain + SMALLEST_GAIN:
                weights[k] += step
                scores += step * pool.features[:, k]
                path.append(Point(normalised(weights), gain))
        if len(path) == steps_so_far:
            return path


def mert(
    pool: Pool,
    start: Weights,
    rng: Generator,
    search_in: Callable[[Pool], Search] = plain_search,
    executor: Executor = INLINE,
    *,
    restarts: int = 20,
    limit: Positive = 1.0,
) -> Iterator[Weights]:
    """Climb from the start and from random points. Yield all weights that beat the best so far."""
    pool = few_features(pool, "MERT")
    starts = starting_points(pool, pool.vector(start), restarts, rng)
    climb_from = partial(climb, pool, limit=limit, search=search_in(pool))
    best = -math.inf
    for path in executor.map(climb_from, starts, rng.spawn(len(starts))):
        for point in path:
            if point.gain > best:
                best = point.gain
                yield pool.named(point.weights)


def starting_points(pool: Pool, start: Array, restarts: int, rng: Generator) -> list[Array]:
    """Return the start and random points of its size.

    The lists say nothing about a feature that is constant in each, so its weight is left alone.
    """
    free = varying(pool)
    points = np.tile(start, (1 + restarts, 1))
    for point in points[1:]:
        point[free] = normalised(rng.uniform(-1, 1, free.sum())) * (abs(start[free]).sum() or 1)
    return list(points)
