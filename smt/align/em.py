"""Expectation maximisation, the training loop that all the alignment models share.

A model generates each source word f_j from one target word e_i, or from NULL (i = 0). If we knew
the links we could count them; if we had the counts we could guess the links. EM alternates.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple, Protocol, Self, TypeVar

import numpy as np

from smt.align.bitext import Array, Batch, Bitext
from smt.align.table import TranslationTable, WordPairs, pair_keys
from smt.core.parallel import INLINE, pieces

T = TypeVar("T")


class Expectation(NamedTuple):
    """What a model makes of one batch."""

    posteriors: Array  # (pairs, J, 1 + I): p(a_j = i | f, e)
    log_likelihoods: Array  # (pairs,): log p(f | e)
    counts: Array  # whatever the model needs to re-estimate its other parameters
    fertilities: Array | None = None  # IBM 3 only, (pairs, 1 + I, values): p(φ_i | f, e)


class Model(Protocol):
    """A translation table, and a belief about where links go."""

    @property
    def table(self) -> TranslationTable: ...

    def expect(self, t: Array, batch: Batch) -> Expectation:
        """The E step, given t(f_j | e_i) for the batch."""


class Learner(Model, Protocol):
    """A model that EM can improve."""

    def maximise(self, table: TranslationTable, tally: "Tally") -> Self:
        """The M step: return the model with this table, and the rest estimated from the tally."""


class Iteration(NamedTuple):
    """The model after one round of EM, and the corpus's log likelihood before it."""

    model: Learner
    log_likelihood: float


def e_step(model: Model, batch: Batch) -> tuple[Array, Expectation]:
    """Return the number of the word pair in each cell of the batch, and the model's view of it."""
    cells = model.table.pairs.find(pair_keys(batch))
    return cells, model.expect(model.table.values[cells], batch)


EStep = Callable[[Model, Batch], tuple[Array, Expectation]]


class Tally:
    """Adds up one model's expectations over a corpus."""

    def __init__(self, pairs: WordPairs) -> None:
        self.pairs = pairs
        self.links = np.zeros(len(pairs.keys))
        self.fertilities: Array = np.zeros(0)  # a row for each target word, if there are any
        self.counts: Array = np.zeros(())
        self.log_likelihood = 0.0

    def add(self, cells: Array, expectation: Expectation) -> None:
        np.add.at(self.links, cells.ravel(), expectation.posteriors.ravel())
        self.counts = self.counts + expectation.counts
        self.log_likelihood += float(expectation.log_likelihoods.sum())
        if (fertilities := expectation.fertilities) is not None:
            if not len(self.fertilities):
                self.fertilities = np.zeros((len(self.pairs.target_words), fertilities.shape[2]))
            np.add.at(self.fertilities, self.pairs.keys[cells[:, 0]] >> 32, fertilities)


def iterate(
    model: Learner,
    bitext: Bitext,
    step: EStep = e_step,
    executor: Executor = INLINE,
    estimate: Callable[[Array], TranslationTable] | None = None,
) -> Iterator[Iteration]:
    """Yield one round of EM after another, for as long as the caller asks.

    `estimate` turns the word pairs' counts into a table; by default, by relative frequency.
    """
    estimate = estimate or partial(TranslationTable.from_counts, model.table.pairs)
    while True:
        tally = Tally(model.table.pairs)
        for cells, expectation in each_batch(partial(step, model), bitext, executor):
            tally.add(cells, expectation)
        model = model.maximise(estimate(tally.links), tally)
        yield Iteration(model, tally.log_likelihood)


def each_batch(work: Callable[[Batch], T], bitext: Bitext, executor: Executor) -> Iterator[T]:
    """Yield the result for each batch in order, never holding many at once."""
    for some in pieces(bitext.batches, 64):
        yield from executor.map(work, some)
