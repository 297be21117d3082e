"""The joint model's events for many pairs at once. Mirrors `smt.rerank.neural.events`.

Pair p is row p of the sources, the targets and the links. Its events are consecutive rows of one
uint16 table, laid out as in the original.
"""

import numpy as np

from smt.engine.arrays import Array, Ragged, offsets_of
from smt.engine.compiler import inner, kernel
from smt.rerank.neural import events as original

# Numba would freeze the original's constants into its cache, so they travel as an argument.
SHAPE = (original.HISTORY, original.REACH, original.ENDING, original.FLAGS, original.FARTHEST)
MARKS = (original.START, original.END, original.FINISH)
NEVER = 1 << 30


def events(sources: Ragged, targets: Ragged, links: Ragged, view: original.View) -> Ragged:
    """Return each pair's events. A pair's links must be sorted, and lie inside it."""
    given, produced = (targets, sources) if view.inverse else (sources, targets)
    ends = np.array(links.values[:, ::-1] if view.inverse else links.values, np.int16, order="C")
    offsets = offsets_of(produced.lengths() + 1)
    table = np.empty((offsets[-1], original.SLOTS + 2), np.uint16)
    longest = max(int(n.max(initial=0)) for n in (given.lengths(), produced.lengths(), ends))
    scratch = np.empty((4, longest + 2), np.int64)
    _events(*given, *produced, ends, links.offsets, view.backward, SHAPE, MARKS, scratch, table)
    return Ragged(table, offsets)


@kernel
def _events(
    given_words: Array,
    given_at: Array,
    produced_words: Array,
    produced_at: Array,
    links: Array,
    links_at: Array,
    backward: bool,
    shape: tuple[int, int, int, int, int],
    marks: tuple[int, int, int],
    scratch: Array,
    table: Array,
) -> None:
    history, reach, ending, flags, farthest = shape
    at, translated_at = scratch[0], scratch[1]
    row = 0
    for p in range(len(given_at) - 1):
        given = given_words[given_at[p] : given_at[p + 1]]
        produced = produced_words[produced_at[p] : produced_at[p + 1]]
        length = len(produced)
        _affiliate(links[links_at[p] : links_at[p + 1]], len(given), length, backward, scratch)
        for i in range(length + 1):
            event, j, before = table[row + i], at[i], at[i - 1] if i else -1
            for k in range(history):
                event[k] = _word(produced, i - 1 - k, backward, marks)
            for k in range(2 * reach + 1):
                event[history + k] = _word(given, j - reach + k, False, marks)
            slot = history + 2 * reach + 1
            event[slot] = _word(given, before, False, marks)
            for k in range(ending):
                event[slot + 1 + k] = _word(given, len(given) - 2 - k, False, marks)
            left = right = 0
            for k in range(flags):
                left += (j - 1 - k >= 0 and translated_at[j - 1 - k] < i) << k
                right += (j + 1 + k < len(given) and translated_at[j + 1 + k] < i) << k
            event[-5] = min(max(j - before, -farthest), farthest) + farthest
            event[-4], event[-3] = left, right
            event[-2], event[-1] = _word(produced, i, backward, marks), marks[2]
            if 0 < i < length:
                table[row + i - 1, -1] = event[-5]
        row += length + 1


@inner
def _affiliate(links: Array, given: int, produced: int, backward: bool, scratch: Array) -> None:
    """Mirrors `affiliations`, and notes the step at which each given word is first translated."""
    at, translated_at, count, seen = scratch[0], scratch[1], scratch[2], scratch[3]
    for k in range(max(given, produced) + 1):
        translated_at[k], count[k], seen[k] = NEVER, 0, 0
    for sweep in range(2):
        for k in range(len(links)):
            j, i = links[k, 0], produced - 1 - links[k, 1] if backward else links[k, 1]
            if sweep == 0:
                translated_at[j] = min(translated_at[j], i)
                count[i] += 1
            else:
                if seen[i] == (count[i] - 1) // 2:
                    at[i] = j
                seen[i] += 1
    at[produced] = given
    for i in range(produced - 1, -1, -1):
        if count[i] == 0:
            at[i] = at[i + 1]


@inner
def _word(words: Array, position: int, backward: bool, marks: tuple[int, int, int]) -> int:
    if position < 0 or position >= len(words):
        return marks[0] if position < 0 else marks[1]
    return words[len(words) - 1 - position if backward else position]


def distinct_rows(table: Array) -> tuple[Array, Array]:
    """Return the distinct rows in order of appearance, and each row's number among them."""
    firsts, numbers = np.empty((2, len(table)), np.int64)
    slots = np.full(1 << (2 * len(table)).bit_length(), -1, np.int64)
    return table[firsts[: _number_rows(table, slots, firsts, numbers)]], numbers


@kernel
def _number_rows(table: Array, slots: Array, firsts: Array, numbers: Array) -> int:
    count = 0
    for row in range(len(table)):
        slot = 0
        for value in table[row]:
            slot = (slot + value) * 0x61C8864680B583EB
        slot >>= 32
        differences = 1
        while differences:
            slot = (slot + 1) & (len(slots) - 1)
            if slots[slot] < 0:
                slots[slot], firsts[count] = count, row
                count += 1
            differences = 0
            for k in range(table.shape[1]):
                differences |= table[row, k] ^ table[firsts[slots[slot]], k]
        numbers[row] = slots[slot]
    return count
