"""Pairwise ranking optimisation: tuning as binary classification (Hopkins and May 2011).

Of two candidates for a sentence, the better should have the higher model score. Sample such pairs,
and train any classifier on the differences of their features.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Literal

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.batch.descent import Descent, Loss, Solver
from smt.tuning.gains.sentence import Way, sentence_gains
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.settings import Count

PairLoss = Literal["hinge", "logistic"]


def sample_pairs(gains: Array, rng: Generator, samples: int, keep: int) -> Array:
    """Draw pairs of one list's candidates, and keep those that differ most in gain.

    Each row is (better, worse). A pair of equal gain teaches nothing and is never kept.

    >>> sample_pairs(np.array([0.3, 0.9, 0.1]), np.random.default_rng(0), 100, 1).tolist()
    [[1, 2]]
    """
    first, second = rng.integers(len(gains), size=(2, samples))
    gaps = gains[first] - gains[second]
    widest = np.argsort(-np.abs(gaps), kind="stable")[: min(keep, np.count_nonzero(gaps))]
    pairs = np.column_stack([first, second])[widest]
    return np.where(gaps[widest, None] > 0, pairs, pairs[:, ::-1])


def pair_loss(leads: Array, kind: PairLoss) -> tuple[Array, Array]:
    """Return each pair's loss and its derivative, given the better one's lead in model score.

    hinge: max(0, 1 - lead)        logistic: log(1 + exp(-lead))

    >>> [part.tolist() for part in pair_loss(np.array([-1.0, 3.0]), "hinge")]
    [[2.0, 0.0], [-1.0, 0.0]]
    """
    if kind == "hinge":
        return np.maximum(1 - leads, 0), np.where(leads < 1, -1.0, 0.0)
    return np.logaddexp(0, -leads), -np.exp(-np.logaddexp(0, leads))


def ranking_loss(pool: Pool, pairs: Array, kind: PairLoss, weights: Array) -> tuple[float, Array]:
    """Return the mean loss of pairs of the pool's rows, and its gradient."""
    scores, (better, worse), count = pool.model_scores(weights), pairs.T, max(len(pairs), 1)
    losses, slopes = pair_loss(scores[better] - scores[worse], kind)
    amounts = np.bincount(better, slopes, len(pool)) - np.bincount(worse, slopes, len(pool))
    return losses.sum() / count, pool.feature_sum(amounts) / count


def pro(
    pool: Pool,
    start: Weights,
    rng: Generator,
    *,
    samples: Count = 5000,
    keep: Count = 50,
    loss: PairLoss = "hinge",
    bleu: Way = "smoothed",
    l1: float = 0.0,
    l2: float = 0.001,
    solver: Solver = "lbfgs",
) -> Iterator[Weights]:
    """Yield the weights that rank the sampled pairs best."""
    gains = sentence_gains(pool, pool.vector(start), bleu)
    pairs = [sample_pairs(gains[rows], rng, samples, keep) for rows in pool.lists]

    def loss_on(sentences: Sequence[int] | None) -> Loss:
        part = pool.select(sentences)
        chosen = enumerate(sentences or range(pool.sentences))
        rows = np.vstack([part.offsets[place] + pairs[sentence] for place, sentence in chosen])
        return partial(ranking_loss, part, rows, loss)

    descent = Descent(pool, rng, l1, l2, solver)
    yield descent.result(descent.minimise(loss_on, descent.sized(pool.vector(start))), start)
