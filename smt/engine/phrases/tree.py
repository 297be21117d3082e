"""A prefix tree as one sorted array: the twin of `smt.phrases.PrefixTree`. NumPy alone.

Node 0 is the root. Every other node n has `keys[n] = parent << 32 | word`. Nodes are numbered
level by level and, within a level, by parent and word. That keeps `keys` sorted, so a binary
search finds a child, and one `searchsorted` takes a step for all positions of a text at once.
"""

from collections.abc import Iterator

import numpy as np

from smt.engine.arrays import Array, Ragged, offsets_of

WORD_BITS = 32
WORD_MASK = (1 << WORD_BITS) - 1


def build_tree(text: Array, starts: Array, lengths: Array) -> tuple[Array, Array]:
    """Return the keys of the tree of the phrases `text[start:start + length]`, and their nodes."""
    # Phrases that start together share their prefixes. An empty one may start past the last word.
    longest = np.zeros(len(text) + 1, lengths.dtype)
    np.maximum.at(longest, starts, lengths)
    node_at = np.zeros(len(text), np.int32)  # the node reached so far from each position
    nodes = np.zeros(len(starts), np.int32)
    levels = [np.array([-1])]
    for depth in range(int(lengths.max(initial=0))):
        active = np.flatnonzero(longest > depth)
        steps = node_at[active].astype(np.int64) << WORD_BITS | text[active + depth]
        level, number = np.unique(steps, return_inverse=True)
        node_at[active] = number + sum(map(len, levels))
        levels.append(level)
        ending = np.flatnonzero(lengths == depth + 1)
        nodes[ending] = node_at[starts[ending]]
    return np.concatenate(levels), nodes


def matches(keys: Array, sentences: Ragged) -> Iterator[tuple[Array, Array]]:
    """Yield, for lengths 1, 2, …, the positions at which a phrase of the tree starts, and its node.

    Positions index `sentences.values`, where an unknown word is negative.
    """
    ends = sentences.offsets[sentences.owners() + 1]
    starts = np.arange(len(sentences.values))
    nodes = np.zeros(len(starts), np.int64)
    depth = 0
    while len(starts):
        words = sentences.values[starts + depth]
        wanted = nodes << WORD_BITS | words
        found = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        known = (keys[found] == wanted) & (words >= 0)
        starts, nodes = starts[known], found[known]
        yield starts, nodes
        depth += 1
        has_more = starts + depth < ends[starts]
        starts, nodes = starts[has_more], nodes[has_more]


def phrases_at(keys: Array, nodes: Array) -> Ragged:
    """Return the words on the way to each node."""
    climb = []  # from the last word back to the first
    lengths = np.zeros(len(nodes), np.int64)
    rows = np.flatnonzero(nodes)
    nodes = nodes[rows]
    while len(rows):
        steps = keys[nodes]
        climb.append((rows, steps & WORD_MASK))
        lengths[rows] += 1
        parents = steps >> WORD_BITS
        rows, nodes = rows[parents > 0], parents[parents > 0]
    offsets = offsets_of(lengths)
    words = np.empty(offsets[-1], np.int32)
    for back, (rows, level) in enumerate(climb, start=1):
        words[offsets[rows + 1] - back] = level
    return Ragged(words, offsets)
