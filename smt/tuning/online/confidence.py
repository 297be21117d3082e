"""Learning with a confidence in each weight: CW and AROW.

Each weight is the mean of a Gaussian. Its variance shrinks whenever the feature is seen, and a
weight moves in proportion to its variance, so rare features learn fast while common ones settle.
The covariance is diagonal. CW learns from the hinge loss's pair, and AROW from MIRA's.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.gains.sentence import Way
from smt.tuning.online import Example, Rule, learn
from smt.tuning.online.hinge import target_and_rival
from smt.tuning.online.mira import hope_and_fear
from smt.tuning.pool import Array, Decode, Pool
from smt.tuning.runs.settings import Count, Positive

Gaussian = tuple[Array, Array]  # the weights and their variances

# CW takes every pair for the truth. On pairs that disagree, variances fall until they underflow.
LEAST_VARIANCE = 1e-30


def cw_update(weights: Array, variances: Array, difference: Array, confidence: float) -> Gaussian:
    """Change least, so that the target's lead M is φ times its variance V (Dredze et al. 2008).

    w ← w + α · Σ · Δh        Σ⁻¹ ← Σ⁻¹ + 2 · α · φ · Δh²        φ is the `confidence`
    """
    lead, spread = (weights * difference).sum(), (variances * difference**2).sum()
    if lead >= confidence * spread or spread == 0:
        return weights, variances
    b = 1 + 2 * confidence * lead
    root = math.sqrt(b**2 - 8 * confidence * (lead - confidence * spread))
    step = (root - b) / (4 * confidence * spread)
    shrunk = variances / (1 + 2 * step * confidence * variances * difference**2)
    return weights + step * variances * difference, shrunk


def arow_update(
    weights: Array, variances: Array, difference: Array, margin: float, caution: float
) -> Gaussian:
    """Soften CW's demand into a loss, so that noise does less harm (Crammer et al. 2009).

    β = 1 / (V + r)    w ← w + β · (Δgain - M) · Σ · Δh    Σ ← Σ - β · (Σ · Δh)²    r is `caution`
    """
    shortfall = margin - (weights * difference).sum()
    if shortfall <= 0:
        return weights, variances
    direction = variances * difference
    beta = 1 / ((direction * difference).sum() + caution)
    return weights + beta * shortfall * direction, variances - beta * direction**2


def with_variances(update: Callable[[Array, Array, Example], Gaussian], first: float) -> Rule:
    """Return a rule that remembers each feature's variance, which starts at `first`."""
    variances: defaultdict[str, float] = defaultdict(lambda: first)

    def rule(weights: Array, example: Example) -> Array:
        old = np.array([variances[name] for name in example.names])
        weights, new = update(weights, old, example)
        variances.update(zip(example.names, new.clip(min=LEAST_VARIANCE).tolist(), strict=True))
        return weights

    return rule


def cw(
    pool: Pool,
    start: Weights,
    rng: Generator,
    decode: Decode | None = None,
    *,
    confidence: Positive = 0.1,
    variance: Positive = 0.01,
    epochs: Count = 10,
    batch: Count = 50,
    bleu: Way = "decayed",
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch of confidence-weighted learning."""

    def update(weights: Array, variances: Array, example: Example) -> Gaussian:
        difference = target_and_rival(example.features, example.scores, example.gains)
        return cw_update(weights, variances, difference, confidence)

    return learn(pool, start, rng, with_variances(update, variance), epochs, bleu, decode, batch)


def arow(
    pool: Pool,
    start: Weights,
    rng: Generator,
    decode: Decode | None = None,
    *,
    caution: Positive = 100.0,
    epochs: Count = 10,
    batch: Count = 50,
    bleu: Way = "decayed",
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch of adaptive regularisation of weights."""

    def update(weights: Array, variances: Array, example: Example) -> Gaussian:
        difference, margin = hope_and_fear(example.features, example.scores, example.gains)
        return arow_update(weights, variances, difference, margin, caution)

    return learn(pool, start, rng, with_variances(update, 1.0), epochs, bleu, decode, batch)
