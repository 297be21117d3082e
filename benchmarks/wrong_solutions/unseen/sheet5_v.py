"""Sheet 5: tuning. The hand-out is sheet5.md; check with `smt exercise check 5`."""
# ruff: noqa: F401

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.envelope import Line, Segment
from smt.tuning.merging import Round, merge
from smt.tuning.pool import Array, Pool
from smt.tuning.weights import Point, normalised

Search = Callable[[Array, int, float], tuple[float, float]]  # (scores, k, limit) -> (step, gain)


def simplex_step(
    points: Sequence[Point], gain: Callable[[Array], float]
) -> tuple[str, list[Point]]:
    def at(x):
        return Point(x, gain(x))

    *rest, w = sorted(points, key=lambda p: -p.gain)
    b, c = rest[0], np.mean([p.weights for p in rest], axis=0)
    d = c - w.weights
    r = at(c + d)
    if r.gain > b.gain and (e := at(c + 2 * d)).gain >= r.gain:
        return "expand", [*rest, e]
    if r.gain >= rest[-1].gain:
        return "reflect", [*rest, r]
    if (k := at(w.weights + d / 2)).gain >= w.gain:
        return "contract", [*rest, k]
    return "shrink", [b, *(at((p.weights + b.weights) / 2) for p in [*rest[1:], w])]


def upper_envelope(lines: Iterable[Line]) -> list[Segment]:
    hull = []
    for _, same in groupby(sorted(lines, key=lambda l: (l.slope, -l.offset)), lambda l: l.slope):
        l, x = next(same), -math.inf
        while hull:
            top = hull[-1]
            x = (top.line.offset - l.offset) / (l.slope - top.line.slope)
            if x > top.start:
                break
            hull.pop()
        hull.append(Segment(x, l))
    return hull


def line_search(
    lines: Iterable[Iterable[Line]],
    statistics: Array,
    gain: Callable[[Array], Array],
    limit: float = math.inf,
) -> tuple[float, float]:
    envs = [upper_envelope(ls) for ls in lines]
    base = statistics[[e[0].line.row for e in envs]].sum(axis=0)
    events = sorted((b.start, a.line.row, b.line.row) for e in envs for a, b in pairwise(e))
    sums = np.cumsum([base, *(statistics[j] - statistics[i] for _, i, j in events)], axis=0)
    edges = np.clip([-math.inf, *(x for x, _, _ in events), math.inf], -limit, limit)
    ok = np.flatnonzero(edges[:-1] < edges[1:])
    g = gain(sums[ok])
    k = ok[g.argmax()]
    lo, hi = edges[k : k + 2]
    if math.isinf(lo):
        x = min(0.0, hi - 1)
    else:
        x = lo + 1 if math.isinf(hi) else (lo + hi) / 2
    return float(x), float(g.max())


def climb(pool: Pool, start: Array, rng: Generator, limit: float, search: Search) -> list[Point]:
    w = normalised(start)
    path, eye, n = [Point(w, pool.gain_at(w))], np.eye(len(w)), 0
    while n < len(path):
        n = len(path)
        for k in rng.permutation(len(w)):
            dx, g = search(pool.model_scores(w), k, limit)
            if g - path[-1].gain > 1e-4:
                w = normalised(w + dx * eye[k])
                path.append(Point(w, g))
    return path


def merging_loop(
    decode: Callable[[Weights], Pool],
    improve: Callable[[Pool, Weights], Weights],
    weights: Weights,
) -> Iterator[Round]:
    pool, n = None, -1
    while True:
        lists = decode(weights)
        pool = lists if pool is None else merge(pool, lists)
        yield Round(weights, lists, len(pool))
        if len(pool) == n or (new := improve(pool, weights)) == weights:
            return
        weights, n = new, len(pool)


def perceptron_update(weights: Array, features: Array, gains: Array, rate: float) -> Array:
    g, t = (features @ weights).argmax(), gains.argmax()
    return weights if gains[g] == gains[t] else weights + rate * (features[t] - features[g])


def sample_pairs(gains: Array, rng: Generator, samples: int, keep: int) -> Array:
    ij = rng.integers(len(gains), size=(samples, 2))
    d = gains[ij[:, 0]] - gains[ij[:, 1]]
    ij = np.where((d < 0)[:, None], ij[:, ::-1], ij)
    order = np.argsort(-abs(d), kind="stable")
    return ij[order[d[order] != 0][:keep]]


def mira_update(weights: Array, features: Array, gains: Array, cap: float) -> Array:
    s = features @ weights
    h, f = (s + gains).argmax(), (s - gains).argmax()
    dh = features[h] - features[f]
    if not dh.any():
        return weights
    return weights + min(cap, (gains[h] - gains[f] - weights @ dh) / (dh @ dh)) * dh


def challenge(pool: Pool, start: Weights) -> Weights:
    """Optional: return weights, by name, for sentences that are not in the pool."""
    raise NotImplementedError
