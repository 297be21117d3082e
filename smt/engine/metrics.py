"""Metric statistics for whole n-best lists. Mirrors `bleu_statistics` and `NistStatistics`.

A sentence's reference n-grams form a prefix tree, kept in a small hash table: a node is a slot,
and `keys[slot]` packs its parent's slot with its word. `allowed[slot]` is the n-gram's clipping
count, and `origin[slot]` a place in the references where it starts. A candidate walks down the
tree from each of its positions, and stops at the first miss.
"""

from collections.abc import Sequence

import numpy as np

from smt.core import SmtError
from smt.engine.arrays import Array, Ragged, Vocabulary, offsets_of, ragged, spell
from smt.engine.compiler import inner, kernel
from smt.engine.lists import FlatLists
from smt.metrics import BLEU, Metric, bleu
from smt.metrics.metric import References, as_references
from smt.metrics.reporting import nist
from smt.metrics.reporting.mixes import Mix

FREE = -1


def bleu_statistics(lists: FlatLists, references: Sequence[References]) -> Array:
    """Return ten statistics for each candidate. `references[s]` lists sentence s's references."""
    return list_statistics(lists, references, BLEU)


def list_statistics(lists: FlatLists, references: Sequence[References], metric: Metric) -> Array:
    """Return a row of statistics for each candidate. BLEU and NIST are compiled, also in a mix."""
    if len(references) != len(lists.offsets) - 1:
        raise SmtError(
            f"There are {len(lists.offsets) - 1:,} n-best lists but references for "
            f"{len(references):,} sentences. Give each list its references."
        )
    if isinstance(metric.statistics, Mix):
        parts = [term.metric for term in metric.statistics.terms]
        return np.hstack([list_statistics(lists, references, part) for part in parts])
    usable = [as_references(entry) for entry in references]
    lengths = ragged([[len(reference) for reference in entry] for entry in usable], np.int64)
    owners = np.repeat(np.arange(len(usable)), np.diff(lists.offsets))
    if metric.statistics is bleu.bleu_statistics:
        counts = _matches_and_totals(lists, usable, np.ones((lengths.values.sum(), bleu.ORDER)))
        given = lists.words.lengths()
        return np.column_stack([counts, given, _closest_lengths(given, lengths.take(owners))])
    if isinstance(metric.statistics, nist.NistStatistics):
        information = metric.statistics.information
        tails = [r[i : i + nist.ORDER] for entry in usable for r in entry for i in range(len(r))]
        worth = [information[tail[: n + 1]] for tail in tails for n in range(nist.ORDER)]
        counts = _matches_and_totals(lists, usable, np.reshape(worth, (-1, nist.ORDER)))
        means = np.bincount(lengths.owners(), lengths.values) / lengths.lengths()
        return np.column_stack([counts, means[owners]])
    return metric.corpus_statistics(
        spell(lists.words, lists.vocabulary), [usable[s] for s in owners]
    )


def _closest_lengths(given: Array, options: Ragged) -> Array:
    """Mirrors `closest_length`. The distance stands in the high bits, so it decides first."""
    distances = np.abs(options.values - given[options.owners()])
    return np.minimum.reduceat(distances << 32 | options.values, options.offsets[:-1]) % (1 << 32)


def _matches_and_totals(lists: FlatLists, references: Sequence[References], worth: Array) -> Array:
    """A match of the n-gram that starts at place i of all references counts `worth[i, n - 1]`."""
    order, vocabulary = worth.shape[1], Vocabulary()
    wanted = vocabulary.add([reference for entry in references for reference in entry])
    firsts = offsets_of([len(entry) for entry in references])
    given = vocabulary.lookup(lists.vocabulary, len(vocabulary))[lists.words.values]
    words = np.diff(wanted.offsets[firsts]).tolist()
    masks = np.array([(1 << (2 * order * n).bit_length()) - 1 for n in words], np.int64)
    scratch = np.empty((5, masks.max(initial=0) + 1), np.int64)
    matches = np.zeros((lists.words.size, order))
    given_at, candidates = (
        np.array(lists.words.offsets, np.int64),
        np.array(lists.offsets, np.int64),
    )
    _match(given, given_at, candidates, *wanted, firsts, worth, masks, scratch, matches)
    return np.hstack([matches, np.maximum(lists.words.lengths()[:, None] - np.arange(order), 0)])


@kernel
def _match(
    given: Array,
    given_at: Array,
    candidates: Array,
    wanted: Array,
    wanted_at: Array,
    references: Array,
    worth: Array,
    masks: Array,
    scratch: Array,
    matches: Array,
) -> None:
    keys, allowed, origin, used, user = scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
    order = worth.shape[1]
    for s in range(len(masks)):
        mask = masks[s]
        for slot in range(mask + 1):
            keys[slot], allowed[slot], user[slot] = FREE, 0, FREE
        for r in range(references[s], references[s + 1]):
            for start in range(wanted_at[r], wanted_at[r + 1]):
                node = mask + 1  # the root
                for position in range(start, min(start + order, wanted_at[r + 1])):
                    key = node << 32 | wanted[position]
                    node = _find(keys, mask, key)
                    keys[node], origin[node] = key, start
                    allowed[node] = max(allowed[node], _count(used, user, node, 2 * r))
        for c in range(candidates[s], candidates[s + 1]):
            for start in range(given_at[c], given_at[c + 1]):
                node = mask + 1
                for n in range(min(order, given_at[c + 1] - start)):
                    node = _find(keys, mask, node << 32 | given[start + n])
                    if keys[node] == FREE:
                        break
                    if _count(used, user, node, 2 * c + 1) <= allowed[node]:
                        matches[c, n] += worth[origin[node], n]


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
