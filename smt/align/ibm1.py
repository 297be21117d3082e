"""IBM model 1: every alignment is equally likely, so only the words count (Brown et al. 1993).

p(f | e) = Π_j Σ_i t(f_j | e_i) / (I + 1)
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from smt.align.bitext import Array, Batch, Bitext
from smt.align.em import Expectation, Tally
from smt.align.table import TranslationTable, WordPairs


@dataclass(frozen=True)
class Ibm1:
    """
    >>> from smt.align.em import iterate
    >>> bitext = Bitext.of([["la", "maison"], ["la", "fleur"]], [["house"], ["flower"]])
    >>> rounds = iterate(Ibm1.untrained(bitext), bitext)
    >>> [round(next(rounds).model.table["maison", "house"], 2) for _ in range(4)]
    [0.5, 0.57, 0.64, 0.7]
    """

    table: TranslationTable

    @classmethod
    def untrained(cls, bitext: Bitext) -> Self:
        return cls(TranslationTable.uniform(WordPairs.of(bitext)))

    def expect(self, t: Array, batch: Batch) -> Expectation:
        posteriors, log_likelihoods = independent_links(t / t.shape[2])
        return Expectation(posteriors, log_likelihoods, np.zeros(()))

    def maximise(self, table: TranslationTable, tally: Tally) -> Self:
        return type(self)(table)


def independent_links(joint: Array) -> tuple[Array, Array]:
    """From p(f_j, a_j = i | e), return p(a_j = i | f, e) and log p(f | e).

    No link depends on another, so the sum over all (I + 1)^J alignments is a product of J sums.
    """
    words = joint.sum(axis=2, keepdims=True)
    return joint / words, np.log(words).sum(axis=(1, 2))
