"""The HMM aligner: a link depends on the one before it (Vogel, Ney and Tillmann 1996).

    p(f, a | e) = Π_j p(a_j | a_{j-1}) · t(f_j | e_{a_j}),    p(i | i') ∝ jumps[i - i']

Neighbours tend to stay neighbours, however far a phrase moves as a whole. The path starts at
position 0 and ends at I + 1. A word aligned to NULL leaves it where it was (Och and Ney 2003).
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from smt.align.bitext import Array, Batch
from smt.align.em import Expectation, Tally
from smt.align.table import TranslationTable

ANYWHERE = 0.3  # the share of jumps that go anywhere alike, so that EM never rules one out
REACH = 10  # all jumps of at least this many words in one direction have the same weight


def forward_backward(t: Array, moves: Array, null: float) -> tuple[Array, Array, Array]:
    """Sum over all paths. Return the link posteriors, log p(f | e) and each move's expected uses.

    `t[p, j, i]` is t(f_j | e_i) in pair p, and `null` the probability of aligning to NULL.
    `moves[i', i - 1]` is the probability of going from i' in 0 … I to i in 1 … I + 1.
    """
    pairs, length, positions = t.shape
    steps, stop = moves[:, :-1], moves[:, -1]

    # before[j, p, i]: that the path stands at i when word j is next, given the words so far.
    # Each is divided by its sum, `scale`, or long sentences would underflow.
    before = np.zeros((length + 1, pairs, positions))
    before[0, :, 0] = 1
    scale = np.empty((length, pairs, 1))
    for j in range(length):
        reached = before[j] * null * t[:, j, :1]
        reached[:, 1:] += before[j] @ steps * t[:, j, 1:]
        scale[j] = reached.sum(axis=1, keepdims=True)
        before[j + 1] = reached / scale[j]
    ending = before[length] @ stop

    # after[p, i]: the weight of the words still to come if the path stands at i, on that scale.
    after = stop / ending[:, None]
    posteriors, uses = np.empty_like(t), np.zeros_like(moves)
    uses[:, -1] = (before[length] * after).sum(axis=0)
    for j in reversed(range(length)):
        stay = after * null * t[:, j, :1] / scale[j]
        arrive = after[:, 1:] * t[:, j, 1:] / scale[j]
        posteriors[:, j, 0] = (before[j] * stay).sum(axis=1)
        posteriors[:, j, 1:] = before[j] @ steps * arrive
        uses[:, :-1] += before[j].T @ arrive * steps
        after = stay + arrive @ steps.T
    return posteriors, np.log(scale).sum(axis=(0, 2)) + np.log(ending), uses


Paths = Callable[[Array, Array, float], tuple[Array, Array, Array]]


def mostly_one_step_forward() -> Array:
    return np.exp(-0.3 * np.abs(np.arange(-REACH, REACH + 1) - 1))


@dataclass(frozen=True, eq=False)
class Hmm:
    table: TranslationTable
    jumps: Array = field(default_factory=mostly_one_step_forward)  # for -REACH … REACH
    null: float = 0.1  # the probability that a word aligns to NULL

    def expect(self, t: Array, batch: Batch, paths: Paths = forward_backward) -> Expectation:
        """`paths` lets a compiled `forward_backward` stand in."""
        here, there = np.arange(t.shape[2])[:, None], np.arange(1, t.shape[2] + 1)
        jump = np.clip(there - here, -REACH, REACH) + REACH
        odds = self.jumps[jump] / self.jumps[jump].sum(axis=1, keepdims=True)
        odds = (1 - ANYWHERE) * odds + ANYWHERE / len(odds)
        moves = (1 - self.null) * odds
        posteriors, log_likelihoods, uses = paths(t, moves, self.null)
        predicted = uses.sum(axis=1, keepdims=True) * odds
        counts = [np.bincount(jump.ravel(), n.ravel(), len(self.jumps)) for n in (uses, predicted)]
        return Expectation(posteriors, log_likelihoods, np.array(counts))

    def maximise(self, table: TranslationTable, tally: Tally) -> Self:
        to_null = tally.links[tally.pairs.target == 0].sum()
        return self.refitted(table, tally.counts, to_null, tally.links.sum())

    def refitted(self, table: TranslationTable, jumps: Array, to_null: float, links: float) -> Self:
        """Scale each jump by how much more often it was taken than its weight predicted.

        Relative frequencies would punish long jumps for the short sentences with no room for them.
        NULL's probability is its share of the links.
        """
        taken, predicted = jumps
        null = float((to_null + 1) / (links + 2))
        return type(self)(table, self.jumps * (taken + 1) / (predicted + 1), null)
