"""Adding features to flat lists and sorting them. Mirrors `smt.rerank.reranking`."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from smt.core import Weights
from smt.engine.arrays import Array
from smt.engine.lists import FlatLists


def sentence_numbers(lists: FlatLists) -> Array:
    """Return, for each candidate, the number of its sentence."""
    return np.repeat(np.arange(len(lists.offsets) - 1), np.diff(lists.offsets))


def with_columns(lists: FlatLists, columns: Mapping[str, Array]) -> FlatLists:
    """Return the lists with these features, each in place of any that has its name."""
    merged = {**dict(zip(lists.names, lists.features.T, strict=True)), **columns}
    features = np.empty((len(lists.scores), len(merged)))
    for m, column in enumerate(merged.values()):
        features[:, m] = column
    return replace(lists, names=tuple(merged), features=features)


def rerank(lists: FlatLists, weights: Weights) -> FlatLists:
    """Return every list with its scores under these weights, best first."""
    scores = np.einsum("nm,m->n", lists.features, [weights.get(name, 0.0) for name in lists.names])
    if lists.sparse is not None:
        scores += lists.sparse @ np.array([weights.get(name, 0.0) for name in lists.sparse_names])
    order = np.lexsort((-scores, sentence_numbers(lists)))
    return replace(lists, scores=scores).take(order, lists.offsets)
