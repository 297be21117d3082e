"""The twin of `WordPairs.find(pair_keys(batch))`: hash tables in place of binary search.

Each target word e has its own table, `slots[starts[e]:starts[e + 1]]`, so that the look-ups of one
sentence stay close in memory. The last table, which is empty, serves unknown words. A slot holds
f and the number of the pair (f, e). An empty slot holds -1 and the number for words that never met.
"""

from threading import Lock
from weakref import WeakKeyDictionary

import numpy as np

from smt.align.bitext import UNKNOWN, Batch
from smt.align.table import TranslationTable, WordPairs
from smt.engine.arrays import Array, offsets_of
from smt.engine.compiler import inner, kernel

_tables: WeakKeyDictionary[WordPairs, tuple[Array, Array]] = WeakKeyDictionary()
_building = Lock()


def look_up(table: TranslationTable, batch: Batch) -> tuple[Array, Array]:
    """Return each cell's word pair and its value, both of shape (pairs, J, 1 + I)."""
    target = batch.null_and_target()
    cells = np.empty((*batch.source.shape, target.shape[1]), np.intp)
    find_cells(*hash_tables(table.pairs), batch.source, target, cells)
    return cells, table.values.take(cells)


def hash_tables(pairs: WordPairs) -> tuple[Array, Array]:
    """Return the slots and the starts, which are built once and live as long as the pairs."""
    with _building:
        if pairs not in _tables:
            sizes = np.bincount(pairs.target, minlength=len(pairs.target_words) + 1)
            starts = offsets_of(sizes + sizes // 2 + 1)
            slots = np.empty((starts[-1], 2), np.int32)
            slots[:] = UNKNOWN, len(pairs.keys)
            fill_slots(slots, starts, pairs.keys)
            _tables[pairs] = slots, starts
        return _tables[pairs]


@inner
def slot_of(slots: Array, start: int, end: int, f: int) -> int:
    """Return the slot that holds f, or else the empty one where it belongs."""
    slot = start + ((f * 2654435761 & 0xFFFFFFFF) * (end - start) >> 32)  # Fibonacci hashing
    while slots[slot, 0] != f and slots[slot, 0] >= 0:
        slot = slot + 1 if slot + 1 < end else start
    return slot


@kernel
def fill_slots(slots: Array, starts: Array, keys: Array) -> None:
    for number in range(len(keys)):
        e, f = keys[number] >> 32, keys[number] & 0xFFFFFFFF
        slot = slot_of(slots, starts[e], starts[e + 1], f)
        slots[slot, 0], slots[slot, 1] = f, number


@kernel
def find_cells(slots: Array, starts: Array, source: Array, target: Array, cells: Array) -> None:
    for p in range(len(source)):
        for i in range(target.shape[1]):
            e = target[p, i] if target[p, i] >= 0 else len(starts) - 2
            start, end = starts[e], starts[e + 1]
            for j in range(source.shape[1]):
                cells[p, j, i] = slots[slot_of(slots, start, end, source[p, j]), 1]
