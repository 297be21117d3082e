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


def gain_of(point):
    return point.gain


def simplex_step(points, gain):
    """Return the move ("reflect", "expand", "contract" or "shrink") and the new simplex."""
    ordered = sorted(points, key=gain_of)
    worst = ordered[0]
    second_worst = ordered[1]
    best = ordered[-1]
    others = ordered[1:]

    total = np.zeros(len(worst.weights))
    for point in others:
        total = total + point.weights
    centre = total / len(others)
    away = centre - worst.weights

    reflected = Point(centre + away, gain(centre + away))
    if reflected.gain > best.gain:
        expanded = Point(centre + 2 * away, gain(centre + 2 * away))
        if expanded.gain >= reflected.gain:
            return "expand", others + [expanded]
    if reflected.gain >= second_worst.gain:
        return "reflect", others + [reflected]

    contracted_weights = worst.weights + away / 2
    contracted = Point(contracted_weights, gain(contracted_weights))
    if contracted.gain >= worst.gain:
        return "contract", others + [contracted]

    new_points = [best]
    for point in ordered[:-1]:
        halfway = (point.weights + best.weights) / 2
        new_points.append(Point(halfway, gain(halfway)))
    return "shrink", new_points


def meeting_point(flatter, steeper):
    return (flatter.offset - steeper.offset) / (steeper.slope - flatter.slope)


def upper_envelope(lines):
    """Return the lines that are highest somewhere, left to right."""
    # one line for each slope
    line_with_slope = {}
    for line in lines:
        if line.slope not in line_with_slope or line.offset > line_with_slope[line.slope].offset:
            line_with_slope[line.slope] = line

    envelope = []
    for slope in sorted(line_with_slope):
        new_line = line_with_slope[slope]
        while len(envelope) > 0 and meeting_point(envelope[-1].line, new_line) <= envelope[-1].start:
            envelope.pop()
        if len(envelope) == 0:
            envelope.append(Segment(-math.inf, new_line))
        else:
            envelope.append(Segment(meeting_point(envelope[-1].line, new_line), new_line))
    return envelope


def step_between(left, right):
    if left == -math.inf and right == math.inf:
        return 0.0
    if left == -math.inf:
        return right - 1.0
    if right == math.inf:
        return left + 1.0
    return (left + right) / 2


def line_search(lines, statistics, gain, limit=math.inf):
    """Return the best step of at most ±limit, and the gain there."""
    summed = np.zeros(statistics.shape[1])
    changes_at = {}
    for sentence_lines in lines:
        envelope = upper_envelope(sentence_lines)
        summed = summed + statistics[envelope[0].line.row]
        for index in range(1, len(envelope)):
            crossing = envelope[index].start
            if crossing not in changes_at:
                changes_at[crossing] = []
            changes_at[crossing].append((envelope[index - 1].line.row, envelope[index].line.row))

    # walk over the stairs
    borders = [-math.inf] + sorted(changes_at) + [math.inf]
    best_step = 0.0
    best_gain = -math.inf
    for index in range(len(borders) - 1):
        left = borders[index]
        right = borders[index + 1]
        for old_row, new_row in changes_at.get(left, []):
            summed = summed - statistics[old_row] + statistics[new_row]
        if right <= -limit or left >= limit:
            continue
        stair_gain = float(gain(summed))
        if stair_gain > best_gain:
            best_gain = stair_gain
            best_step = step_between(max(left, -limit), min(right, limit))
    return best_step, best_gain


def climb(pool, start, rng, limit, search):
    """Improve one weight at a time until none can be improved. Return the path, start included."""
    weights = normalised(start)
    current_gain = pool.gain_at(weights)
    path = [Point(weights, current_gain)]
    took_a_step = True
    while took_a_step:
        took_a_step = False
        for weight_index in rng.permutation(len(weights)):
            scores = pool.model_scores(weights)
            step, new_gain = search(scores, weight_index, limit)
            if new_gain > current_gain + 0.0001:
                moved_weights = weights.copy()
                moved_weights[weight_index] += step
                weights = normalised(moved_weights)
                current_gain = new_gain
                path.append(Point(weights, current_gain))
                took_a_step = True
    return path


def merging_loop(decode, improve, weights):
    """Decode, merge and optimise until nothing new appears. Yield after each decoding."""
    pool = decode(weights)
    yield Round(weights, pool, len(pool))
    while True:
        new_weights = improve(pool, weights)
        if new_weights == weights:
            break
        weights = new_weights
        new_lists = decode(weights)
        size_before = len(pool)
        pool = merge(pool, new_lists)
        yield Round(weights, new_lists, len(pool))
        if len(pool) == size_before:
            break


def position_of_highest(numbers):
    best_position = 0
    for position in range(len(numbers)):
        if numbers[position] > numbers[best_position]:
            best_position = position
    return best_position


def perceptron_update(weights, features, gains, rate):
    """Bonus: return the weights after the perceptron has seen one sentence's list."""
    guess = position_of_highest(features @ weights)
    target = position_of_highest(gains)
    if gains[guess] == gains[target]:
        return weights
    return weights + rate * (features[target] - features[guess])


def sample_pairs(gains, rng, samples, keep):
    """Bonus: return PRO's training pairs for one list, each row (better, worse)."""
    drawn = []
    for _ in range(samples):
        one = int(rng.integers(len(gains)))
        other = int(rng.integers(len(gains)))
        if gains[one] > gains[other]:
            drawn.append((gains[one] - gains[other], one, other))
        elif gains[other] > gains[one]:
            drawn.append((gains[other] - gains[one], other, one))
    drawn.sort(key=lambda entry: entry[0], reverse=True)
    pairs = []
    for gap, better, worse in drawn[:keep]:
        pairs.append((better, worse))
    return pairs


def mira_update(weights, features, gains, cap):
    """Bonus: return the weights after MIRA has seen one sentence's list."""
    model_scores = features @ weights
    hope = position_of_highest(model_scores + gains)
    fear = position_of_highest(model_scores - gains)
    difference = features[hope] - features[fear]
    sum_of_squares = 0.0
    for entry in difference:
        sum_of_squares += entry * entry
    if sum_of_squares == 0:
        return weights
    shortfall = gains[hope] - gains[fear] - weights @ difference
    alpha = min(cap, shortfall / sum_of_squares)
    return weights + alpha * difference


def challenge(pool: Pool, start: Weights) -> Weights:
    """Optional: return weights, by name, for sentences that are not in the pool."""
    raise NotImplementedError
