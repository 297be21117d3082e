"""Sheet 5: a model-written second solution, made from the hand-out alone."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from smt.tuning.envelope import Segment
from smt.tuning.merging import Round, merge
from smt.tuning.weights import Point, normalised


def simplex_step(points, gain):
    worst, *others = sorted(points, key=lambda point: point.gain)
    best = others[-1]
    centre = sum(point.weights for point in others) / len(others)

    def at(weights):
        return Point(weights, gain(weights))

    reflected = at(2 * centre - worst.weights)
    if reflected.gain > best.gain:
        expanded = at(3 * centre - 2 * worst.weights)
        if expanded.gain >= reflected.gain:
            return "expand", [expanded, *others]
    if reflected.gain >= others[0].gain:
        return "reflect", [reflected, *others]
    contracted = at((centre + worst.weights) / 2)
    if contracted.gain >= worst.gain:
        return "contract", [contracted, *others]
    return "shrink", [*(at((p.weights + best.weights) / 2) for p in [worst, *others[:-1]]), best]


def upper_envelope(lines):
    """Sweep from the right, the steepest line first."""

    def crossing(a, b):
        return (a.offset - b.offset) / (b.slope - a.slope)

    highest = {line.slope: line for line in sorted(lines, key=lambda line: line.offset)}
    hull = []
    for slope in sorted(highest, reverse=True):
        line = highest[slope]
        while len(hull) > 1 and crossing(line, hull[-1]) >= crossing(hull[-1], hull[-2]):
            hull.pop()
        hull.append(line)
    hull.reverse()
    return [Segment(-math.inf, hull[0]), *(Segment(crossing(a, b), b) for a, b in pairwise(hull))]


def line_search(lines, statistics, gain, limit=math.inf):
    summed = np.zeros(statistics.shape[1])
    changes = defaultdict(int)
    for own in lines:
        envelope = upper_envelope(own)
        summed += statistics[envelope[0].line.row]
        for old, new in pairwise(envelope):
            changes[new.start] += statistics[new.line.row] - statistics[old.line.row]
    best = None
    for left, right in pairwise([-math.inf, *sorted(changes), math.inf]):
        summed = summed + changes.get(left, 0)
        low, high = max(left, -limit), min(right, limit)
        if low >= high:
            continue
        if math.isinf(low):
            low = min(high, 0) - 10
        if math.isinf(high):
            high = max(low, 0) + 10
        here = gain(summed)
        if best is None or here >= best[1]:
            best = (low + (high - low) / 3, here)
    return best


def climb(pool, start, rng, limit, search):
    weights = normalised(start)
    path = [Point(weights, pool.gain_at(weights))]
    length = 0
    while length < len(path):
        length = len(path)
        weights = path[-1].weights.copy()
        for k in np.argsort(rng.random(len(weights))):
            step, gain = search(pool.model_scores(weights), k, limit)
            if gain - path[-1].gain > 0.0001:
                weights = weights + step * np.eye(len(weights))[k]
                path.append(Point(normalised(weights), gain))
    return path


def merging_loop(decode, improve, weights):
    pool = decode(weights)
    yield Round(weights, pool, len(pool))
    while (new := improve(pool, weights)) != weights:
        weights, size = new, len(pool)
        lists = decode(weights)
        pool = merge(pool, lists)
        yield Round(weights, lists, len(pool))
        if len(pool) == size:
            return


def _last_argmax(values):
    return max(range(len(values)), key=lambda row: (values[row], row))


def perceptron_update(weights, features, gains, rate):
    guess, target = _last_argmax(features @ weights), _last_argmax(gains)
    if gains[guess] == gains[target]:
        return weights
    return weights + rate * (features[target] - features[guess])


def sample_pairs(gains, rng, samples, keep):
    pairs = []
    for _ in range(samples):
        a, b = int(rng.random() * len(gains)), int(rng.random() * len(gains))
        if gains[a] != gains[b]:
            pairs.append((a, b) if gains[a] > gains[b] else (b, a))
    return sorted(pairs, key=lambda pair: gains[pair[1]] - gains[pair[0]])[:keep]


def mira_update(weights, features, gains, cap):
    scores = features @ weights
    hope, fear = _last_argmax(scores + gains), _last_argmax(scores - gains)
    delta = features[hope] - features[fear]
    shortfall = gains[hope] - gains[fear] - weights @ delta
    if shortfall <= 0 or not delta.any():
        return weights
    return weights + min(cap, shortfall / (delta @ delta)) * delta


def challenge(pool, start):
    from smt.tuning import optimise

    tuned = [optimise(pool, start, method) for method in ("mert:restarts=2", "simplex")]
    return pool.named(sum(normalised(pool.vector(weights)) for weights in tuned))
