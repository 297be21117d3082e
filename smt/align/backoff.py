"""A translation table for small corpora, in which most words are rare.

Relative frequencies trust a word that was seen once as much as any other. Such a word can spend
all its probability on its one sentence, and so collects links that belong to others (Moore 2004).
So each word starts from what is known of all the words that begin alike:

    t(f | e) = (c(f, e) + β · t(stem f | stem e) · p(f | stem f)) / (c(e) + β)
"""

import numpy as np

from smt.align.bitext import Array
from smt.align.table import FLOOR, TranslationTable, WordPairs

STEM_LENGTH = 4
STEM_WEIGHT = 5.0  # β


class Backoff:
    """Knows the stems of the word pairs, and turns their counts into a table."""

    def __init__(self, pairs: WordPairs) -> None:
        self.pairs = pairs
        self.source_stems, target_stems = stems(pairs.source_words), stems(pairs.target_words)
        keys = target_stems[pairs.target] << 32 | self.source_stems[pairs.source]
        stem_keys, stem_pair = np.unique(keys, return_inverse=True)
        self.stem_pair = stem_pair.astype(np.int32)  # for each word pair
        self.target_stem = (stem_keys >> 32).astype(np.int32)  # for each stem pair

    def table(self, counts: Array) -> TranslationTable:
        stem_counts = np.bincount(self.stem_pair, counts)
        stem_totals = np.bincount(self.target_stem, stem_counts) + FLOOR
        word_counts = np.bincount(self.pairs.source, counts, len(self.source_stems)) + FLOOR
        given_stem = word_counts / np.bincount(self.source_stems, word_counts)[self.source_stems]
        totals = np.bincount(self.pairs.target, counts) + STEM_WEIGHT

        t = (stem_counts / stem_totals[self.target_stem])[self.stem_pair]
        t *= STEM_WEIGHT * given_stem[self.pairs.source]
        t += counts
        t /= totals[self.pairs.target]
        return TranslationTable(self.pairs, np.append(t, 0.0) + FLOOR)


def stems(words: dict[str, int]) -> Array:
    """Give words that start alike the same number. NULL, the first word, stands alone.

    >>> stems({"<no word>": 0, "chante": 1, "chat": 2, "Chanter": 3}).tolist()
    [0, 1, 2, 1]
    """
    numbers: dict[str, int] = {}
    prefixes = (word[:STEM_LENGTH].lower() for word in words)
    return np.array([numbers.setdefault(prefix, len(numbers)) for prefix in prefixes], np.int64)
