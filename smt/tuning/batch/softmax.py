"""Softmax loss: make the oracle translations probable (Och and Ney 2002).

P(e | f) = exp(w · h(e)) / Σ_e' exp(w · h(e'))        loss = -log Σ_{e is an oracle} P(e | f)
"""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.batch.descent import Descent, Loss, Solver
from smt.tuning.gains.oracle import oracle_rows
from smt.tuning.pool import Array, Pool


def distribution(pool: Pool, scores: Array) -> tuple[Array, Array]:
    """Return each candidate's probability within its list, and each list's log Σ exp(score)."""
    highest = np.maximum.reduceat(scores, pool.offsets[:-1])
    masses = np.exp(scores - pool.per_candidate(highest))  # at most 1, so nothing overflows
    totals = np.add.reduceat(masses, pool.offsets[:-1])
    return masses / pool.per_candidate(totals), highest + np.log(totals)


def softmax_loss(pool: Pool, is_oracle: Array, weights: Array) -> tuple[float, Array]:
    """Return the mean loss, and its gradient: expected features, less those of the oracles."""
    scores = pool.model_scores(weights)
    among_all, log_all = distribution(pool, scores)
    among_oracles, log_oracles = distribution(pool, np.where(is_oracle, scores, -np.inf))
    gradient = pool.feature_sum(among_all - among_oracles) / pool.sentences
    return (log_all - log_oracles).mean(), gradient


def softmax(
    pool: Pool,
    start: Weights,
    rng: Generator,
    *,
    l1: float = 0.0,
    l2: float = 0.001,
    solver: Solver = "lbfgs",
) -> Iterator[Weights]:
    """Yield the weights of least loss. Whatever has the oracle's statistics is an oracle too."""
    oracles = pool.per_candidate(pool.statistics[oracle_rows(pool)])
    is_oracle = (pool.statistics == oracles).all(axis=1)

    def loss_on(sentences: Sequence[int] | None) -> Loss:
        return partial(softmax_loss, pool.select(sentences), is_oracle[pool.rows(sentences)])

    descent = Descent(pool, rng, l1, l2, solver)
    yield descent.result(descent.minimise(loss_on, descent.sized(pool.vector(start))), start)
