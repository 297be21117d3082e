"""The twin of `smt.align.hmm.forward_backward`, one sentence pair at a time.

The names are the original's. Every inner loop adds a multiple of one row to another, which the
compiler turns into vector instructions; `backwards` is `moves` transposed for that reason.
"""

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel


def forward_backward(t: Array, moves: Array, null: float) -> tuple[Array, Array, Array]:
    pairs, length, positions = t.shape
    results = np.empty_like(t), np.empty(pairs), np.zeros_like(moves)
    scratch = np.empty((length + 1, positions)), np.empty(length), np.empty((2, positions))
    sum_over_paths(t, moves, np.ascontiguousarray(moves.T), null, *results, *scratch)
    return results[0], results[1], results[2] * moves


@inner
def add_row(total: Array, to: int, factor: float, rows: Array, row: int) -> None:
    for n in range(total.shape[1]):
        total[to, n] += factor * rows[row, n]


@kernel
def sum_over_paths(
    t: Array,
    moves: Array,
    backwards: Array,
    null: float,
    posteriors: Array,
    log_likelihoods: Array,
    uses: Array,
    before: Array,
    scale: Array,
    work: Array,
) -> None:
    """`work` has two rows: `after`, and the weight of arriving at each of 1 … I + 1."""
    pairs, length, positions = t.shape
    last = positions - 1
    for p in range(pairs):
        for i in range(positions):
            before[0, i] = i == 0
        log_likelihood = 0.0
        for j in range(length + 1):
            for i in range(positions):
                work[1, i] = 0.0
            for i in range(positions):
                add_row(work, 1, before[j, i], moves, i)
            if j == length:
                break
            stay = null * t[p, j, 0]
            total = before[j + 1, 0] = before[j, 0] * stay
            for i in range(1, positions):
                posteriors[p, j, i] = work[1, i - 1]
                before[j + 1, i] = before[j, i] * stay + work[1, i - 1] * t[p, j, i]
                total += before[j + 1, i]
            scale[j] = 1 / total
            log_likelihood += np.log(total)
            for i in range(positions):
                before[j + 1, i] *= scale[j]
        ending = work[1, last]
        log_likelihoods[p] = log_likelihood + np.log(ending)

        work[1, last] = 0.0
        for i in range(positions):
            work[0, i] = moves[i, last] / ending
            uses[i, last] += before[length, i] / ending
        for j in range(length - 1, -1, -1):
            for i in range(1, positions):
                work[1, i - 1] = work[0, i] * t[p, j, i] * scale[j]
                posteriors[p, j, i] *= work[1, i - 1]
            stay, total = null * t[p, j, 0] * scale[j], 0.0
            for i in range(positions):
                work[0, i] *= stay
                total += before[j, i] * work[0, i]
                add_row(uses, i, before[j, i], work, 1)
            posteriors[p, j, 0] = total
            for i in range(last):
                add_row(work, 0, work[1, i], backwards, i)
