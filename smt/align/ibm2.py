"""IBM model 2 with a diagonal prior: a link is likelier the nearer it lies to the diagonal.

    p(a_j = i) ∝ exp(-tension · |i/I - j/J|)

One number stands for Brown's table of positions (Dyer, Chahuneau and Smith 2013). It is learnt,
so it slackens for languages that order their words differently.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from smt.align.bitext import Array, Batch
from smt.align.em import Expectation, Tally
from smt.align.ibm1 import independent_links
from smt.align.table import TranslationTable

NULL_PROBABILITY = 0.08
MAX_TENSION = 14.0  # beyond this, no word is allowed to move


@dataclass(frozen=True)
class Ibm2:
    table: TranslationTable
    tension: float = 4.0

    def expect(self, t: Array, batch: Batch) -> Expectation:
        distances = off_diagonal(batch.source.shape[1], batch.target.shape[1])
        prior = np.exp(-self.tension * distances)
        prior /= prior.sum(axis=1, keepdims=True)
        with_null = np.insert((1 - NULL_PROBABILITY) * prior, 0, NULL_PROBABILITY, axis=1)
        posteriors, log_likelihoods = independent_links(t * with_null)

        # The slope of the likelihood in the tension compares two mean distances from the
        # diagonal, the prior's and the links'. Its curvature is the prior's variance.
        links = posteriors[:, :, 1:].sum(axis=0)
        surplus = (prior * distances).sum(axis=1, keepdims=True) - distances
        slope = (links * surplus).sum()
        curvature = links.sum(axis=1) @ (prior * surplus**2).sum(axis=1)
        return Expectation(posteriors, log_likelihoods, np.array([slope, curvature]))

    def maximise(self, table: TranslationTable, tally: Tally) -> Self:
        slope, curvature = tally.counts
        newton_step = slope / curvature if curvature else 0.0
        tension = float(np.clip(self.tension + newton_step, 0, MAX_TENSION))
        return type(self)(table, tension)


def off_diagonal(source_length: int, target_length: int) -> Array:
    """Return |j/J - i/I| for the middle of each cell (j, i).

    >>> off_diagonal(2, 2).tolist()
    [[0.0, 0.5], [0.5, 0.0]]
    """
    j, i = np.arange(source_length)[:, None], np.arange(target_length)
    return np.abs((j + 0.5) / source_length - (i + 0.5) / target_length)
