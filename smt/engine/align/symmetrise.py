"""The twin of `smt.align.symmetrise.grow_diag_final_and`, on grids of shape (pairs, J, I)."""

from typing import Any

import numpy as np

from smt.align.symmetrise import DEFAULT_SYMMETRISATION, symmetriser
from smt.engine.arrays import Array, Ragged, offsets_of
from smt.engine.compiler import inner, kernel


def links_of_grids(forward: Array, reverse: Array, symmetrisation: str) -> Ragged:
    """Merge the two directions. The rows are as `ragged_links` has them."""
    merge: Any = symmetriser(symmetrisation)  # `&` and `|` do for grids what they do for sets
    if symmetrisation == DEFAULT_SYMMETRISATION:
        merge = grow_diag_final_and
    grids = merge(forward, reverse)
    return Ragged(np.argwhere(grids)[:, 1:].astype(np.int16), offsets_of(grids.sum((1, 2))))


def grow_diag_final_and(forward: Array, reverse: Array) -> Array:
    forward, reverse = np.ascontiguousarray(forward), np.ascontiguousarray(reverse)
    links = forward & reverse
    grow(forward, reverse, links, links.max(axis=2, initial=0), links.max(axis=1, initial=0))
    return links


@inner
def touches(links: Array, p: int, j: int, i: int) -> bool:
    for row in range(max(j - 1, 0), min(j + 2, links.shape[1])):
        for column in range(max(i - 1, 0), min(i + 2, links.shape[2])):
            if links[p, row, column]:
                return True
    return False


@kernel
def grow(forward: Array, reverse: Array, links: Array, sources: Array, targets: Array) -> None:
    """Extend `links`. `sources` and `targets` say which words have a link."""
    pairs, source_length, target_length = links.shape
    for p in range(pairs):
        grew = True
        while grew:
            grew = False
            for j in range(source_length):
                for i in range(target_length):
                    offered = forward[p, j, i] or reverse[p, j, i]
                    needed = not (sources[p, j] and targets[p, i])
                    if offered and needed and touches(links, p, j, i):
                        links[p, j, i] = sources[p, j] = targets[p, i] = grew = True
        for direction in forward, reverse:
            for j in range(source_length):
                for i in range(target_length):
                    if direction[p, j, i] and not sources[p, j] and not targets[p, i]:
                        links[p, j, i] = sources[p, j] = targets[p, i] = True
