"""The translation table t(f | e), kept only for words that met in some sentence pair."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from smt.align.bitext import UNKNOWN, Array, Batch, Bitext

FLOOR = 1e-9  # t(f | e) for words that never met, so that no sentence is impossible


def pair_keys(batch: Batch) -> Array:
    """Return one integer for each (f_j, e_i): e in its upper half and f in its lower.

    The shape is (pairs, J, 1 + I), with NULL at i = 0. An unknown word makes the key negative.
    """
    return batch.null_and_target()[:, None, :].astype(np.int64) << 32 | batch.source[:, :, None]


@dataclass(frozen=True, eq=False)
class WordPairs:
    """Numbers the pairs of words that met, by their places in a sorted array of keys."""

    source_words: dict[str, int]
    target_words: dict[str, int]
    keys: Array

    @classmethod
    def of(cls, bitext: Bitext) -> Self:
        found, waiting = [np.empty(0, np.int64)], 0
        for batch in bitext.batches:
            found.append(pair_keys(batch).ravel())
            waiting += len(found[-1])
            if waiting > len(found[0]) + 1_000_000:  # drop repeats before they fill the memory
                found, waiting = [distinct(found)], 0
        return cls(bitext.source_words, bitext.target_words, distinct(found))

    @property
    def source(self) -> Array:
        """The f of each pair."""
        return self.keys & 0xFFFFFFFF

    @property
    def target(self) -> Array:
        """The e of each pair."""
        return self.keys >> 32

    def find(self, keys: Array) -> Array:
        """Return the number of each pair; `len(self.keys)` for words that never met."""
        places = np.searchsorted(self.keys, keys)
        return np.where(self.keys.take(places, mode="clip") == keys, places, len(self.keys))


def distinct(parts: list[Array]) -> Array:
    """Return the sorted keys without repeats, several times faster than `np.unique` does."""
    keys = np.sort(np.concatenate(parts))
    return keys[np.diff(keys, prepend=-1) > 0]


@dataclass(frozen=True, eq=False)
class TranslationTable:
    """One value for each word pair, and a last one for all words that never met."""

    pairs: WordPairs
    values: Array

    @classmethod
    def uniform(cls, pairs: WordPairs) -> Self:
        return cls(pairs, np.full(len(pairs.keys) + 1, 1 / (len(pairs.source_words) - 1)))

    @classmethod
    def from_counts(cls, pairs: WordPairs, counts: Array) -> Self:
        """Return the relative frequencies t(f | e) = c(f, e) / Σ_f' c(f', e)."""
        counts, target = np.maximum(counts, 1e-30), pairs.target
        return cls(pairs, np.append(counts / np.bincount(target, counts)[target], FLOOR))

    def __getitem__(self, words: tuple[str, str]) -> float:
        """`table[f, e]` is t(f | e). The word e may be `smt.core.NULL`."""
        f = self.pairs.source_words.get(words[0], UNKNOWN)
        e = self.pairs.target_words.get(words[1], UNKNOWN)
        return float(self.values[self.pairs.find(np.array(e << 32 | f))])
