"""A binary heap in an array of `HEAP_ENTRY`: the highest key is on top, then the highest value."""

from smt.engine.arrays import Array
from smt.engine.compiler import inner


@inner
def above(key: float, value: int, other_key: float, other_value: int) -> bool:
    return (key > other_key) | ((key == other_key) & (value > other_value))


@inner
def sink(heap: Array, size: int, at: int, key: float, value: int) -> None:
    """Put an entry in place of the one at `at`, and move it down to where it belongs."""
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size:
            left, right = heap[child], heap[child + 1]
            child += above(right.key, right.value, left.key, left.value)
        if not above(heap[child].key, heap[child].value, key, value):
            break
        heap[at].key, heap[at].value = heap[child].key, heap[child].value
        at = child
    heap[at].key, heap[at].value = key, value


@inner
def heapify(heap: Array, size: int) -> None:
    for at in range(size // 2 - 1, -1, -1):
        sink(heap, size, at, heap[at].key, heap[at].value)


@inner
def drop_top(heap: Array, size: int) -> int:
    """Remove the top entry, and return the new size."""
    sink(heap, size - 1, 0, heap[size - 1].key, heap[size - 1].value)
    return size - 1


@inner
def push(heap: Array, size: int, key: float, value: int) -> int:
    """Add an entry, and return the new size."""
    at = size
    while at > 0 and above(key, value, heap[(at - 1) >> 1].key, heap[(at - 1) >> 1].value):
        heap[at].key, heap[at].value = heap[(at - 1) >> 1].key, heap[(at - 1) >> 1].value
        at = (at - 1) >> 1
    heap[at].key, heap[at].value = key, value
    return size + 1
