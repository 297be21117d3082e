"""MIRA: the smallest change after which a good candidate leads a bad one by its extra gain.

The pair is hope and fear (Chiang et al. 2008). Both score well under the model, so the hope is
within reach and the fear is a real danger. Batch MIRA (Cherry and Foster 2012) learns from merged
lists; online MIRA decodes as it goes.
"""

from collections.abc import Iterator
from functools import partial

from numpy.random import Generator

from smt.core import Weights
from smt.tuning.gains.sentence import Way
from smt.tuning.online import Example, learn
from smt.tuning.pool import Array, Decode, Pool
from smt.tuning.runs.settings import Count, Positive


def hope_and_fear(features: Array, scores: Array, gains: Array) -> tuple[Array, float]:
    """Return the differences in features and in gain between the hope and the fear.

    hope = argmax w · h + gain        fear = argmax w · h - gain
    """
    hope, fear = (scores + gains).argmax(), (scores - gains).argmax()
    return features[hope] - features[fear], gains[hope] - gains[fear]


def mira_update(weights: Array, features: Array, gains: Array, cap: float) -> Array:
    """Return w + α · Δh, with α = min(cap, (Δgain - w · Δh) / |Δh|²) (Crammer et al. 2006).

    `features` has a row for each candidate. The hope never leads by more than its extra gain, or it
    would be the fear itself; so α is never negative.

    >>> import numpy as np
    >>> mira_update(np.zeros(2), np.eye(2), np.array([1.0, 2.0]), cap=9.0).tolist()
    [-0.5, 0.5]
    """
    difference, margin = hope_and_fear(features, (features * weights).sum(axis=1), gains)
    if not difference.any():
        return weights
    shortfall = margin - (weights * difference).sum()
    return weights + min(cap, shortfall / (difference**2).sum()) * difference


def mira_rule(cap: float, weights: Array, example: Example) -> Array:
    return mira_update(weights, example.features, example.gains, cap)


def mira(
    pool: Pool,
    start: Weights,
    rng: Generator,
    *,
    cap: Positive = 0.01,
    epochs: Count = 30,
    bleu: Way = "decayed",
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch over the pool."""
    return learn(pool, start, rng, partial(mira_rule, cap), epochs, bleu)


def online_mira(
    pool: Pool,
    start: Weights,
    rng: Generator,
    decode: Decode | None = None,
    *,
    cap: Positive = 0.01,
    epochs: Count = 10,
    batch: Count = 50,
    bleu: Way = "decayed",
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch."""
    return learn(pool, start, rng, partial(mira_rule, cap), epochs, bleu, decode, batch)
