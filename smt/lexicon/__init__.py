"""Sheet 1: a word-for-word translation table from a word-aligned corpus."""

from smt.lexicon.word_table import (
    WordTable,
    count_links,
    count_unaligned,
    direct_frequencies,
    inverse_frequencies,
    prune_table,
    word_table,
)

__all__ = [
    "WordTable",
    "count_links",
    "count_unaligned",
    "direct_frequencies",
    "inverse_frequencies",
    "prune_table",
    "word_table",
]
