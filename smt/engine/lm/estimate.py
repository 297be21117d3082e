"""Modified Kneser-Ney estimation by sorting, one order at a time. Mirrors `smt.lm.train`.

An n-gram is a word followed by a shorter n-gram. Those are in order already, so one stable sort by
that word puts the longer ones in order, however long they are. It is all NumPy: nothing compiles.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from smt.core import BOS, EOS, Tokens, as_sentence
from smt.corpus.formats.arpa import NEVER
from smt.engine.arrays import Array, Ragged, Vocabulary
from smt.engine.lm.model import MARKERS, FlatLM
from smt.engine.lm.table import Level, build_table
from smt.lm.counts import check_training
from smt.lm.smoothing import discounts_by_order

START, END = MARKERS.index(BOS), MARKERS.index(EOS)


class Counted(NamedTuple):
    """The n-grams of one order. `context` and `suffix` are rows of the order below."""

    context: Array
    suffix: Array
    word: Array
    count: Array  # type: ignore[assignment]


def train(sentences: Sequence[Tokens], order: int, longest: int = 0) -> FlatLM:
    """Estimate an interpolated modified Kneser-Ney model.

    A `longest` above 0 prunes it as `without_single_contexts` does.
    """
    check_training(len(sentences), order)
    as_sentence(sentences[0])  # refuses strings, which would be read letter by letter
    vocabulary = Vocabulary(MARKERS)
    return train_on_ids(vocabulary.add(sentences), vocabulary.words, order, longest)


def train_on_ids(sentences: Ragged, symbols: list[str], order: int, longest: int = 0) -> FlatLM:
    """The same from indices into `symbols`: the `MARKERS`, then words that all occur."""
    counted = count_ngrams(sentences, len(symbols), order)
    recurring = [level.count > 1 for level in counted]
    for n in range(1, len(counted)):  # `continuation_counts`
        predecessors = np.bincount(counted[n].suffix, minlength=len(counted[n - 1].word))
        np.copyto(counted[n - 1].count, predecessors, where=predecessors > 0)
    tallies = [np.bincount(np.minimum(level.count, 5), minlength=5)[1:5] for level in counted]
    discounts = discounts_by_order([tally.tolist() for tally in tallies])
    if longest:
        drop_single_contexts(counted, recurring, longest)
    levels = interpolate(counted, discounts[: len(counted)])
    del counted
    return FlatLM(build_table(levels), symbols, Vocabulary(symbols), len(levels))


def drop_single_contexts(counted: list[Counted], recurring: list[Array], longest: int) -> None:
    """Mirrors `without_single_contexts`, in place. `recurring` marks the n-grams seen again."""
    new_row = None  # of each n-gram of the order below, once some have gone
    for n in range(longest + 1, len(counted)):
        stays = recurring[n - 1][counted[n].context]
        context, suffix, word, count = (column[stays] for column in counted[n])
        if not len(word):
            del counted[n:]
            return
        if new_row is not None:
            context, suffix = new_row[context], new_row[suffix]
        counted[n] = Counted(context, suffix, word, count)
        new_row = np.cumsum(stays, dtype=np.int32) - 1


def count_ngrams(sentences: Ragged, symbols: int, order: int) -> list[Counted]:
    """Return the n-grams of each order that has any."""
    borders = np.column_stack([sentences.offsets[:-1], sentences.offsets[1:]]).ravel()
    text = np.insert(sentences.values, borders, np.tile([START, END], sentences.size))
    zeros = np.zeros(symbols, np.int32)
    counts = np.bincount(text[text != START], minlength=symbols).astype(np.int32)
    counted = [Counted(zeros, zeros, np.arange(symbols, dtype=np.int32), counts)]
    # Where the n-grams of the latest order start, in sorted order, and which one starts where.
    places, row_at = stable_order(text), text.astype(np.int32)
    while len(counted) < order and len(places := places[text[places] != START] - 1):
        places = places[stable_order(text[places])]
        words, suffixes = text[places], row_at[places + 1]
        is_new = np.append(True, (words[1:] != words[:-1]) | (suffixes[1:] != suffixes[:-1]))
        firsts = np.flatnonzero(is_new)
        example = places[firsts]
        counts = np.diff(firsts, append=len(places)).astype(np.int32)
        last_words = text[example + len(counted)]
        counted.append(Counted(row_at[example], suffixes[firsts], last_words, counts))
        row_at[places] = np.cumsum(is_new, dtype=np.int32) - 1
    return counted


def stable_order(words: Array) -> Array:
    """Return a stable `argsort` in linear time: NumPy sorts 16-bit halves by their digits."""
    return np.lexsort([words.astype(np.uint16), (words >> 16).astype(np.uint16)]).astype(np.int32)


def interpolate(counted: list[Counted], all_discounts: Sequence[Sequence[float]]) -> list[Level]:
    """Mirrors `smooth_kneser_ney` and `interpolate`."""
    levels: list[Level] = []
    below = np.array([1 / (len(counted[0].word) - 1)])  # uniform over all symbols but BOS
    first = 0  # the number of the first n-gram of the order below
    for (context, suffix, word, count), discounts in zip(counted, all_discounts, strict=True):
        taken = np.array([0, *discounts])[np.minimum(count, 3)]
        total = np.bincount(context, count, len(below))
        leftover = np.ones(len(below))
        np.divide(np.bincount(context, taken, len(below)), total, leftover, where=total > 0)
        probability = (count - taken) / total[context] + leftover[context] * below[suffix]
        if levels:
            levels[-1] = levels[-1]._replace(backoff=np.log(leftover))
        context += first
        suffix += first
        no_backoff = np.broadcast_to(0.0, len(word))
        levels.append(Level(context, suffix, word, np.log(probability), no_backoff))
        first, below = first + len(below), probability
    levels[0].log_probability[START] = NEVER
    return levels
