"""The twin of `smt.tuning.line_search.search_along`.

Along weight k the slopes are always column k of the features, so each list is sorted by each
column once, and every search after that is linear. `rows[k]` holds the candidates' rows in that
order, list by list, and `slopes[k]` their slopes. The staircase itself stays in NumPy, where it
serves any metric.
"""

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import kernel
from smt.tuning.line_search import best_step, sweep
from smt.tuning.pool import Pool


class SortedSearch:
    """The line search over one pool."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.rows = np.empty(pool.features.shape[::-1], np.int32)
        self.slopes = np.empty(self.rows.shape)
        for own in pool.lists:
            columns = pool.features[own].T.copy()
            self.rows[:, own] = own.start + columns.argsort()
            self.slopes[:, own] = np.sort(columns)
        self.statistics = np.require(pool.statistics, np.float64, "CW")
        self.offsets = pool.offsets.astype(np.int64)

    def __call__(self, scores: Array, k: int, limit: float) -> tuple[float, float]:
        leftmost, crossings, changes = envelope_changes(
            self.rows[k], self.slopes[k], scores, self.offsets, self.statistics
        )
        return best_step(sweep(leftmost, crossings, changes, self.pool.gain), limit)


@kernel
def envelope_changes(
    rows: Array, slopes: Array, scores: Array, offsets: Array, statistics: Array
) -> tuple[Array, Array, Array]:
    """Mirrors `staircase` up to its call of `sweep`, with `upper_envelope` inside.

    The envelopes lie end to end in `top` (positions in `rows`) and `starts`; each begins at -inf.
    """
    top, starts, size = np.empty(len(rows), np.int64), np.empty(len(rows)), 0
    contender = np.empty(len(rows), np.bool_)
    for s in range(len(offsets) - 1):
        # Mirrors `contenders`: a line with a higher one on either side is never on top.
        highest = -np.inf
        for i in range(offsets[s], offsets[s + 1]):
            contender[i] = scores[rows[i]] >= highest
            highest = max(highest, scores[rows[i]])
        highest = -np.inf
        for i in range(offsets[s + 1] - 1, offsets[s] - 1, -1):
            contender[i] |= scores[rows[i]] >= highest
            highest = max(highest, scores[rows[i]])

        bottom = size
        for i in range(offsets[s], offsets[s + 1]):
            if not contender[i]:
                continue
            if size > bottom and slopes[top[size - 1]] == slopes[i]:
                rival = rows[top[size - 1]]
                if scores[rows[i]] < scores[rival]:
                    continue
                if scores[rows[i]] == scores[rival] and rows[i] > rival:
                    continue
                size -= 1
            start = -np.inf
            while size > bottom:
                last = top[size - 1]
                start = (scores[rows[last]] - scores[rows[i]]) / (slopes[i] - slopes[last])
                if start > starts[size - 1]:
                    break
                size, start = size - 1, -np.inf
            top[size], starts[size] = i, start
            size += 1

    count, width = size - (len(offsets) - 1), statistics.shape[1]
    leftmost, crossings, changes = np.zeros(width), np.empty(count), np.empty((count, width))
    count = 0
    for n in range(size):
        entering = rows[top[n]]
        if starts[n] == -np.inf:
            for j in range(width):
                leftmost[j] += statistics[entering, j]
        else:
            for j in range(width):
                changes[count, j] = statistics[entering, j] - statistics[rows[top[n - 1]], j]
            crossings[count] = starts[n]
            count += 1
    return leftmost, crossings, changes
