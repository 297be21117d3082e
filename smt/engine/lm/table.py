"""An n-gram model as an automaton in one array of 16-byte records.

A state is the index of its header. Its arcs, one for each n-gram that continues it, come right
after the header in a small hash table of their own, so most states fit into one cache line.

    record   key                  weight                 next
    header   HEADER + capacity    log back-off weight    the state to back off to
    arc      scramble(word)       log probability        the state after the word, minimised
    empty    EMPTY

An arc's home is `key · capacity >> 31` records after the first slot. Arcs are sorted by key and
stand at their home or just after it, so a search walks on only while it sees smaller keys. Empty
records and the next header have larger keys than any arc: there is no wrapping and no bounds check.

State 0 has no context. It has an arc for every word, at index 1 + word. States of shorter contexts
come first, and all indices are relative, so a table may be a slice of a larger array.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from smt.engine.arrays import Array

RECORD = np.dtype([("key", "<u4"), ("next", "<i4"), ("weight", "<f8")], align=True)
NARROW = np.dtype([("key", "<u4"), ("next", "<i4"), ("weight", "<f2")])  # for files only
KEY_BITS = 31
HEADER = 1 << KEY_BITS
EMPTY = 2 * HEADER - 1
SCRAMBLER = 1327217885  # 2^31 over the golden ratio: odd, so no two words share a key


class Level(NamedTuple):
    """The n-grams of one order. Number 0 is the empty context; then come all levels in turn."""

    context: Array  # the number of the n-gram without its last word
    suffix: Array  # the number of the longest shorter n-gram, or state, that ends this one
    word: Array  # the unigrams' are 0, 1, 2, ...
    log_probability: Array
    backoff: Array


def scramble(words: Array) -> Array:
    return words.astype(np.int64) * SCRAMBLER % HEADER


def unscramble(keys: Array) -> Array:
    return keys.astype(np.int64) * pow(SCRAMBLER, -1, HEADER) % HEADER


def build_table(levels: Sequence[Level]) -> Array:
    """Lay out the automaton."""
    starts = np.cumsum([1, *(len(level.word) for level in levels)])
    spans = [slice(*starts[n : n + 2]) for n in range(len(levels))]
    capacity = np.zeros(starts[-1], np.int32)
    for level in levels:
        arcs = np.bincount(level.context)
        capacity[: len(arcs)] += arcs + arcs // 2
    slots = [levels[0].word, *(place(level, capacity) for level in levels[1:])]

    # An n-gram is a state, and takes up records, if it has arcs or a back-off weight.
    records = capacity + (capacity > 0)
    records[0] = 1 + len(levels[0].word)
    for level, span, slot in zip(levels, spans, slots, strict=True):
        np.maximum.at(records, level.context, slot + 2)  # the last arcs may be pushed past the end
        records[span] = np.maximum(records[span], level.backoff != 0)
    state = np.cumsum(records, dtype=np.int32) - records

    table = np.zeros(int(records.sum()) + 1, RECORD)  # one more, to stop the last state's search
    table["key"] = EMPTY
    table["key"][0] = HEADER
    for level, span, slot in zip(levels, spans, slots, strict=True):
        is_state, shorter = records[span] > 0, state[level.suffix]
        headers = state[span][is_state]
        table["key"][headers] = capacity[span][is_state].astype(np.uint32) + HEADER
        table["next"][headers] = shorter[is_state]
        table["weight"][headers] = level.backoff[is_state]
        state[span] = np.where(is_state, state[span], shorter)  # mirrors `NgramModel.shorten`
        arcs = state[level.context] + 1 + slot
        table["key"][arcs] = scramble(level.word)
        table["next"][arcs] = state[span]
        table["weight"][arcs] = level.log_probability
    return table


def place(level: Level, capacity: Array) -> Array:
    """Return each arc's slot in its state: its home, or the one after the previous arc's."""
    order = np.argsort(level.context.astype(np.int64) << KEY_BITS | scramble(level.word))
    context = level.context[order]
    homes = scramble(level.word[order]) * capacity[context] >> KEY_BITS
    # slot[i] = max(home[i], slot[i-1] + 1) is i plus the running maximum of home[i] - i. The
    # context in the high bits makes that maximum start afresh in each state.
    shift = (context.astype(np.int64) << 32) - np.arange(len(order))
    homes += shift
    slots = np.empty(len(order), np.int32)
    slots[order] = np.maximum.accumulate(homes, out=homes) - shift
    return slots


class Tree(NamedTuple):
    """A table read backwards. States are numbered in the order of their headers."""

    arcs: list[Array]  # for each order, the indices of its arcs
    headers: Array
    entrances: Array  # for each state, the arc whose n-gram is that state

    @classmethod
    def of(cls, table: Array) -> "Tree":
        keys = table["key"]
        headers = np.flatnonzero((keys >= HEADER) & (keys != EMPTY)).astype(np.int32)
        arcs = np.flatnonzero(keys < HEADER).astype(np.int32)
        # Shorter contexts come first, so the first arc into a state is the one that spells it.
        first = np.full(len(table), len(table), np.int32)
        np.minimum.at(first, table["next"][arcs], arcs)
        entrances = first[headers]
        entrances[0] = 0
        by_order, states = [], 1
        while len(arcs):
            end = headers[states] if states < len(headers) else len(table)
            level, arcs = np.split(arcs, [np.searchsorted(arcs, end)])
            by_order.append(level)
            states = int(np.count_nonzero(entrances < end))
        return cls(by_order, headers, entrances)

    def words(self, table: Array, arcs: Array, order: int) -> list[Array]:
        """Return the n-grams of these arcs: a column of word ids for each position."""
        columns = []
        for _ in range(order):
            columns.append(unscramble(table["key"][arcs]))
            arcs = self.entrances[np.searchsorted(self.headers, arcs, "right") - 1]
        return columns[::-1]

    def backoffs(self, table: Array, arcs: Array) -> Array:
        """Return the back-off weights of these arcs' n-grams; 0 for one that is no state."""
        states = table["next"][arcs]
        is_state = self.entrances[np.searchsorted(self.headers, states)] == arcs
        return np.where(is_state, table["weight"][states], 0.0)
