"""Sheet 5: tuning. The hand-out is sheet5.md; check with `smt exercise check 5`."""
# ruff: noqa: F401

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.envelope import Line, Segment
from smt.tuning.merging import Round, merge
from smt.tuning.pool import Array, Pool
from smt.tuning.weights import Point, normalised

Search = Callable[[Array, int, float], tuple[float, float]]  # (scores, k, limit) -> (step, gain)


def simplex_step(points, gain):
    def at(x):
        return Point(x, gain(x))

    *rest, lo = sorted(points, key=lambda p: -p.gain)
    hi = rest[0]
    c = np.mean([p.weights for p in rest], axis=0)
    d = c - lo.weights
    r = at(c + d)
    if r.gain > hi.gain and (e := at(c + 2 * d)).gain >= r.gain:
        return "expand", [*rest, e]
    if r.gain >= rest[-1].gain:
        return "reflect", [*rest, r]
    if (k := at(lo.weights + d / 2)).gain >= lo.gain:
        return "contract", [*rest, k]
    return "shrink", [hi] + [at((p.weights + hi.weights) / 2) for p in [*rest[1:], lo]]


def _cross(a, b):
    return (a.offset - b.offset) / (b.slope - a.slope)


def upper_envelope(lines):
    # per slope only the highest survives (later entries overwrite)
    top = {ln.slope: ln for ln in sorted(lines, key=lambda ln: ln.offset)}
    first, *more = (top[s] for s in sorted(top))
    env = [Segment(-math.inf, first)]
    for ln in more:
        while _cross(env[-1].line, ln) <= env[-1].start:
            env.pop()
        env.append(Segment(_cross(env[-1].line, ln), ln))
    return env


def _inside(a, b):
    if math.isinf(a) and math.isinf(b):
        return 0.0
    return b - 1 if math.isinf(a) else a + 1 if math.isinf(b) else (a + b) / 2


def line_search(lines, statistics, gain, limit=math.inf):
    envs = [upper_envelope(ls) for ls in lines]
    base = statistics[[env[0].line.row for env in envs]].sum(axis=0)
    jump = {}
    for env in envs:
        for u, v in zip(env, env[1:]):
            jump[v.start] = jump.get(v.start, 0) + statistics[v.line.row] - statistics[u.line.row]
    xs = sorted(jump)
    gs = np.asarray(gain(np.cumsum([base] + [jump[x] for x in xs], axis=0)))
    lo = np.maximum([-math.inf] + xs, -limit)
    hi = np.minimum(xs + [math.inf], limit)
    i = np.argmax(np.where(lo < hi, gs, -np.inf))
    return float(_inside(lo[i], hi[i])), float(gs[i])


def climb(pool, start, rng, limit, search):
    w0 = normalised(start)
    path, unit = [Point(w0, pool.gain_at(w0))], np.eye(len(w0))
    while True:
        n = len(path)
        for k in rng.permutation(len(w0)):
            w, now = path[-1]
            t, g = search(pool.model_scores(w), int(k), limit)
            if g > now + 1e-4:
                path.append(Point(normalised(w + t * unit[k]), g))
        if len(path) == n:
            return path


def merging_loop(decode, improve, weights):
    pool, n = None, -1
    while True:
        fresh = decode(weights)
        pool = fresh if pool is None else merge(pool, fresh)
        yield Round(weights, fresh, len(pool))
        if len(pool) == n:
            break
        n, old, weights = len(pool), weights, improve(pool, weights)
        if weights == old:
            break


def perceptron_update(weights, features, gains, rate):
    y, t = (features @ weights).argmax(), gains.argmax()
    return weights + rate * (gains[y] != gains[t]) * (features[t] - features[y])


def sample_pairs(gains, rng, samples, keep):
    ij = rng.integers(0, len(gains), size=(samples, 2))
    gap = gains[ij[:, 0]] - gains[ij[:, 1]]
    ij, gap = ij[gap != 0], gap[gap != 0]
    ij[gap < 0] = ij[gap < 0, ::-1]
    return ij[np.argsort(-np.abs(gap), kind="stable")[:keep]]


def mira_update(weights, features, gains, cap):
    s = features @ weights
    h, f = (s + gains).argmax(), (s - gains).argmax()
    dh = features[h] - features[f]
    nn = dh @ dh
    if nn == 0:
        return weights.copy()
    return weights + min(cap, (gains[h] - gains[f] - weights @ dh) / nn) * dh


def challenge(pool: Pool, start: Weights) -> Weights:
    """Optional: return weights, by name, for sentences that are not in the pool."""
    raise NotImplementedError
