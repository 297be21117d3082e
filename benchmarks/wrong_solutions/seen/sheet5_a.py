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
    pts = sorted(points, key=lambda p: p.gain)  # worst first
    worst = pts[0]
    best = pts[-1]
    others = pts[1:]
    centre = np.zeros(len(worst.weights))
    for p in others:
        centre = centre + p.weights
    centre = centre / len(others)
    away = centre - worst.weights

    reflected = Point(centre + away, gain(centre + away))
    if reflected.gain > best.gain:
        expanded = Point(centre + 2 * away, gain(centre + 2 * away))
        if expanded.gain >= reflected.gain:
            return "expand", others + [expanded]
    if reflected.gain >= pts[1].gain:
        return "reflect", others + [reflected]
    w = worst.weights + away / 2
    contracted = Point(w, gain(w))
    if contracted.gain >= worst.gain:
        return "contract", others + [contracted]
    new_points = [best]
    for p in pts[:-1]:
        half = (p.weights + best.weights) / 2
        new_points.append(Point(half, gain(half)))
    return "shrink", new_points


def upper_envelope(lines):
    hull = []
    for line in sorted(lines, key=lambda l: (l.slope, -l.offset)):
        if len(hull) > 0 and hull[-1].line.slope == line.slope:
            continue  # parallel and lower
        x = -math.inf
        while len(hull) > 0:
            top = hull[-1].line
            x = (top.offset - line.offset) / (line.slope - top.slope)
            if x > hull[-1].start:
                break
            hull.pop()
        hull.append(Segment(x, line))
    return hull


def line_search(lines, statistics, gain, limit=math.inf):
    total = np.zeros(statistics.shape[1])
    events = []
    for sentence in lines:
        env = upper_envelope(sentence)
        total = total + statistics[env[0].line.row]
        for k in range(1, len(env)):
            events.append((env[k].start, env[k - 1].line.row, env[k].line.row))
    events.sort()
    events.append((math.inf, None, None))  # closes the last stair

    best_step = 0.0
    best_gain = -math.inf
    left = -math.inf
    for right, old, new in events:
        a = max(left, -limit)
        b = min(right, limit)
        if a < b:
            g = float(gain(total))
            if g > best_gain:
                best_gain = g
                if a == -math.inf and b == math.inf:
                    best_step = 0.0
                elif a == -math.inf:
                    best_step = b - 1
                elif b == math.inf:
                    best_step = a + 1
                else:
                    best_step = (a + b) / 2
        if old is not None:
            total = total - statistics[old] + statistics[new]
        left = right
    return best_step, best_gain


def climb(pool, start, rng, limit, search):
    w = normalised(start)
    current = pool.gain_at(w)
    path = [Point(w, current)]
    improved = True
    while improved:
        improved = False
        for k in rng.permutation(len(w)):
            scores = pool.model_scores(w)
            step, g = search(scores, k, limit)
            if g - current > 0.0001:
                w = w.copy()
                w[k] += step
                w = normalised(w)
                current = g
                path.append(Point(w, g))
                improved = True
    return path


def merging_loop(decode, improve, weights):
    pool = decode(weights)
    yield Round(weights, pool, len(pool))
    while True:
        new_weights = improve(pool, weights)
        if new_weights == weights:
            return
        weights = new_weights
        lists = decode(weights)
        size_before = len(pool)
        pool = merge(pool, lists)
        yield Round(weights, lists, len(pool))
        if len(pool) == size_before:
            return


def perceptron_update(weights, features, gains, rate):
    guess = np.argmax(features @ weights)
    target = np.argmax(gains)
    if gains[guess] == gains[target]:
        return weights.copy()
    return weights + rate * (features[target] - features[guess])


def sample_pairs(gains, rng, samples, keep):
    pairs = []
    for _ in range(samples):
        a = rng.integers(len(gains))
        b = rng.integers(len(gains))
        if gains[a] > gains[b]:
            pairs.append((a, b))
        elif gains[b] > gains[a]:
            pairs.append((b, a))
    pairs.sort(key=lambda p: gains[p[0]] - gains[p[1]], reverse=True)
    return np.array(pairs[:keep], dtype=int).reshape(-1, 2)


def mira_update(weights, features, gains, cap):
    model = features @ weights
    hope = np.argmax(model + gains)
    fear = np.argmax(model - gains)
    delta = features[hope] - features[fear]
    if not delta.any():
        return weights.copy()
    shortfall = gains[hope] - gains[fear] - weights @ delta
    alpha = min(cap, shortfall / (delta @ delta))
    return weights + alpha * delta


def challenge(pool: Pool, start: Weights) -> Weights:
    """Optional: return weights, by name, for sentences that are not in the pool."""
    raise NotImplementedError
