"""Online learning: look at one sentence, change the weights a little, go on to the next.

The methods differ only in their update rule. A rule sees just the features that occur in the
sentence's list, so a step costs the same whether the model has ten features or a million.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.core.parallel import pieces
from smt.tuning.gains.sentence import SentenceGain, Way
from smt.tuning.pool import Array, Decode, Pool


class Example(NamedTuple):
    """One sentence's list: each candidate's row of features, its model score and its gain."""

    names: Sequence[str]
    features: Array
    scores: Array
    gains: Array


Rule = Callable[[Array, Example], Array]  # from the weights of the example's names to new ones


def learn(
    pool: Pool,
    start: Weights,
    rng: Generator,
    rule: Rule,
    epochs: int,
    bleu: Way,
    decode: Decode | None = None,
    batch: int = 1,
    averaged: bool = True,
) -> Iterator[Weights]:
    """Yield the weights after each epoch: the last, or the mean of those after every sentence.

    Sentences come in random order. With `decode`, each `batch` of them is translated with the
    latest weights; without, its lists are the pool's.
    """
    gain = SentenceGain(pool, pool.winners(pool.model_scores(pool.vector(start))), bleu)
    weights: defaultdict[str, float] = defaultdict(float, start)
    # A change made after t of T steps is missing from t of them, so mean = last - Σ t · change / T.
    # That spares adding up all the weights at every step.
    missing: defaultdict[str, float] = defaultdict(float)
    steps = 0
    for _ in range(epochs):
        for sentences in pieces(rng.permutation(pool.sentences).tolist(), batch):
            lists = decode(dict(weights), sentences) if decode else pool
            for position, sentence in enumerate(sentences):
                rows = lists.lists[position if decode else sentence]
                names, features = features_in(lists, rows)
                old = np.array([weights[name] for name in names])
                scores = np.einsum("nm,m->n", features, old)
                statistics = lists.statistics[rows]
                new = rule(old, Example(names, features, scores, gain.of(sentence, statistics)))
                for name, change in zip(names, (new - old).tolist(), strict=True):
                    weights[name] += change
                    missing[name] += steps * change
                gain.keep(sentence, statistics[scores.argmax()])
                steps += 1
        yield {n: w - missing[n] / steps for n, w in weights.items()} if averaged else dict(weights)


def features_in(pool: Pool, rows: slice) -> tuple[Sequence[str], Array]:
    """Return the names of the features that occur in these rows, and a column for each."""
    if pool.sparse is None:
        return pool.names, pool.features[rows]
    ends = pool.sparse.indptr[rows.start : rows.stop + 1]
    cells, candidates = slice(ends[0], ends[-1]), np.arange(len(ends) - 1)
    used, columns = np.unique(pool.sparse.indices[cells], return_inverse=True)
    block = np.zeros((len(candidates), len(used)))
    np.add.at(block, (np.repeat(candidates, np.diff(ends)), columns), pool.sparse.data[cells])
    names = pool.names + tuple(pool.sparse_names[m] for m in used.tolist())
    return names, np.hstack([pool.features[rows], block])
