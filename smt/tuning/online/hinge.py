"""Hinge loss: a perceptron that is content only when the best candidate leads by a margin of 1.

loss = max(0, 1 - (w · h(target) - w · h(rival)))
"""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.gains.sentence import Way
from smt.tuning.online import Example, learn
from smt.tuning.pool import Array, Decode, Pool
from smt.tuning.runs.settings import Count, Positive


def target_and_rival(features: Array, scores: Array, gains: Array) -> Array:
    """Return the difference in features between the model's choices among the best and the rest."""
    is_best = gains == gains.max()
    target = np.where(is_best, scores, -np.inf).argmax()
    rival = target if is_best.all() else np.where(is_best, -np.inf, scores).argmax()
    return features[target] - features[rival]


def hinge_update(weights: Array, features: Array, gains: Array, rate: float) -> Array:
    """Step down the loss.

    >>> hinge_update(np.array([0.0, 0.5]), np.eye(2), np.array([0.2, 0.7]), 0.25).tolist()
    [-0.25, 0.75]
    """
    difference = target_and_rival(features, (features * weights).sum(axis=1), gains)
    return weights + rate * difference if (weights * difference).sum() < 1 else weights


def hinge(
    pool: Pool,
    start: Weights,
    rng: Generator,
    decode: Decode | None = None,
    *,
    rate: Positive = 0.01,
    epochs: Count = 10,
    batch: Count = 50,
    bleu: Way = "decayed",
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch."""

    def rule(old: Array, example: Example) -> Array:
        return hinge_update(old, example.features, example.gains, rate)

    return learn(pool, start, rng, rule, epochs, bleu, decode, batch)
