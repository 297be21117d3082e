"""Tuning on merged n-best lists, since decoding for every try of the weights is too slow.

An n-best list shows only what is good under the present weights. Optimised on it alone, they may
move to where some unseen bad translation wins. So decode again, and keep every candidate seen.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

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
    added = []  # for each sentence, the rows of its new candidates
    for old, new in zip(pool.lists, lists.lists, strict=True):
        seen, rows = set(old_prints[old].tolist()), []
        for row, fingerprint in enumerate(new_prints[new].tolist(), new.start):
            if fingerprint not in seen:
                seen.add(fingerprint)
                rows.append(row)
        added.append(np.array(rows, int))

    def joined(old: Array, new: Array) -> Array:
        pairs = zip(pool.lists, added, strict=True)
        return np.concatenate([part for own, rows in pairs for part in (old[own], new[rows])])

    sparse = None
    if sparse_names:
        from scipy.sparse import vstack

        order = joined(np.arange(len(pool)), len(pool) + np.arange(len(lists)))
        sparse = vstack([pool.sparse, lists.sparse], format="csr")[order]
    return replace(
        pool,
        features=joined(pool.features, lists.features),
        statistics=joined(pool.statistics, lists.statistics),
        offsets=pool.offsets + np.cumsum([0, *map(len, added)]),
        sparse=sparse,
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
