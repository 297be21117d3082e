"""How far a score could move by the choice of test sentences alone: the bootstrap (Koehn 2004).

`smt.metrics` has the same for metrics, but that is sheet 3, which the first kits lack.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

SAMPLES = 1000
Rows = Sequence[Sequence[float]]  # for each sentence, statistics that add up


class Interval(NamedTuple):
    """What holds the middle 95% of the samples."""

    low: float
    high: float

    @property
    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high


def interval(total: Callable[[Any], float], rows: Rows, minus: Rows | None = None) -> Interval:
    """Return the interval of a score, or of its lead over another's on the same sentences.

    >>> interval(lambda summed: summed[0], [[3], [9], [5]], minus=[[2], [8], [4]])
    Interval(low=3.0, high=3.0)
    """
    size = len(rows)
    drawn = np.random.default_rng(0).multinomial(size, np.full(size, 1 / size), SAMPLES)

    def scores(statistics: Rows) -> Any:
        return np.array([total(summed) for summed in drawn @ np.array(statistics, float)])

    samples = scores(rows) - (0 if minus is None else scores(minus))
    return Interval(*np.percentile(samples, [2.5, 97.5]).tolist())
