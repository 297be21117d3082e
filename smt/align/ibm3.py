"""IBM model 3: each target word decides how many source words it makes (Brown et al. 1993).

    p(f, a | e) = Π_i φ_i! · n(φ_i | e_i)                   fertility
                · C(J - φ_0, φ_0) · p^φ_0 · (1 - p)^(J - 2φ_0)   each word may bring one from NULL
                · Π_j t(f_j | e_{a_j})                      translation
                · Π_{j: a_j > 0} d(j | a_j, I, J)           distortion

Brown's d is a table for each pair of lengths, most of which a small corpus never shows. Ours has
one weight for each distance between j and the place on the diagonal where e_i would put it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np

from smt.align.bitext import Array, Batch
from smt.align.em import Expectation, Tally
from smt.align.hill_climbing import around_peaks
from smt.align.table import TranslationTable

REACH = 10  # all distances of at least this many words to one side have the same weight
USUAL_FERTILITY = np.array([0.2, 0.65, 0.1, 0.035, 0.01, 0.005])  # the last: 5 or more
FERTILITY_PRIOR = 4.0  # a word is taken to have been seen this often with the average fertility
IMPOSSIBLE = -100.0  # for each word too many from NULL: finite, so that scores stay numbers

Search = Callable[[Array, Array], tuple[Array, Array, Array]]


@dataclass(frozen=True, eq=False)
class Ibm3:
    table: TranslationTable
    fertility: Array  # n(φ | e): a row for each target word, and a last for unknown words
    distortion: Array  # for the distances -REACH … REACH
    insertion: float  # p

    @classmethod
    def starting_from(cls, table: TranslationTable) -> Self:
        fertility = np.tile(USUAL_FERTILITY, (len(table.pairs.target_words) + 1, 1))
        return cls(table, fertility, np.exp(-0.3 * np.abs(np.arange(-REACH, REACH + 1))), 0.1)

    def expect(self, t: Array, batch: Batch, search: Search = around_peaks) -> Expectation:
        """`search` lets a compiled `around_peaks` stand in."""
        distance = distances(batch.source.shape[1], batch.target.shape[1])
        d = self.distortion[distance] / self.distortion[distance].sum(axis=0)
        links = np.log(t)
        links[:, :, 1:] += np.log(d)
        posteriors, log_likelihoods, fertilities = search(links, self.fertility_weights(batch))

        taken = posteriors[:, :, 1:].sum(axis=0)
        counts = [
            np.bincount(distance.ravel(), n.ravel(), len(self.distortion))
            for n in (taken, d * taken.sum(axis=0))
        ]
        column = fertility_columns(fertilities.shape[2])[:, None]
        by_column = fertilities @ (column == np.arange(len(USUAL_FERTILITY)))
        inserted = posteriors[:, :, 0].sum()
        return Expectation(posteriors, log_likelihoods, np.append(counts, inserted), by_column)

    def fertility_weights(self, batch: Batch) -> Array:
        """Return the log of the first two lines of the formula, for each pair, i and φ_i."""
        length = batch.source.shape[1]
        column = fertility_columns(length + 2)
        φ, last = np.arange(length + 2), len(USUAL_FERTILITY) - 1
        tail = np.maximum(φ - last + 1, 0) * np.log(0.5)  # shares out the last column: ½, ¼, …
        log_factorials = np.log(np.maximum(φ, 1)).cumsum()
        weights = np.log(self.fertility[batch.null_and_target()]).take(column, axis=2)
        weights += tail + log_factorials
        weights[:, 0] = null_weights(length, self.insertion)
        return weights

    def maximise(self, table: TranslationTable, tally: Tally) -> Self:
        taken, predicted = tally.counts[:-1].reshape(2, -1)
        inserted = tally.counts[-1]
        insertion = min((inserted + 1) / (taken.sum() + 2), 0.9)

        seen = np.pad(tally.fertilities, [(0, 1), (0, 0)])
        average = seen[1:].sum(axis=0) + USUAL_FERTILITY
        fertility = seen + FERTILITY_PRIOR * average / average.sum()
        fertility /= fertility.sum(axis=1, keepdims=True)
        distortion = self.distortion * (taken + 1) / (predicted + 1)  # as for the HMM's jumps
        return type(self)(table, fertility, distortion, float(insertion))


def distances(source_length: int, target_length: int) -> Array:
    """Return, for each (j, i), the index of its weight in `Ibm3.distortion`.

    >>> (distances(4, 2) - REACH).T.tolist()
    [[-1, 0, 1, 2], [-3, -2, -1, 0]]
    """
    diagonal = (2 * np.arange(target_length) + 1) * source_length // max(2 * target_length, 1)
    return np.clip(np.arange(source_length)[:, None] - diagonal, -REACH, REACH) + REACH


def fertility_columns(size: int) -> Array:
    return np.minimum(np.arange(size), len(USUAL_FERTILITY) - 1)


@lru_cache(maxsize=256)
def null_weights(length: int, p: float) -> list[float]:
    """Return the log probability that φ_0 = 0 … length + 1 of the source words came from NULL."""
    weights = [
        math.log(math.comb(length - φ, φ)) + φ * math.log(p) + (length - 2 * φ) * math.log(1 - p)
        for φ in range(length // 2 + 1)
    ]
    return weights + [weights[-1] + n * IMPOSSIBLE for n in range(1, length + 3 - len(weights))]
