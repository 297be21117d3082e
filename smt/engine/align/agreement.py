"""The twin of `Trainer.agreeing_hmms`, with each E step cut into shards for any executor.

A shard is sent the rows of the table that it needs, and sends back their expected counts. These are
added up here in the order of the shards, so the result does not depend on who counted.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from smt.align.aligner import Aligner
from smt.align.backoff import PAIRS_AT_ONCE, STEM_WEIGHT, stems
from smt.align.hmm import Hmm
from smt.align.ibm1 import Ibm1
from smt.align.table import FLOOR, TranslationTable, WordPairs
from smt.align.training import HMM_ROUNDS, IBM1_ROUNDS, Trainer
from smt.core.parallel import in_turn
from smt.engine.align.shards import expected_counts, shard_links, shards_of, word_pairs
from smt.engine.arrays import Array, Ragged
from smt.engine.compiler import kernel
from smt.engine.numbering import Numbering

T = TypeVar("T")
AHEAD = 8
MANY_PAIRS = 1 << 22  # a table of more word pairs is kept in single precision
NO_TABLE: Any = None


class AgreeingHmms:
    """Both directions' tables, as the two columns of `t`. `shards.py` explains the layout."""

    def __init__(self, trainer: Trainer, ahead: int = AHEAD) -> None:
        """Train, with `ahead` shards under way at once."""
        trainer.note_long_pairs()
        self.words = trainer.bitext.source_words, trainer.bitext.target_words
        self.stems = stems(self.words[0]), stems(self.words[1])
        self.shards = shards_of(trainer.bitext)
        self.each = partial(in_turn, trainer.executor, ahead=ahead)
        self.keys, self.rows = numbered(self.each(word_pairs, self.shards))
        parts = np.array_split(self.keys, 1 + len(self.keys) // PAIRS_AT_ONCE)
        self.stem_keys, stem_pairs = numbered(map(self.stem_keys_of, parts))
        self.stem_pair = np.concatenate(stem_pairs)
        del stem_pairs
        self.t = np.empty((len(self.keys), 2), "f4" if len(self.keys) > MANY_PAIRS else "f8")
        self.t[:] = [1 / (len(words) - 1) for words in self.stems]
        self.models: list[Any] = [Ibm1(NO_TABLE)] * 2
        for _ in trainer.rounds(IBM1_ROUNDS):
            self.joint_round()
        self.models = [Hmm(NO_TABLE)] * 2
        for _ in trainer.rounds(HMM_ROUNDS):
            self.joint_round()

    def stem_keys_of(self, keys: Array) -> Array:
        return self.stems[1][keys >> 32] << 32 | self.stems[0][keys & 0xFFFFFFFF]

    def aligner(self) -> Aligner:
        """Return the readable models, each with a table of its own."""
        models = []
        for side, model in enumerate(self.models):
            word, given = (self.keys >> 32 * half & 0xFFFFFFFF for half in (side, 1 - side))
            keys, rows = given << 32 | word, np.flatnonzero(word)  # NULL is never generated
            rows = rows[np.argsort(keys[rows])]
            pairs = WordPairs(self.words[side], self.words[1 - side], keys[rows])
            table = TranslationTable(pairs, np.append(self.t[rows, side], FLOOR))
            models.append(replace(model, table=table))
        return Aligner(tuple(models))

    def links(self, symmetrisation: str) -> Iterator[Ragged]:
        """Yield the links of the corpus, in the order of its batches."""
        return self.on_shards(partial(shard_links, self.models, symmetrisation))

    def on_shards(self, work: Callable[..., T]) -> Iterator[T]:
        return self.each(work, self.shards, (self.t.take(rows, axis=0) for rows in self.rows))

    def joint_round(self) -> None:
        counts, jumps = np.zeros(self.t.shape, self.t.dtype), np.zeros(())
        results = self.on_shards(partial(expected_counts, self.models))
        for rows, (own_counts, own_jumps) in zip(self.rows, results, strict=True):
            add_rows(counts, rows, own_counts)
            jumps = jumps + own_jumps
        for side, model in enumerate(self.models):
            totals = self.estimate(counts, side)
            if isinstance(model, Hmm):
                self.models[side] = model.refitted(NO_TABLE, jumps[side], totals[0], totals.sum())

    def estimate(self, counts: Array, side: int) -> Array:
        """Mirror `Backoff.table` for the words of one side. Return each given word's count."""
        word_stems, stem_t = self.stems[side], np.zeros(len(self.stem_keys))
        word_counts, totals = np.full(len(word_stems), FLOOR), np.zeros(len(self.stems[1 - side]))
        add_up(self.keys, self.stem_pair, counts, side, stem_t, word_counts, totals)
        given = self.stem_keys >> 32 * (1 - side) & 0xFFFFFFFF
        stem_t /= (np.bincount(given, stem_t) + FLOOR)[given]
        lent = STEM_WEIGHT * word_counts / np.bincount(word_stems, word_counts)[word_stems]
        sums = stem_t, lent, totals + STEM_WEIGHT
        back_off(self.keys, self.stem_pair, counts, side, sums, FLOOR, self.t)
        return totals


def numbered(parts: Iterable[Array]) -> tuple[Array, list[Array]]:
    """Return the different keys of all parts, and each part as numbers among them."""
    numbering = Numbering()
    numbers = [numbering.add(keys) for keys in parts]
    return numbering.keys, numbers


@kernel
def add_rows(total: Array, rows: Array, part: Array) -> None:
    for n in range(len(rows)):
        total[rows[n], 0] += part[n, 0]
        total[rows[n], 1] += part[n, 1]


@kernel
def add_up(
    keys: Array, stem_pair: Array, counts: Array, side: int, stem: Array, word: Array, given: Array
) -> None:
    for n in range(len(keys)):
        stem[stem_pair[n]] += counts[n, side]
        word[keys[n] >> 32 * side & 0xFFFFFFFF] += counts[n, side]
        given[keys[n] >> 32 * (1 - side) & 0xFFFFFFFF] += counts[n, side]


@kernel
def back_off(
    keys: Array, stem_pair: Array, counts: Array, side: int, sums: tuple, floor: float, t: Array
) -> None:
    stem_t, lent, totals = sums
    for n in range(len(keys)):
        word, given = keys[n] >> 32 * side & 0xFFFFFFFF, keys[n] >> 32 * (1 - side) & 0xFFFFFFFF
        t[n, side] = floor + (counts[n, side] + stem_t[stem_pair[n]] * lent[word]) / totals[given]
