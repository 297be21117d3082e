"""Telling states and outputs apart by 64-bit hashes, in a table with open addressing."""

from smt.engine.arrays import MULTIPLIER, Array
from smt.engine.compiler import inner


@inner
def mix(value: int, more: int) -> int:
    """Return the hash of a sequence, given the hash of all but its last number."""
    value = (value + more + 1) * MULTIPLIER
    return value ^ (value >> 32)


@inner
def slot_of(keys: Array, mask: int, key: int) -> int:
    """Return where a key stands in `keys[:mask + 1]`, or the free place (0) where it belongs."""
    slot = (key >> 1) & mask
    while keys[slot] != 0 and keys[slot] != key:
        slot = (slot + 1) & mask
    return slot
