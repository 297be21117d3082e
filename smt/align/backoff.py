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
PAIRS_AT_ONCE = 1 << 16  # keeps the intermediate results small


class Backoff:
    """Knows the stems of the word pairs, and turns their counts into a table."""

    def __init__(self, pairs: WordPairs) -> None:
        self.pairs = pairs
        self.source_stems, target_stems = stems(pairs.source_words), stems(pairs.target_words)
        keys = target_stems[pairs.target] << 32 | self.source_stems[pairs.source]
        stem_keys = np.sort(keys)
        stem_keys = stem_keys[np.diff(stem_keys, prepend=-1) > 0]  # np.unique in half the memory
        self.stem_pair = np.searchsorted(stem_keys, keys).astype(np.int32)  # for each word pair
        self.target_stem = (stem_keys >> 32).astype(np.int32)  # for each stem pair

    def table(self, counts: Array) -> TranslationTable:
        """Return t(f | e) by the formula above."""
        stem_t: Array = np.bincount(self.stem_pair, counts)
        stem_t /= (np.bincount(self.target_stem, stem_t) + FLOOR)[self.target_stem]
        word_counts = np.bincount(self.pairs.source, counts, len(self.source_stems)) + FLOOR
        given_stem = word_counts / np.bincount(self.source_stems, word_counts)[self.source_stems]
        totals = np.bincount(self.pairs.target, counts) + STEM_WEIGHT

        t = np.full(len(counts) + 1, FLOOR)
        for start in range(0, len(counts), PAIRS_AT_ONCE):
            some = slice(start, min(start + PAIRS_AT_ONCE, len(counts)))
            e, f = self.pairs.keys[some] >> 32, self.pairs.keys[some] & 0xFFFFFFFF
            lent = STEM_WEIGHT * stem_t[self.stem_pair[some]] * given_stem[f]
            t[some] += (counts[some] + lent) / totals[e]
        return TranslationTable(self.pairs, t)


def stems(words: dict[str, int]) -> Array:
    """Give words that start alike the same number. NULL, the first word, stands alone.

    >>> stems({"<no word>": 0, "chante": 1, "chat": 2, "Chanter": 3}).tolist()
    [0, 1, 2, 1]
    """
    numbers: dict[str, int] = {}
    prefixes = (word[:STEM_LENGTH].lower() for word in words)
    return np.array([numbers.setdefault(prefix, len(numbers)) for prefix in prefixes], np.int64)
