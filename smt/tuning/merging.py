"""Tuning on merged n-best lists, since decoding for every try of the weights is too slow.

An n-best list shows only what is good under the present weights. Optimised on it alone, they may
move to where some unseen bad translation wins. So decode again, and keep every candidate seen.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from smt.core import Weights
from smt.tuning.pool import Array, Pool


class Round(NamedTuple):
    """These weights gave these lists, and with them the pool had `candidates` candidates."""

    weights: Weights
    lists: Pool
    candidates: int


def merging_loop(
    decode: Callable[[Weights], Pool],
    improve: Callable[[Pool, Weights], Weights],
    weights: Weights,
) -> Iterator[Round]:
    """Decode, merge and optimise until nothing new appears. Yield after each decoding."""
    pool = lists = decode(weights)
    yield Round(weights, lists, len(pool))
    while (improved := improve(pool, weights)) != weights:
        weights, known = improved, len(pool)
        lists = decode(weights)
        pool = merge(pool, lists)
        yield Round(weights, lists, len(pool))
        if len(pool) == known:
            return


def merge(pool: Pool, lists: Pool) -> Pool:
    """Return the pool with each sentence's new candidates after its old ones.

    A candidate is new if its features or its statistics are: an optimiser sees nothing else.
    """
    names = tuple(dict.fromkeys(pool.names + lists.names))
    sparse_names = tuple(dict.fromkeys(pool.sparse_names + lists.sparse_names))
    pool, lists = widened(pool, names, sparse_names), widened(lists, names, sparse_names)
    old_prints, new_prints = fingerprints(pool), fingerprints(lists)
    rows: list[int] = []
    added = [0]
    for old, new in zip(pool.lists, lists.lists, strict=True):
        seen = set(old_prints[old].tolist())
        for row, fingerprint in enumerate(new_prints[new].tolist(), new.start):
            if fingerprint not in seen:
                seen.add(fingerprint)
                rows.append(row)
        added.append(len(rows))
    places = np.repeat(pool.offsets[1:], np.diff(added))
    return replace(
        pool,
        features=np.insert(pool.features, places, lists.features[rows], axis=0),
        statistics=np.insert(pool.statistics, places, lists.statistics[rows], axis=0),
        offsets=pool.offsets + added,
        sparse=insert_sparse(pool.sparse, places, lists.sparse[rows]) if sparse_names else None,
    )


def fingerprints(pool: Pool) -> Array:
    """Return a number for each candidate: its features and statistics under arbitrary weights."""
    rng = np.random.default_rng(0)
    features = pool.model_scores(rng.normal(size=len(pool.names + pool.sparse_names)))
    statistics = np.einsum("nk,k->n", pool.statistics, rng.normal(size=pool.statistics.shape[1]))
    return np.round(features + statistics, 10)  # a decoder's sums differ in their last bits


def widened(pool: Pool, names: tuple[str, ...], sparse_names: tuple[str, ...]) -> Pool:
    """Return the pool with these columns, which include its own. The others hold 0."""
    if names != pool.names:
        features = np.zeros((len(pool), len(names)))
        features[:, [names.index(name) for name in pool.names]] = pool.features
        pool = replace(pool, names=names, features=features)
    if sparse_names != pool.sparse_names:
        from scipy.sparse import csr_array

        column = {name: n for n, name in enumerate(sparse_names)}
        moved = np.array([column[name] for name in pool.sparse_names], int)
        old = csr_array((len(pool), 0)) if pool.sparse is None else pool.sparse
        sparse = csr_array((old.data, moved[old.indices], old.indptr), (len(pool), len(column)))
        pool = replace(pool, sparse_names=sparse_names, sparse=sparse)
    return pool


def insert_sparse(matrix: Any, places: Array, rows: Any) -> Any:
    """Do for the rows of a sparse matrix what `np.insert` does for those of an array."""
    from scipy.sparse import vstack

    old, new = matrix.shape[0], rows.shape[0]
    order = np.insert(np.arange(old), places, np.arange(old, old + new))
    return vstack([matrix, rows], format="csr")[order]
