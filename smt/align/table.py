"""The translation table t(f | e), kept only for words that met in some sentence pair."""

from dataclasses import dataclass
from typing import Any, Self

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
        return cls(bitext.source_words, bitext.target_words, meetings(bitext)[0])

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


def meetings(bitext: Bitext) -> tuple[Array, Array]:
    """Return the sorted keys of the words that met, and in how many sentence pairs each did."""
    source = occurrences([batch.source for batch in bitext.batches])
    target = occurrences([batch.null_and_target() for batch in bitext.batches])
    met = (target.T @ source).tocsr().sorted_indices().tocoo()
    return met.row.astype(np.int64) << 32 | met.col, met.data


def occurrences(blocks: list[Array]) -> Any:
    """Return a sparse matrix with a row for each sentence, and a 1 for each word in it."""
    from scipy.sparse import csr_matrix

    words = np.concatenate([block.ravel() for block in blocks])
    ends = np.concatenate([np.full(len(block), block.shape[1]) for block in blocks]).cumsum()
    matrix = csr_matrix((np.ones(len(words), np.int32), words, np.append(0, ends)))
    return matrix.sign()  # a repeated word counts once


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
