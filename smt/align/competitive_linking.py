"""Competitive linking: the most strongly associated words pair off first (Melamed 2000).

Words that merely travel with a true pair are associated too, but by their turn its words are
taken. Links are one to one, and there is no direction and no EM.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from smt.align.bitext import Array, Batch, Bitext
from smt.align.em import Expectation
from smt.align.ibm2 import off_diagonal
from smt.align.table import TranslationTable, WordPairs, meetings, occurrences

TIE_BREAK = 1e-9  # of equal associations, the one nearer the diagonal wins


@dataclass(frozen=True)
class CompetitiveLinking:
    """The table holds no probabilities but log(1 + G²), or 0 for words that are not associated."""

    table: TranslationTable

    @classmethod
    def of(cls, bitext: Bitext) -> Self:
        keys, both = meetings(bitext)
        pairs = WordPairs(bitext.source_words, bitext.target_words, keys)
        source = occurrences([batch.source for batch in bitext.batches]).sum(axis=0).A1
        target = occurrences([batch.null_and_target() for batch in bitext.batches]).sum(axis=0).A1
        size = float(target[0])  # every sentence has NULL, which so is associated with nothing
        scores = association(both, source[pairs.source], target[pairs.target], size)
        return cls(TranslationTable(pairs, np.append(np.log1p(scores), 0.0)))

    def expect(self, t: Array, batch: Batch) -> Expectation:
        """Return the links as certain, and as each pair's score the sum of their associations."""
        links = np.zeros_like(t)
        links[:, :, 1:] = link_greedily(t[:, :, 1:])
        links[:, :, 0] = 1 - links.sum(axis=2)
        return Expectation(links, (links * t).sum(axis=(1, 2)), np.zeros(()))


def association(both: Array, source: Array, target: Array, size: float) -> Array:
    """Return Dunning's (1993) G² = 2 Σ observed · log(observed / expected), from sentence counts.

    The sum is over four kinds of sentence pair: with or without f, and with or without e. Words
    that meet no more often than chance has them meet get 0.

    >>> association(np.array([2, 1]), np.array([2, 2]), np.array([2, 2]), 4).round(2).tolist()
    [5.55, 0.0]
    """
    g2 = np.zeros(len(both))
    for observed, row, column in (
        (both, source, target),
        (source - both, source, size - target),
        (target - both, size - source, target),
        (size - source - target + both, size - source, size - target),
    ):
        g2 += 2 * observed * np.log(np.maximum(observed, 1) * size / np.maximum(row * column, 1))
    return np.where(both * size > source * target, np.maximum(g2, 0), 0.0)


def link_greedily(scores: Array) -> Array:
    """In each grid of (pairs, J, I), link the best cell, strike out its row and column, repeat.

    >>> link_greedily(np.array([[[5.0, 4.0], [3.0, 1.0]]])).tolist()
    [[[True, False], [False, True]]]
    """
    pairs, rows, columns = scores.shape
    left, each = scores - TIE_BREAK * off_diagonal(rows, columns), np.arange(pairs)
    links = np.zeros(scores.shape, bool)
    for _ in range(min(rows, columns)):
        j, i = np.divmod(left.reshape(pairs, -1).argmax(axis=1), columns)
        links[each, j, i] = scores[each, j, i] > 0
        left[each, j, :] = left[each, :, i] = -np.inf
    return links
