"""Decoding piece by piece, perhaps in other processes, and joining the pieces' lists."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np

from smt.core import Weights
from smt.core.parallel import pieces
from smt.engine.arrays import Ragged, Vocabulary, join, offsets_of
from smt.engine.lists import FlatLists
from smt.model.engines import Decode, Sentences

PIECE = 128  # sentences; each piece looks its phrases up afresh


def decoder_in_pieces(
    decode_piece: Callable[[Weights, int, Sentences], FlatLists],
    sentences: Sentences,
    executor: Executor,
) -> Decode:
    def decode(weights: Weights, n: int, indices: Sequence[int] | None = None) -> FlatLists:
        chosen = sentences if indices is None else [sentences[index] for index in indices]
        work = partial(decode_piece, dict(weights), n)
        return concatenate(list(executor.map(work, pieces(chosen, PIECE))))

    return decode


def concatenate(parts: Sequence[FlatLists]) -> FlatLists:
    """Return the lists of all parts, each of which numbers its words and features its own way."""
    words = Vocabulary(word for part in parts for word in part.vocabulary)
    names = Vocabulary(name for part in parts for name in part.names)
    sparse_names = Vocabulary(sorted({name for part in parts for name in part.sparse_names}))
    rows = offsets_of([len(part.scores) for part in parts])
    features = np.zeros((rows[-1], len(names)))
    for part, start in zip(parts, rows, strict=False):
        features[start : start + len(part.scores), names.lookup(part.names)] = part.features
    renumbered = [
        Ragged(words.lookup(part.vocabulary)[part.words.values], part.words.offsets)
        for part in parts
    ]
    return FlatLists(
        offsets_of(np.concatenate([np.diff(part.offsets) for part in parts])),
        words.words,
        join(renumbered),
        tuple(names.words),
        features,
        np.concatenate([part.scores for part in parts]),
        join([part.segments for part in parts]),
        join([part.links for part in parts]),
        tuple(sparse_names.words),
        stack_sparse(parts, sparse_names) if len(sparse_names) else None,
    )


def stack_sparse(parts: Sequence[FlatLists], names: Vocabulary) -> Any:
    from scipy.sparse import csr_array, vstack

    def widened(part: FlatLists) -> Any:
        shape, old = (len(part.scores), len(names)), part.sparse
        if old is None:
            return csr_array(shape)
        return csr_array(
            (old.data, names.lookup(part.sparse_names)[old.indices], old.indptr), shape
        )

    return vstack(list(map(widened, parts)), format="csr")
