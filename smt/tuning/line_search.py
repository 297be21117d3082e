"""The exact line search: the best value of one weight while the others stay (Och 2003).

Along the line, the corpus's score is a staircase. It can only change where some sentence's
envelope passes from one candidate to the next, and there only that sentence's statistics change.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from smt.tuning.envelope import Line, contenders, upper_envelope
from smt.tuning.pool import Array, Pool

# Crossings that coincide on paper differ by rounding. The sliver between them is no real stair.
NARROWEST = 1e-7
# How far to go into a stair that has no far end. Weights are normalised to a total of 1.
OVERSHOOT = 0.05

Gain = Callable[[Array], Array]  # from rows of summed statistics to scores, higher being better


class Staircase(NamedTuple):
    """Stair i lies between `edges[i]` and `edges[i + 1]`. The edges run from -inf to inf."""

    edges: Array
    gains: Array


def line_search(
    lines: Iterable[Iterable[Line]], statistics: Array, gain: Gain, limit: float = math.inf
) -> tuple[float, float]:
    """Return the best step of at most ±limit, and the gain there.

    `lines` holds each sentence's lines, and `statistics[line.row]` are a line's statistics.

    >>> lines = [[Line(0, 0.0, row=0), Line(1, -1.0, row=1), Line(2, -4.0, row=2)]]
    >>> line_search(lines, np.array([[10], [30], [20]]), lambda summed: summed[:, 0])
    (2.0, 30.0)
    """
    return best_step(staircase(lines, statistics, gain), limit)


def staircase(lines: Iterable[Iterable[Line]], statistics: Array, gain: Gain) -> Staircase:
    """Return the corpus's gain for every step along the line."""
    leftmost, crossings, leaving, entering = [], [], [], []
    for sentence in lines:
        envelope = upper_envelope(sentence)
        leftmost.append(envelope[0].line.row)
        for before, after in pairwise(envelope):
            crossings.append(after.start)
            leaving.append(before.line.row)
            entering.append(after.line.row)
    changes = statistics[entering] - statistics[leaving]
    return sweep(statistics[leftmost].sum(0), np.array(crossings), changes, gain)


def sweep(leftmost: Array, crossings: Array, changes: Array, gain: Gain) -> Staircase:
    """Start from the summed statistics at -inf, and add each crossing's change in passing."""
    order = np.argsort(crossings)
    summed = np.cumsum(np.vstack([leftmost, changes[order]]), axis=0)
    return Staircase(np.concatenate([[-np.inf], crossings[order], [np.inf]]), gain(summed))


def best_step(stairs: Staircase, limit: float) -> tuple[float, float]:
    """Return the middle of the highest stair within ±limit, the nearest on a tie, and its gain."""
    edges = stairs.edges.copy()
    edges[0] = min(edges[1], 0.0) - 2 * OVERSHOOT
    edges[-1] = max(edges[-2], 0.0) + 2 * OVERSHOOT
    edges = edges.clip(-limit, limit)
    middles = (edges[:-1] + edges[1:]) / 2
    gains = np.where(np.diff(edges) > NARROWEST, stairs.gains, -np.inf)
    highest = np.flatnonzero(gains == gains.max())
    best = highest[np.abs(middles[highest]).argmin()]
    return float(middles[best]), float(gains[best])


def lines_along(pool: Pool, scores: Array, k: int) -> list[list[Line]]:
    """Return each sentence's contenders along weight k, given the present model scores."""
    slopes, lines = pool.features[:, k], []
    for own in pool.lists:
        rows = own.start + contenders(slopes[own], scores[own])
        lines.append(list(map(Line, slopes[rows].tolist(), scores[rows].tolist(), rows.tolist())))
    return lines


def search_along(pool: Pool, scores: Array, k: int, limit: float) -> tuple[float, float]:
    """Return the best step for weight k of a pool, and the gain there."""
    return line_search(lines_along(pool, scores, k), pool.statistics, pool.gain, limit)
