import math

import numpy as np

from smt.tuning.envelope import Segment
from smt.tuning.merging import Round, merge
from smt.tuning.weights import Point, normalised

ALPHA, GAMMA, RHO, SIGMA = 1.0, 2.0, 0.5, 0.5


def simplex_step(points, gain):
    pts = sorted(points, key=lambda p: p.gain, reverse=True)
    best, worst = pts[0], pts[-1]
    centroid = np.mean([p.weights for p in pts[:-1]], axis=0)

    def probe(t):
        w = centroid + t * (centroid - worst.weights)
        return Point(w, gain(w))

    r = probe(ALPHA)
    if r.gain > best.gain:
        e = probe(GAMMA)
        if e.gain >= r.gain:
            return "expand", pts[:-1] + [e]
    if r.gain >= pts[-2].gain:
        return "reflect", pts[:-1] + [r]
    c = probe(-RHO)
    if c.gain >= worst.gain:
        return "contract", pts[:-1] + [c]
    shrunk = [best]
    for p in pts[1:]:
        w = best.weights + SIGMA * (p.weights - best.weights)
        shrunk.append(Point(w, gain(w)))
    return "shrink", shrunk


def upper_envelope(lines):
    hull = []
    for line in sorted(lines, key=lambda l: (l.slope, -l.offset)):
        if hull and hull[-1].line.slope == line.slope:
            continue
        x = -math.inf
        while hull:
            top = hull[-1]
            x = (top.line.offset - line.offset) / (line.slope - top.line.slope)
            if x > top.start:
                break
            hull.pop()
        hull.append(Segment(x, line))
    return hull


def _inside(low, high):
    if low == -math.inf and high == math.inf:
        return 0.0
    if low == -math.inf:
        return high - 1.0
    if high == math.inf:
        return low + 1.0
    return (low + high) / 2


def line_search(lines, statistics, gain, limit=math.inf):
    events = {}
    total = np.zeros(statistics.shape[1])
    for sentence in lines:
        hull = upper_envelope(sentence)
        total += statistics[hull[0].line.row]
        for before, after in zip(hull, hull[1:]):
            delta = statistics[after.line.row] - statistics[before.line.row]
            events[after.start] = events.get(after.start, 0) + delta
    edges = [-math.inf] + sorted(events) + [math.inf]
    best_step, best_gain = 0.0, -math.inf
    for low, high in zip(edges, edges[1:]):
        if low in events:
            total = total + events[low]
        low, high = max(low, -limit), min(high, limit)
        if low >= high:
            continue
        value = float(gain(total))
        if value > best_gain:
            best_step, best_gain = _inside(low, high), value
    return best_step, best_gain


def climb(pool, start, rng, limit, search):
    current = normalised(start)
    path = [Point(current, pool.gain_at(current))]
    improved = True
    while improved:
        improved = False
        for k in rng.permutation(len(current)):
            step, gain = search(pool.model_scores(current), k, limit)
            if gain > path[-1].gain + 1e-4:
                current = current.copy()
                current[k] += step
                current = normalised(current)
                path.append(Point(current, gain))
                improved = True
    return path


def merging_loop(decode, improve, weights):
    pool = None
    while True:
        fresh = decode(weights)
        before = 0 if pool is None else len(pool)
        pool = fresh if pool is None else merge(pool, fresh)
        yield Round(weights, fresh, len(pool))
        if len(pool) == before:
            break
        tuned = improve(pool, weights)
        if tuned == weights:
            break
        weights = tuned


def perceptron_update(weights, features, gains, rate):
    guess = int(np.argmax(features @ weights))
    oracle = int(np.argmax(gains))
    if gains[guess] >= gains[oracle]:
        return weights
    return weights + rate * (features[oracle] - features[guess])


def mira_update(weights, features, gains, cap):
    scores = features @ weights
    hope = np.argmax(scores + gains)
    fear = np.argmax(scores - gains)
    diff = features[hope] - features[fear]
    loss = gains[hope] - gains[fear] - diff @ weights
    norm = diff @ diff
    if loss <= 0 or norm == 0:
        return weights
    return weights + min(cap, loss / norm) * diff
