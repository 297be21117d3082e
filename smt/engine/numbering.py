"""Numbering 64-bit keys in the order in which they first appear, by hashing instead of sorting."""

import numpy as np

from smt.engine.arrays import MULTIPLIER, Array
from smt.engine.compiler import kernel


class Numbering:
    """`slots` is a hash table of numbers, at most half full, with -1 in an empty slot.

    >>> numbering = Numbering()
    >>> numbering.add(np.array([70, 20, 70])).tolist(), numbering.add(np.array([5, 20])).tolist()
    ([0, 1, 0], [2, 1])
    >>> numbering.keys.tolist()
    [70, 20, 5]
    """

    def __init__(self, expected: int = 1) -> None:
        self.count, self._keys = 0, np.empty(0, np.int64)
        self._make_room(expected)

    @property
    def keys(self) -> Array:
        """The key of each number."""
        return self._keys[: self.count]

    def add(self, keys: Array) -> Array:
        """Return the number of each key, as int32."""
        keys, numbers, done = np.ascontiguousarray(keys), np.empty(len(keys), np.int32), 0
        while True:
            taken, self.count = _add(
                self._slots, self._keys, self.count, keys[done:], numbers[done:]
            )
            if (done := done + taken) == len(keys):
                return numbers
            self._make_room(2 * self.count)

    def _make_room(self, size: int) -> None:
        size, known = 1 << max(size - 1, 1).bit_length(), self.keys
        self._slots, self._keys = np.full(2 * size, -1, np.int32), np.empty(size, np.int64)
        _add(self._slots, self._keys, 0, known, np.empty(len(known), np.int32))


@kernel
def _add(slots: Array, known: Array, count: int, keys: Array, numbers: Array) -> tuple[int, int]:
    """Number keys until `known` is full. Return how many were taken, and how many are known."""
    mask = len(slots) - 1
    for n in range(len(keys)):
        slot = ((keys[n] ^ keys[n] >> 29) * MULTIPLIER >> 32) & mask
        while slots[slot] >= 0 and known[slots[slot]] != keys[n]:
            slot = (slot + 1) & mask
        if slots[slot] < 0:
            if count == len(known):
                return n, count
            slots[slot], known[count] = count, keys[n]
            count += 1
        numbers[n] = slots[slot]
    return len(keys), count


def firsts(numbers: Array) -> Array:
    """Return where each number appears first.

    >>> firsts(np.array([0, 1, 0, 2])).tolist()
    [0, 1, 3]
    """
    return np.flatnonzero(np.diff(np.maximum.accumulate(numbers), prepend=-1))
