"""Train and apply the aligners of `smt.align` with compiled inner loops, on several threads."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from itertools import pairwise

import numpy as np

from smt.align import Aligner
from smt.align.bitext import Batch, Bitext
from smt.align.em import Expectation, Model, each_batch
from smt.align.hmm import Hmm
from smt.align.ibm3 import Ibm3
from smt.align.symmetrise import DEFAULT_SYMMETRISATION, symmetriser
from smt.align.training import DEFAULT_METHOD, Rounds, Trainer
from smt.core import Alignment, Tokens
from smt.core.parallel import INLINE
from smt.engine.align.agreement import AHEAD, AgreeingHmms
from smt.engine.align.hill_climbing import around_peaks
from smt.engine.align.hmm import forward_backward
from smt.engine.align.lookup import look_up
from smt.engine.align.symmetrise import links_of_grids
from smt.engine.arrays import Array, Ragged, join, offsets_of


def e_step(model: Model, batch: Batch) -> tuple[Array, Expectation]:
    """The twin of `smt.align.em.e_step`. In the other models, only the look-up is slow."""
    cells, t = look_up(model.table, batch)
    if isinstance(model, Hmm):
        return cells, model.expect(t, batch, forward_backward)
    if isinstance(model, Ibm3):
        return cells, model.expect(t, batch, around_peaks)
    return cells, model.expect(t, batch)


def train(
    sources: Sequence[Tokens],
    targets: Sequence[Tokens],
    method: str = DEFAULT_METHOD,
    *,
    executor: Executor = INLINE,
    rounds: Rounds = range,
) -> Aligner:
    """The twin of `smt.align.train`."""
    trainer = Trainer(Bitext.of(sources, targets), e_step, executor, rounds)
    if method == "hmm":
        return AgreeingHmms(trainer).aligner()
    return trainer.aligner(method)


def align(
    sources: Sequence[Tokens],
    targets: Sequence[Tokens],
    method: str = DEFAULT_METHOD,
    *,
    symmetrisation: str = DEFAULT_SYMMETRISATION,
    executor: Executor = INLINE,
) -> list[Alignment]:
    """The twin of `smt.align.align`."""
    trainer = Trainer(Bitext.of(sources, targets), e_step, executor)
    return alignments_of(own_links(trainer, method, symmetrisation))


def own_links(
    trainer: Trainer, method: str, symmetrisation: str = DEFAULT_SYMMETRISATION, ahead: int = AHEAD
) -> Ragged:
    """Train, and link the training text. Only "hmm" can use an executor that is not threads."""
    symmetriser(symmetrisation)  # refuses a wrong name before the work
    if method == "hmm":
        return in_line_order(trainer.bitext, AgreeingHmms(trainer, ahead).links(symmetrisation))
    return flat_links(trainer.aligner(method), trainer.bitext, symmetrisation, trainer.executor)


def flat_links(
    aligner: Aligner,
    bitext: Bitext,
    symmetrisation: str = DEFAULT_SYMMETRISATION,
    executor: Executor = INLINE,
) -> Ragged:
    """The twin of `Aligner.align` on `aligner.read(…)`. Its rows are as `ragged_links` has them."""
    symmetriser(symmetrisation)

    def link(batch: Batch) -> Ragged:
        return links_of_grids(*aligner.directions(batch, e_step), symmetrisation)

    return in_line_order(bitext, each_batch(link, bitext, executor))


def in_line_order(bitext: Bitext, by_batch: Iterable[Ragged]) -> Ragged:
    no_links = Ragged(np.empty((0, 2), np.int16), offsets_of([0]))
    found = join([no_links, *by_batch])
    rows, start = np.zeros(bitext.size, np.int64), 1
    for batch in bitext.batches:
        rows[batch.lines] = np.arange(start, start + len(batch.lines))
        start += len(batch.lines)
    return found.take(rows)


def alignments_of(links: Ragged) -> list[Alignment]:
    """Return flat links as sets. Equal links share one tuple, which halves the memory."""
    codes, numbers = np.unique(links.values.view(np.int32), return_inverse=True)
    tuples = [(j, i) for j, i in codes.view(np.int16).reshape(-1, 2).tolist()]
    shared = [tuples[number] for number in numbers.ravel().tolist()]
    return [frozenset(shared[start:end]) for start, end in pairwise(links.offsets.tolist())]
