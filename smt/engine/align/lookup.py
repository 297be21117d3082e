"""The twin of `WordPairs.find(pair_keys(batch))`: a hash table in place of binary search.

`slots` has a power of two entries, each the number of a word pair or, if empty, the number of
pairs. That is also the answer for words that never met. Collisions go on to the next slot.
"""

from threading import Lock
from weakref import WeakKeyDictionary

import numpy as np

from smt.align.bitext import Batch
from smt.align.table import TranslationTable, WordPairs
from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel

_slots: WeakKeyDictionary[WordPairs, Array] = WeakKeyDictionary()
_building = Lock()


def look_up(table: TranslationTable, batch: Batch) -> tuple[Array, Array]:
    """Return each cell's word pair and its value, both of shape (pairs, J, 1 + I)."""
    keys, target = table.pairs.keys, batch.null_and_target()
    shape = (*batch.source.shape, target.shape[1])
    cells, t = np.empty(shape, np.intp), np.empty(shape)
    find_cells(slots_of(table.pairs), keys, table.values, batch.source, target, cells, t)
    return cells, t


def slots_of(pairs: WordPairs) -> Array:
    with _building:
        if pairs not in _slots:
            size = len(pairs.keys)
            _slots[pairs] = np.full(2 << size.bit_length(), size, np.int32)
            fill_slots(_slots[pairs], pairs.keys)
        return _slots[pairs]


@inner
def home(slots: Array, key: int) -> int:
    return ((key ^ key >> 19) * 0x2545F4914F6CDD1D >> 32) & (len(slots) - 1)


@inner
def slot_of(slots: Array, keys: Array, key: int) -> int:
    """Return the slot that holds the key, or else the empty one where it belongs."""
    slot = home(slots, key)
    while slots[slot] != len(keys) and keys[slots[slot]] != key:
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@kernel
def fill_slots(slots: Array, keys: Array) -> None:
    for number in range(len(keys)):
        slots[slot_of(slots, keys, keys[number])] = number


@kernel
def find_cells(
    slots: Array, keys: Array, values: Array, source: Array, target: Array, cells: Array, t: Array
) -> None:
    """Guess that every key is in its first slot, then mend the few that are not.

    With no branch in the first two loops, the processor waits for many cache misses at once.
    """
    found = np.empty(t.shape[1:], np.int64)
    for p in range(len(source)):
        for j in range(source.shape[1]):
            for i in range(target.shape[1]):
                cells[p, j, i] = slots[home(slots, target[p, i] << 32 | source[p, j])]
        for j in range(source.shape[1]):
            for i in range(target.shape[1]):
                found[j, i] = keys[min(cells[p, j, i], len(keys) - 1)]
                t[p, j, i] = values[cells[p, j, i]]
        for j in range(source.shape[1]):
            for i in range(target.shape[1]):
                key = target[p, i] << 32 | source[p, j]
                if found[j, i] != key:
                    cells[p, j, i] = slots[slot_of(slots, keys, key)]
                    t[p, j, i] = values[cells[p, j, i]]
