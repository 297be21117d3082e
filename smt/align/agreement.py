"""Train the two directions together, counting a link only as far as both believe in it.

A model may give one target word any number of source words, which is how it errs. The opposite
model cannot make the same error, so the product of their posteriors is far more precise than
either (Liang, Taskar and Klein 2006). NULL has no counterpart, so it gains where they disagree.
"""

from concurrent.futures import Executor
from functools import partial

from smt.align.backoff import Backoff
from smt.align.bitext import Array, Batch, Bitext
from smt.align.em import EStep, Expectation, Learner, Tally, each_batch

Models = tuple[Learner, ...]  # of p(source | target), then of p(target | source)


def agree(one: Array, other: Array) -> None:
    """Replace each link's two posteriors by their product, and make each word's sum to 1 again.

    >>> import numpy as np
    >>> one, other = np.array([[[0.5, 0.5]]]), np.array([[[0.1, 0.9]]])
    >>> agree(one, other)
    >>> one.round(2).tolist(), other.round(2).tolist()
    ([[[0.53, 0.47]]], [[[0.18, 0.82]]])
    """
    one[:, :, 1:] *= other[:, :, 1:].transpose(0, 2, 1)
    other[:, :, 1:] = one[:, :, 1:].transpose(0, 2, 1)
    for posteriors in one, other:
        posteriors /= posteriors.sum(axis=2, keepdims=True)


def joint_e_step(step: EStep, models: Models, batch: Batch) -> list[tuple[Array, Expectation]]:
    one, other = step(models[0], batch), step(models[1], batch.swapped())
    agree(one[1].posteriors, other[1].posteriors)
    return [one, other]


def joint_round(
    models: Models, backoffs: list[Backoff], bitext: Bitext, step: EStep, executor: Executor
) -> Models:
    """Return both models after one round of EM."""
    tallies = [Tally(model.table.pairs) for model in models]
    for both in each_batch(partial(joint_e_step, step, models), bitext, executor):
        for tally, (cells, expectation) in zip(tallies, both, strict=True):
            tally.add(cells, expectation)
    improved = []
    for model, backoff in zip(models, backoffs, strict=True):
        tally = tallies.pop(0)  # frees the first one's memory for the second table
        improved.append(model.maximise(backoff.table(tally.links), tally))
    return tuple(improved)
