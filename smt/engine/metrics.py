"""BLEU statistics for whole n-best lists. Mirrors `smt.metrics.bleu_statistics`.

A sentence's reference n-grams form a prefix tree, kept in a small hash table: a node is a slot,
and `keys[slot]` packs its parent's slot with its word. `allowed[slot]` is the n-gram's clipping
count. A candidate walks down the tree from each of its positions, and stops at the first miss.
"""

from collections.abc import Sequence

import numpy as np

from smt.core import SmtError, Tokens
from smt.engine.arrays import Array, Vocabulary, offsets_of
from smt.engine.compiler import inner, kernel
from smt.engine.lists import FlatLists
from smt.metrics.bleu import ORDER
from smt.metrics.metric import as_references

FREE = -1


def bleu_statistics(lists: FlatLists, references: Sequence[Sequence[Tokens]]) -> Array:
    """Return ten statistics for each candidate. `references[s]` lists sentence s's references."""
    if len(references) != len(lists.offsets) - 1:
        raise SmtError(
            f"There are {len(lists.offsets) - 1:,} n-best lists but references for "
            f"{len(references):,} sentences. Give each list its references."
        )
    usable = [as_references(entry) for entry in references]
    vocabulary = Vocabulary()
    wanted = vocabulary.add([reference for entry in usable for reference in entry])
    owners = offsets_of([len(entry) for entry in usable])
    given = vocabulary.lookup(lists.vocabulary, len(vocabulary))[lists.words.values]
    most_words = int(np.diff(wanted.offsets[owners]).max(initial=0))
    scratch = np.empty((4, 1 << (4 * ORDER * most_words).bit_length()), np.int64)
    statistics = np.zeros((lists.words.size, 2 * ORDER + 2))
    ends, offsets = (np.array(part, np.int64) for part in (lists.words.offsets, lists.offsets))
    _statistics(given, ends, offsets, wanted.values, wanted.offsets, owners, scratch, statistics)
    return statistics


@kernel
def _statistics(
    given: Array,
    given_at: Array,
    candidates: Array,
    wanted: Array,
    wanted_at: Array,
    references: Array,
    scratch: Array,
    statistics: Array,
) -> None:
    keys, allowed, used, user = scratch[0], scratch[1], scratch[2], scratch[3]
    for s in range(len(candidates) - 1):
        mask = 1
        while mask < 2 * ORDER * (wanted_at[references[s + 1]] - wanted_at[references[s]]):
            mask = 2 * mask + 1
        mask &= len(keys) - 1
        for slot in range(mask + 1):
            keys[slot], allowed[slot], user[slot] = FREE, 0, FREE
        for r in range(references[s], references[s + 1]):
            for start in range(wanted_at[r], wanted_at[r + 1]):
                node = mask + 1  # the root
                for position in range(start, min(start + ORDER, wanted_at[r + 1])):
                    key = node << 32 | wanted[position]
                    node = _find(keys, mask, key)
                    keys[node] = key
                    allowed[node] = max(allowed[node], _count(used, user, node, 2 * r))
        for c in range(candidates[s], candidates[s + 1]):
            end, length = given_at[c + 1], given_at[c + 1] - given_at[c]
            for start in range(given_at[c], end):
                node = mask + 1
                for n in range(min(ORDER, end - start)):
                    node = _find(keys, mask, node << 32 | given[start + n])
                    if keys[node] == FREE:
                        break
                    statistics[c, n] += _count(used, user, node, 2 * c + 1) <= allowed[node]
            for n in range(ORDER):
                statistics[c, ORDER + n] = max(length - n, 0)
            statistics[c, -2] = length
            statistics[c, -1] = _closest(wanted_at, references[s], references[s + 1], length)


@inner
def _find(keys: Array, mask: int, key: int) -> int:
    """Return the key's slot, or the free one where it belongs."""
    slot = (key * 0x61C8864680B583EB >> 40) & mask
    while keys[slot] != FREE and keys[slot] != key:
        slot = (slot + 1) & mask
    return slot


@inner
def _count(used: Array, user: Array, node: int, sentence: int) -> int:
    """Count the node once more. A count left by another sentence is void, so none is ever reset."""
    used[node] = used[node] + 1 if user[node] == sentence else 1
    user[node] = sentence
    return used[node]


@inner
def _closest(offsets: Array, first: int, end: int, length: int) -> int:
    """Mirrors `closest_length`."""
    best = offsets[first + 1] - offsets[first]
    for r in range(first + 1, end):
        other = offsets[r + 1] - offsets[r]
        if 2 * abs(other - length) + (other > best) <= 2 * abs(best - length):
            best = other
    return best
