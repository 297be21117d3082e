"""The perceptron: when the model chooses badly, move towards the best candidate of the list.

The target is the list's best and not the reference, which the decoder may be unable to produce.
After MERT, a little of this can undo some overfitting (España-Bonet and Màrquez 2010).
"""

from collections.abc import Iterator
from typing import Literal

from numpy.random import Generator

from smt.core import Weights
from smt.tuning.gains.sentence import Way
from smt.tuning.online import Example, learn
from smt.tuning.pool import Array, Decode, Pool
from smt.tuning.runs.settings import Count, Positive


def perceptron_update(weights: Array, features: Array, gains: Array, rate: float) -> Array:
    """Return w + rate · (h(target) - h(guess)), or w if the guess is as good as the target.

    `features` has a row for each candidate. The guess is the one with the highest model score,
    the target the one with the highest gain.

    >>> import numpy as np
    >>> perceptron_update(np.array([1.0, 0.0]), np.eye(2), np.array([0.2, 0.7]), 0.25).tolist()
    [0.75, 0.25]
    """
    guess, target = (features * weights).sum(axis=1).argmax(), gains.argmax()
    if gains[guess] == gains[target]:
        return weights
    return weights + rate * (features[target] - features[guess])


def perceptron(
    pool: Pool,
    start: Weights,
    rng: Generator,
    decode: Decode | None = None,
    *,
    rate: Positive = 0.01,
    epochs: Count = 10,
    batch: Count = 50,
    bleu: Way = "smoothed",
    weights: Literal["averaged", "plain"] = "averaged",
) -> Iterator[Weights]:
    """Yield the weights after each epoch. The plain ones jump about; their average settles."""

    def rule(old: Array, example: Example) -> Array:
        return perceptron_update(old, example.features, example.gains, rate)

    return learn(pool, start, rng, rule, epochs, bleu, decode, batch, weights == "averaged")
