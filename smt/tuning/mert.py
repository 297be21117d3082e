"""Minimum error rate training: one exact line search after another (Och 2003).

It optimises the metric itself, whichever that is. But it finds only a local optimum, so it starts
again from random points, and it cannot cope with more than a few dozen features.
"""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial

from numpy.random import Generator

from smt.core import Weights
from smt.core.parallel import INLINE
from smt.tuning.line_search import search_along
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.settings import Positive
from smt.tuning.weights import Point, few_features, normalised, varying

Search = Callable[[Array, int, float], tuple[float, float]]  # `search_along` for one pool

SMALLEST_GAIN = 1e-4  # in points of the metric: less is not worth a step
FAR, NEAR = 1.0, 0.1  # how much of a restart's point is random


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
    """Climb from the start and from random points. Yield all weights that beat the best so far.

    Half of the restarts may lie anywhere. The others, in two waves, lie near the best point found,
    where a better one is likelier (Moore and Quirk 2008).
    """
    pool = few_features(pool, "MERT")
    climb_from = partial(climb, pool, limit=limit, search=search_in(pool))
    free = varying(pool)
    best, near = Point(pool.vector(start), -math.inf), restarts // 4
    for count, distance in (restarts - 2 * near, FAR), (near, NEAR), (near, NEAR):
        starts = [shaken(best.weights, free, distance, rng) for _ in range(count)]
        if distance == FAR:
            starts.insert(0, best.weights)
        for path in executor.map(climb_from, starts, rng.spawn(len(starts))):
            for point in path:
                if point.gain > best.gain:
                    best = point
                    yield pool.named(best.weights)


def shaken(weights: Array, free: Array, distance: float, rng: Generator) -> Array:
    """Return a random point of the weights' size, from 0 (themselves) to 1 (anywhere) away.

    Only `free` weights change: the lists say nothing about a feature that is constant in each.
    """
    point = weights.copy()
    anywhere = normalised(rng.uniform(-1, 1, free.sum())) * (abs(weights[free]).sum() or 1)
    point[free] = (1 - distance) * weights[free] + distance * anywhere
    return point
