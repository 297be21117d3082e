"""The upper envelope of one sentence's candidates, the geometry behind MERT.

Change one weight by a step γ, and a candidate's model score becomes a line in γ:

    Σ_m λ_m · h_m  +  γ · h_k
    └── offset ──┘       slope
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from smt.tuning.pool import Array


class Line(NamedTuple):
    """A candidate's score, offset + γ · slope. `row` says which candidate it is."""

    slope: float
    offset: float
    row: int = 0


class Segment(NamedTuple):
    """This line is on top from `start` until the next segment starts."""

    start: float
    line: Line


def upper_envelope(lines: Iterable[Line]) -> list[Segment]:
    """Return the lines that are highest somewhere, left to right (Och 2003).

    Only where the top line changes can the translation, and so BLEU, change.

    >>> [s.start for s in upper_envelope([Line(-4, -2.0), Line(-1, -3.5)])]
    [-inf, 0.5]
    """
    envelope: list[Segment] = []
    for line in highest_per_slope(lines):  # smallest slope first: it leads at -inf
        while envelope and crossing(envelope[-1].line, line) <= envelope[-1].start:
            envelope.pop()  # overtaken before it ever led
        start = crossing(envelope[-1].line, line) if envelope else -math.inf
        envelope.append(Segment(start, line))
    return envelope


def highest_per_slope(lines: Iterable[Line]) -> list[Line]:
    """Sort by slope. Parallel lines never cross, so keep their highest, the first on a tie."""
    highest: dict[float, Line] = {}
    for line in lines:
        if line.slope not in highest or line.offset > highest[line.slope].offset:
            highest[line.slope] = line
    return sorted(highest.values())


def crossing(a: Line, b: Line) -> float:
    """Return the γ at which two lines of different slope meet."""
    return (a.offset - b.offset) / (b.slope - a.slope)


def contenders(slopes: Array, offsets: Array) -> Array:
    """Return the positions of the few lines that can be on the envelope at all.

    Read the n-best list from the top. To overtake everything above it, a line must be steeper
    than all of them, or flatter. NumPy finds those far sooner than the sweep rejects the rest.

    >>> contenders(np.array([0, 2, 1, -1]), np.array([9, 8, 7, 6])).tolist()
    [0, 1, 3]
    """
    ranking = np.argsort(-offsets, kind="stable")
    ranked = slopes[ranking]
    steepest, flattest = np.maximum.accumulate(ranked), np.minimum.accumulate(ranked)
    is_record = np.ones(len(ranked), bool)
    is_record[1:] = (ranked[1:] > steepest[:-1]) | (ranked[1:] < flattest[:-1])
    return ranking[is_record]
