"""Minimum risk: optimise the expected score, which is smooth where MERT's is a staircase.

    P(e | f) ∝ exp(λ · w · h(e))        risk = -Σ_s Σ_e P(e | f_s) · gain(e)

With a small scale λ every candidate counts, and the risk has few local minima. As λ grows, the
risk approaches MERT's objective. Annealing follows the minimum from one to the other (Smith and
Eisner 2006). It is the regulariser that keeps w from simply undoing λ.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Literal

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.batch.descent import Descent, Loss, Solver
from smt.tuning.batch.softmax import distribution
from smt.tuning.gains.sentence import LENGTH, sentence_gains
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.settings import Count, Positive

# BLEU has a corner where the brevity penalty sets in, and the optimum tends to lie on it. Other
# sentences will have that corner a little elsewhere, so the score is averaged over such stretches.
STRETCHES = 1 + 0.01 * np.sin(np.linspace(-1, 1, 41))


def expectation_gradient(pool: Pool, probabilities: Array, values: Array) -> Array:
    """Return the gradient of Σ P(e) · value(e): Σ P(e) · (value(e) - its list's mean) · h(e)."""
    means = np.add.reduceat(probabilities * values, pool.offsets[:-1])
    return pool.feature_sum(probabilities * (values - pool.per_candidate(means)))


def sentence_risk(pool: Pool, gains: Array, scale: float, weights: Array) -> tuple[float, Array]:
    """Return minus the expected gain of a sentence, and the gradient."""
    probabilities, _ = distribution(pool, pool.model_scores(scale * weights))
    gradient = scale * expectation_gradient(pool, probabilities, gains)
    return -(probabilities * gains).sum() / pool.sentences, -gradient / pool.sentences


def corpus_risk(pool: Pool, scale: float, weights: Array) -> tuple[float, Array]:
    """Return minus the score of the expected statistics (Rosti et al. 2010), and the gradient.

    This needs no sentence-level stand-in. By the chain rule, a candidate's value is its statistics
    times the score's slope in each, which central differences give for any metric.
    """
    probabilities, _ = distribution(pool, pool.model_scores(scale * weights))
    expected = np.einsum("n,nk->k", probabilities, pool.statistics)
    nudges = 1e-6 * np.maximum(expected, 1e-3)
    rises = rounded_gain(pool, expected + np.diag(nudges))
    falls = rounded_gain(pool, expected - np.diag(nudges))
    values = np.einsum("nk,k->n", pool.statistics, (rises - falls) / (2 * nudges))
    gradient = scale * expectation_gradient(pool, probabilities, values)
    return -float(rounded_gain(pool, expected)), -gradient


def rounded_gain(pool: Pool, summed: Array) -> Array:
    """Return the mean gain over references a little shorter and longer than they are."""
    factors = np.ones((len(STRETCHES), summed.shape[-1]))
    factors[:, LENGTH] = STRETCHES
    return pool.gain(summed[..., None, :] * factors).mean(axis=-1)


def risk(
    pool: Pool,
    start: Weights,
    rng: Generator,
    *,
    bleu: Literal["expected", "smoothed", "kept", "decayed"] = "expected",
    stages: Count = 2,
    growth: Positive = 3.0,
    l1: float = 0.0,
    l2: float = 0.2,
    solver: Solver = "lbfgs",
) -> Iterator[Weights]:
    """Yield the weights of least risk at each scale, which rises by `growth` and ends at 1."""
    if bleu != "expected":
        words = pool.statistics[pool.offsets[:-1], LENGTH].mean() or 1.0
        gains = sentence_gains(pool, pool.vector(start), bleu) * 100 / words  # in points again

    def loss_on(scale: float, sentences: Sequence[int] | None) -> Loss:
        part = pool.select(sentences)
        if bleu == "expected":
            return partial(corpus_risk, part, scale)
        return partial(sentence_risk, part, gains[pool.rows(sentences)], scale)

    descent = Descent(pool, rng, l1, l2, solver)
    scales = growth ** np.arange(1 - stages, 1)
    weights = descent.sized(pool.vector(start)) / scales[0]
    for scale in scales:
        weights = descent.minimise(partial(loss_on, scale), weights)
        yield descent.result(weights, start)
