"""The twin of `smt.tuning.online.mira.mira`, for BLEU against the decaying history.

Dense features are a matrix. Sparse ones are the three arrays of a CSR matrix: row n has the values
`data[indptr[n]:indptr[n + 1]]` for the columns in the same stretch of `indices`, counted from the
end of the dense ones. `weights` and `missing` are those of `smt.tuning.online.learn`, as vectors.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel
from smt.engine.tuning.bleu import bleu_with
from smt.metrics import BLEU
from smt.tuning.gains.sentence import DECAY, SentenceGain, Way
from smt.tuning.online import mira as readable
from smt.tuning.pool import Pool


class Lists(NamedTuple):
    features: Array
    data: Array
    indices: Array
    indptr: Array
    statistics: Array
    offsets: Array

    @classmethod
    def of(cls, pool: Pool) -> "Lists":
        sparse = pool.sparse
        none = (np.zeros(0), np.zeros(0), np.zeros(len(pool) + 1))
        layout = none if sparse is None else (sparse.data, sparse.indices, sparse.indptr)
        arrays = (pool.features, *layout, pool.statistics, pool.offsets)
        kinds = (np.float64, np.float64, np.int32, np.int64, np.float64, np.int64)
        return cls(
            *(np.require(a, kind, ["C", "W"]) for a, kind in zip(arrays, kinds, strict=True))
        )


def mira(
    pool: Pool, start: Weights, rng: Generator, *, cap: float, epochs: int, bleu: Way
) -> Iterator[Weights]:
    """Yield the averaged weights after each epoch. Other gains are left to the readable code."""
    if pool.metric != BLEU or bleu != "decayed":
        yield from readable.mira(pool, start, rng, cap=cap, epochs=epochs, bleu=bleu)
        return
    lists, weights = Lists.of(pool), pool.vector(start)
    history = SentenceGain(pool, pool.winners(pool.model_scores(weights)), bleu).history
    missing = np.zeros_like(weights)
    for steps in range(0, epochs * pool.sentences, pool.sentences):
        order = rng.permutation(pool.sentences)
        mira_epoch(lists, order, weights, missing, history, steps, float(cap), DECAY)
        yield pool.named(weights - missing / (steps + pool.sentences))


@kernel
def mira_epoch(
    lists: Lists,
    order: Array,
    weights: Array,
    missing: Array,
    history: Array,
    steps: int,
    cap: float,
    decay: float,
) -> None:
    """Mirrors one epoch of `learn`, with `mira_update` as its rule."""
    dense = lists.features.shape[1]
    difference = np.zeros(len(weights))  # all 0 between sentences
    columns, values = np.empty(len(weights), np.int64), np.empty(len(weights))  # where it is not
    for s in order:
        hope, fear, guess, shortfall = choose(lists, s, weights, history)
        count = dense
        for m in range(dense):
            columns[m], values[m] = m, lists.features[hope, m] - lists.features[fear, m]
        for row, sign in ((hope, 1.0), (fear, -1.0)):
            for cell in range(lists.indptr[row], lists.indptr[row + 1]):
                difference[dense + lists.indices[cell]] += sign * lists.data[cell]
        for row in (hope, fear):
            for cell in range(lists.indptr[row], lists.indptr[row + 1]):
                m = dense + lists.indices[cell]
                if difference[m] != 0:
                    columns[count], values[count], difference[m] = m, difference[m], 0.0
                    count += 1
        squared = 0.0
        for i in range(count):
            squared += values[i] * values[i]
        if squared > 0:
            step = min(cap, shortfall / squared)
            for i in range(count):
                weights[columns[i]] += step * values[i]
                missing[columns[i]] += steps * step * values[i]
        for k in range(len(history)):
            history[k] = decay * (history[k] + lists.statistics[guess, k])
        steps += 1


@inner
def choose(lists: Lists, s: int, weights: Array, history: Array) -> tuple[int, int, int, float]:
    """Return the rows of hope, fear and the model's guess, and by how much the hope falls short."""
    first, end, dense = lists.offsets[s], lists.offsets[s + 1], lists.features.shape[1]
    words = 0.0
    for row in range(first, end):
        words += lists.statistics[row, 9]
    words = history[9] + words / (end - first)
    hope = fear = guess = first
    most_hoped = most_feared = highest = -np.inf
    hoped = feared = 0.0  # gain - score
    for row in range(first, end):
        score = 0.0
        for m in range(dense):
            score += weights[m] * lists.features[row, m]
        for cell in range(lists.indptr[row], lists.indptr[row + 1]):
            score += weights[dense + lists.indices[cell]] * lists.data[cell]
        gain = words * bleu_with(history, lists.statistics, row)
        if score + gain > most_hoped:
            hope, most_hoped, hoped = row, score + gain, gain - score
        if score - gain > most_feared:
            fear, most_feared, feared = row, score - gain, gain - score
        if score > highest:
            guess, highest = row, score
    return hope, fear, guess, hoped - feared
