"""The work on one shard of the corpus. It needs nothing but its arguments, so it runs anywhere.

Both directions share one grid for each sentence pair: cell (j, i) is the word pair (f_j, e_i), with
NULL at j = 0 and at i = 0. A shard numbers its word pairs as they appear in those grids. Row n of
`t` is (t(f | e), t(e | f)) for pair number n, and row n of `counts` lies beside it.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from smt.align.aligner import likeliest_links
from smt.align.bitext import Batch, Bitext
from smt.align.em import Expectation
from smt.align.hmm import Hmm
from smt.engine.align.hmm import forward_backward
from smt.engine.align.symmetrise import links_of_grids
from smt.engine.arrays import Array, Ragged, join
from smt.engine.compiler import inner, kernel
from smt.engine.numbering import Numbering

CELLS_PER_SHARD = 1 << 20

Shard = list[Batch]


def shards_of(bitext: Bitext) -> list[Shard]:
    shards: list[Shard] = []
    room = 0
    for batch in bitext.batches:
        if room <= 0:
            shards.append([])
            room = CELLS_PER_SHARD
        shards[-1].append(batch)
        room -= batch.source.size * batch.target.shape[1]
    return shards


def grid_of(batch: Batch, numbering: Numbering) -> Array:
    """Return the number of each cell's word pair. Its key has e in the upper half, f below."""
    source, target = batch.swapped().null_and_target(), batch.null_and_target()
    keys = target[:, None, :].astype(np.int64) << 32 | source[:, :, None]
    return numbering.add(keys.ravel()).reshape(keys.shape)


def word_pairs(shard: Shard) -> Array:
    """Return the key of each of the shard's word pairs."""
    numbering = Numbering(CELLS_PER_SHARD // 4)
    for batch in shard:
        grid_of(batch, numbering)
    return numbering.keys


def both_ways(
    models: Sequence[Any], shard: Shard, t: Array
) -> Iterator[tuple[Array, Expectation, Expectation]]:
    """Mirror `e_step` in each direction, batch by batch. The models need no table."""
    numbering, t = Numbering(len(t)), t.astype(np.float64, copy=False)
    paths = [forward_backward] if isinstance(models[0], Hmm) else []
    for batch in shard:
        grid = grid_of(batch, numbering)
        pairs, rows, columns = grid.shape
        one, other = np.empty((pairs, rows - 1, columns)), np.empty((pairs, columns - 1, rows))
        look_up_both(t, grid, one, other)
        yield (
            grid,
            models[0].expect(one, batch, *paths),
            models[1].expect(other, batch.swapped(), *paths),
        )


def expected_counts(models: Sequence[Any], shard: Shard, t: Array) -> tuple[Array, Array]:
    """Mirror `joint_e_step` and `Tally.add`: count the word pairs, and each direction's jumps."""
    counts, jumps = np.zeros(t.shape), np.zeros(())
    for grid, one, other in both_ways(models, shard, t):
        count_agreed(grid, one.posteriors, other.posteriors, counts)
        jumps = jumps + np.array([one.counts, other.counts])
    return counts, jumps


def shard_links(models: Sequence[Any], symmetrisation: str, shard: Shard, t: Array) -> Ragged:
    """Mirror `Aligner.align`, with the rows in the order of the batches."""
    found = []
    for _, one, other in both_ways(models, shard, t):
        forward = likeliest_links(other.posteriors).transpose(0, 2, 1)
        found.append(links_of_grids(forward, likeliest_links(one.posteriors), symmetrisation))
    return join(found)


@kernel
def look_up_both(t: Array, grid: Array, one: Array, other: Array) -> None:
    for p in range(len(grid)):
        for j in range(grid.shape[1]):
            for i in range(grid.shape[2]):
                if j:
                    one[p, j - 1, i] = t[grid[p, j, i], 0]
                if i:
                    other[p, i - 1, j] = t[grid[p, j, i], 1]


@kernel
def count_agreed(grid: Array, one: Array, other: Array, counts: Array) -> None:
    """Mirror `agree`, and add what it leaves to the counts."""
    for p in range(len(grid)):
        for j in range(1, grid.shape[1]):
            for i in range(1, grid.shape[2]):
                one[p, j - 1, i] = other[p, i - 1, j] = one[p, j - 1, i] * other[p, i - 1, j]
        for j in range(1, grid.shape[1]):
            share = 1 / row_sum(one, p, j - 1)
            for i in range(grid.shape[2]):
                counts[grid[p, j, i], 0] += share * one[p, j - 1, i]
        for i in range(1, grid.shape[2]):
            share = 1 / row_sum(other, p, i - 1)
            for j in range(grid.shape[1]):
                counts[grid[p, j, i], 1] += share * other[p, i - 1, j]


@inner
def row_sum(posteriors: Array, p: int, row: int) -> float:
    total = 0.0
    for n in range(posteriors.shape[2]):
        total += posteriors[p, row, n]
    return total
