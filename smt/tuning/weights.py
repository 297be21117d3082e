"""What optimisers need to know about weights: their scale, their number, their mean."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from smt.core import SmtError, Weights, add_features
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.blas import one_thread

MOST_FEATURES = 100  # for methods whose work grows with every weight, used or not


class Point(NamedTuple):
    """A weight vector, and the gain of the translations that it chooses."""

    weights: Array
    gain: float


def normalised(vector: Array) -> Array:
    """Scale to Σ |λ_m| = 1. That changes no ranking, and gives a step's size a meaning.

    >>> normalised(np.array([3.0, -1.0])).tolist()
    [0.75, -0.25]
    """
    return vector / (np.abs(vector).sum() or 1.0)


def average(runs: Sequence[Weights]) -> dict[str, float]:
    """Return the mean of several runs' weights, each normalised first (Cettolo et al. 2011).

    >>> average([{"lm": 3.0, "tm": 1.0}, {"lm": 0.25, "tm": 0.75}])
    {'lm': 0.5, 'tm': 0.5}
    """
    shares = [normalised(np.array(list(run.values()))) / len(runs) for run in runs]
    return add_features(
        dict(zip(run, share.tolist(), strict=True)) for run, share in zip(runs, shares, strict=True)
    )


def implied_weights(pool: Pool, scores: Array) -> dict[str, float]:
    """Return the weights behind these model scores, by least squares; equal ones if there are none.

    Only differences within a list count, since a score may hold a constant that no feature shows.
    """
    from scipy.sparse.linalg import LinearOperator, lsqr

    def centred(values: Array) -> Array:
        return values - pool.per_candidate(
            np.add.reduceat(values, pool.offsets[:-1]) / pool.lengths
        )

    shape = (len(pool), len(pool.names + pool.sparse_names))
    model = LinearOperator(
        shape, lambda w: centred(pool.model_scores(w)), lambda r: pool.feature_sum(centred(r))
    )
    with one_thread():
        fitted = lsqr(model, centred(scores), atol=1e-10, btol=1e-10, iter_lim=300)[0].round(5)
    return (
        pool.named(fitted) if fitted.any() else dict.fromkeys(pool.names or pool.sparse_names, 1.0)
    )


def varying(pool: Pool) -> Array:
    """Say of each dense feature whether it differs within any list."""
    differs = np.zeros(len(pool.names), bool)
    for rows in pool.lists:
        differs |= np.ptp(pool.features[rows], axis=0) > 1e-9  # less is rounding
        if differs.all():
            break
    return differs


def few_features(pool: Pool, method: str) -> Pool:
    """Return the pool with all of its features dense, or refuse if they are too many."""
    names = pool.names + pool.sparse_names
    if len(names) > MOST_FEATURES:
        raise SmtError(
            f"{method} can tune up to {MOST_FEATURES} features, but these lists have "
            f"{len(names):,}. Use the method mira, pro or risk."
        )
    if pool.sparse is None:
        return pool
    features = np.hstack([pool.features, pool.sparse.toarray()])
    return replace(pool, names=names, features=features, sparse_names=(), sparse=None)
