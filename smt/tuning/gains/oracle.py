"""The oracle translations of n-best lists: the best that any weights could ever choose."""

import numpy as np

from smt.tuning.pool import Array, Pool


def oracle_rows(pool: Pool) -> Array:
    """Choose a candidate for each sentence by hill climbing on the corpus's score.

    For BLEU, a sentence's best candidate depends on the others'. So take each sentence's best
    given the rest, again and again until none changes. That is a local optimum.
    """
    chosen = pool.offsets[:-1].copy()
    summed = pool.statistics[chosen].sum(axis=0)
    while True:
        before = chosen.copy()
        for sentence, rows in enumerate(pool.lists):
            others = summed - pool.statistics[chosen[sentence]]
            gains = pool.gain(others + pool.statistics[rows])
            if gains.max() > gains[chosen[sentence] - rows.start] + 1e-9:
                chosen[sentence] = rows.start + gains.argmax()
                summed = others + pool.statistics[chosen[sentence]]
        if np.array_equal(before, chosen):
            return chosen


def oracle_score(pool: Pool) -> float:
    """Return the metric's score of the oracle translations."""
    return pool.score_of(oracle_rows(pool))
