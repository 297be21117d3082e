"""The twin of `smt.tuning.line_search.search_along`.

Along weight k the slopes are always column k of the features, so each list is sorted by each
column once, and every search after that is linear. `rows[k]` holds the candidates' rows in that
order, list by list, and `slopes[k]` their slopes. For a metric other than BLEU, the
staircase is the readable one.
"""

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel
from smt.engine.tuning.bleu import bleu_with
from smt.metrics import BLEU
from smt.tuning.line_search import Staircase, best_step, sweep
from smt.tuning.pool import Pool


class SortedSearch:
    """The line search over one pool."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.rows = np.empty(pool.features.shape[::-1], np.uint32)  # unsigned indices are faster
        self.slopes = np.empty(self.rows.shape)
        for own in pool.lists:
            columns = pool.features[own].T.copy()
            self.rows[:, own] = own.start + columns.argsort()
            self.slopes[:, own] = np.sort(columns)
        self.statistics = np.require(pool.statistics, np.float64, ["C", "W"])
        self.offsets = pool.offsets.astype(np.int64)

    def __call__(self, scores: Array, k: int, limit: float) -> tuple[float, float]:
        leftmost, crossings, changes = envelope_changes(
            self.rows[k], self.slopes[k], scores, self.offsets, self.statistics
        )
        if self.pool.metric != BLEU:
            return best_step(sweep(leftmost, crossings, changes, self.pool.gain), limit)
        stairs = bleu_sweep(leftmost, crossings, changes, np.argsort(crossings))
        return best_step(Staircase(*stairs), limit)


@kernel
def bleu_sweep(
    summed: Array, crossings: Array, changes: Array, order: Array
) -> tuple[Array, Array]:
    """Mirrors `sweep`, given the order of the crossings."""
    edges, gains = np.empty(len(order) + 2), np.empty(len(order) + 1)
    edges[0], edges[-1] = -np.inf, np.inf
    gains[0] = 100 * bleu_with(summed, np.zeros((1, len(summed))), 0)
    for i, n in enumerate(order):
        edges[i + 1], gains[i + 1] = crossings[n], 100 * bleu_with(summed, changes, n)
        for j in range(len(summed)):
            summed[j] += changes[n, j]
    return edges, gains


@kernel
def envelope_changes(
    rows: Array, slopes: Array, scores: Array, offsets: Array, statistics: Array
) -> tuple[Array, Array, Array]:
    """Mirrors `staircase` up to its call of `sweep`, with `upper_envelope` inside.

    The envelopes lie end to end in `top` (positions in `rows`) and `starts`; each begins at -inf.
    """
    top, starts, size = np.empty(len(rows), np.int64), np.empty(len(rows)), 0
    kept = np.empty(len(rows) + 1, np.int64)
    for s in range(len(offsets) - 1):
        bottom = size
        for n in range(contenders(rows, scores, offsets[s], offsets[s + 1], kept)):
            i = kept[n]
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


@inner
def contenders(rows: Array, scores: Array, first: int, end: int, kept: Array) -> int:
    """Mirrors `contenders`: write their positions into `kept`, by slope, and return their number.

    A line with a higher one on either side is never on top. So keep the records from the left up
    to the highest line, then those from the right. Counting by `+=` spares unpredictable jumps.
    """
    count, highest = 0, -np.inf
    for i in range(first, end):
        kept[count] = i
        count += scores[rows[i]] >= highest
        highest = max(highest, scores[rows[i]])
    left, highest = count, -np.inf
    for i in range(end - 1, kept[left - 1], -1):
        kept[count] = i
        count += scores[rows[i]] >= highest
        highest = max(highest, scores[rows[i]])
    for n in range((count - left) // 2):
        kept[left + n], kept[count - 1 - n] = kept[count - 1 - n], kept[left + n]
    return count
