"""Stand-ins for the cases of sheet 5, which need its `Pool`. None solves a task."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from smt.core import Weights
from smt.grading.running.program import Stop
from smt.metrics import Metric
from smt.tuning.pool import Array, Pool
from smt.tuning.weights import Point

STEPS = (-0.71, -0.23, 0.0, 0.19, 0.67)  # times the limit
IDLE_ROUNDS = 8  # then a climb is taken to be endless: its searches are too slow to wait for that


def precision(summed: Any) -> Any:
    """A small metric whose statistics are (matches, words). Like BLEU, it is not additive."""
    summed = np.asarray(summed)
    return 100 * summed[..., 0] / summed[..., 1]


def minus_errors(summed: Any) -> Any:
    """A gain that is never above 0: minus the percentage of words that do not match."""
    return precision(summed) - 100


def faint(summed: Any) -> Any:
    """A gain so small that only some improvements exceed 0.0001."""
    return precision(summed) / 170_000


def toy_pool(
    lists: Sequence[Sequence[tuple[Sequence[float], int]]], gain: Callable[[Any], Any] = precision
) -> Pool:
    """Return a pool of (features, matches out of ten words) for each candidate of each list."""
    features = np.array([features for nbest in lists for features, _ in nbest], float)
    statistics = np.array([(matches, 10) for nbest in lists for _, matches in nbest], float)
    names = tuple(f"h{m}" for m in range(features.shape[1]))
    metric = Metric(gain.__name__, lambda *_: (), gain)
    return Pool(names, features, statistics, np.cumsum([0, *map(len, lists)]), metric)


def grid_search(pool: Pool, scores: Array, k: int, limit: float) -> tuple[float, float]:
    """A line search that tries only five steps."""
    steps = [share * limit for share in STEPS]
    moved = scores + np.multiply.outer(steps, pool.features[:, k])
    winners = [rows.start + moved[:, rows].argmax(axis=1) for rows in pool.lists]
    gains = pool.gain(pool.statistics[np.array(winners)].sum(axis=0)).tolist()
    return max(zip(steps, gains, strict=True), key=lambda pair: (pair[1], -abs(pair[0])))


def run_climb(
    climb: Callable[..., Iterable[Point]], pool: Pool, start: Sequence[float], limit: float
) -> dict[str, Any]:
    """Climb with a search that tries five steps. Return the path, and what that was asked."""
    order, limits, records = [], set(), [(-math.inf, 0)]  # each best gain, and when it was found

    def search(scores: Array, k: int, limit: float = math.inf) -> tuple[float, float]:
        order.append(k)
        limits.add(limit)
        step, gain = grid_search(pool, scores, k, min(limit, 10))
        if gain > records[-1][0]:
            records.append((gain, len(order)))
        if (idle := len(order) - records[-1][1]) >= IDLE_ROUNDS * len(start):
            raise AssertionError(f"The climb goes on, though {idle} searches found nothing better.")
        return step, gain

    path, drawn = seeded(lambda rng: climb(pool, np.array(start, float), rng, limit, search))
    return {"path": path, "searched": order, "limits": limits, "used rng": drawn}


def drawing(use: Callable[[Any], Any]) -> Any:
    """Call a function with a seeded `rng`, and fail if nothing is drawn from that."""
    result, drawn = seeded(use)
    if result and not drawn:
        raise AssertionError("Nothing was drawn from `rng`, so no seed can repeat the result.")
    return result


def seeded(use: Callable[[Any], Any]) -> tuple[list[Any], bool]:
    """Return what a function gives with a seeded `rng`, and whether it drew from that."""
    seed = np.random.SeedSequence(0)
    rng = np.random.default_rng(seed)
    before, result = rng.bit_generator.state, list(use(rng))
    return result, rng.bit_generator.state != before or seed.n_children_spawned > 0


def run_loop(
    merging_loop: Callable[..., Iterable[Any]], lists: Sequence[Sequence[int]], stop: int
) -> dict[str, Any]:
    """Run the loop: {"w": k} decodes to the kth list, and `improve` adds 1 to w, up to `stop`."""
    log = []

    def decode(weights: Weights) -> Pool:
        log.append(f"decode w={weights['w']}")
        return toy_pool([[((n,), n) for n in lists[min(int(weights["w"]), len(lists) - 1)]]])

    def improve(pool: Pool, weights: Weights) -> Weights:
        log.append(f"improve w={weights['w']} on {sorted(map(int, pool.features[:, 0]))}")
        return {"w": min(weights["w"] + 1, stop)}

    rounds = islice(merging_loop(decode, improve, {"w": 0}), 20)
    spelled = [(weights["w"], own.features[:, 0], size) for weights, own, size in rounds]
    return {"rounds:": spelled, "calls:": [(entry,) for entry in log]}


def metered(rows: Sequence[Sequence[float]], passes: int) -> Array:
    """Return statistics whose rows may be fetched only so many times each, on average.

    Adding up every sentence's row at every crossing is a single line of NumPy, so counting lines
    would miss it.
    """
    allowance = float(passes * len(rows))

    class Metered(np.ndarray):
        def __getitem__(self, index: Any) -> Any:
            nonlocal allowance
            part = np.asarray(self)[index]
            allowance -= np.size(part) / len(rows[0])
            if allowance < 0:
                raise Stop("lines")
            return part

    return np.array(rows, float).view(Metered)
