"""The twin of `smt.align.hmm.forward_backward`, one sentence pair at a time.

The names are the original's. Nearly all the work is `add_rows`, which the compiler turns into
vector instructions; `backwards` is `moves` transposed for that reason. The arrays that it reads are
padded with zeros to a multiple of `LANES`.
"""

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel

LANES = 4


def forward_backward(t: Array, moves: Array, null: float) -> tuple[Array, Array, Array]:
    pairs, length, positions = t.shape
    rows, width = (-(-n // LANES) * LANES for n in (length + 1, positions))
    square, long = np.zeros((3, width, width)), np.zeros((4, rows, width))
    square[0, :positions, :positions], square[1, :positions, :positions] = moves, moves.T
    posteriors, log_likelihoods = np.empty_like(t), np.empty(pairs)
    scratch = [*square, *long, np.empty(length), posteriors, log_likelihoods]
    sum_over_paths(t, null, *scratch)
    return posteriors, log_likelihoods, square[2, :positions, :positions] * moves


@inner
def add_rows(total: Array, to: int, factors: Array, rows: Array) -> None:
    """Add `factors @ rows` to a row of `total`."""
    for r in range(0, len(rows), LANES):
        a, b, c, d = factors[r], factors[r + 1], factors[r + 2], factors[r + 3]
        u, v, w, x, out = rows[r], rows[r + 1], rows[r + 2], rows[r + 3], total[to]
        for n in range(len(out)):
            out[n] += (a * u[n] + b * v[n]) + (c * w[n] + d * x[n])


@kernel
def sum_over_paths(
    t: Array,
    null: float,
    moves: Array,
    backwards: Array,
    uses: Array,
    before: Array,
    stepped: Array,
    after: Array,
    arrive: Array,
    scale: Array,
    posteriors: Array,
    log_likelihoods: Array,
) -> None:
    """`stepped[j]` is `before[j] @ moves`. It and `arrive[j]` are for the positions 1 … I + 1."""
    pairs, length, positions = t.shape
    last = positions - 1
    before[0, 0] = 1.0
    for p in range(pairs):
        log_likelihood = 0.0
        for j in range(length + 1):
            for i in range(positions):
                stepped[j, i] = 0.0
            add_rows(stepped, j, before[j], moves)
            if j == length:
                break
            stay = null * t[p, j, 0]
            total = before[j + 1, 0] = before[j, 0] * stay
            for i in range(1, positions):
                before[j + 1, i] = before[j, i] * stay + stepped[j, i - 1] * t[p, j, i]
                total += before[j + 1, i]
            scale[j] = 1 / total
            log_likelihood += np.log(total)
            for i in range(positions):
                before[j + 1, i] *= scale[j]
        log_likelihoods[p] = log_likelihood + np.log(stepped[length, last])

        arrive[length, last] = 1 / stepped[length, last]
        for i in range(positions):
            after[length, i] = moves[i, last] * arrive[length, last]
        for j in range(length - 1, -1, -1):
            for i in range(1, positions):
                arrive[j, i - 1] = after[j + 1, i] * t[p, j, i] * scale[j]
                posteriors[p, j, i] = stepped[j, i - 1] * arrive[j, i - 1]
            stay, total = null * t[p, j, 0] * scale[j], 0.0
            for i in range(positions):
                after[j, i] = after[j + 1, i] * stay
                total += before[j, i] * after[j, i]
            posteriors[p, j, 0] = total
            add_rows(after, j, arrive[j], backwards)
        for i in range(positions):
            add_rows(uses, i, before[:, i], arrive)
