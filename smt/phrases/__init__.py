"""Sheet 4: phrase pairs from alignments, a table of them, and decoders that use the table."""

from smt.phrases.counting import count_phrases, relative_frequencies
from smt.phrases.decoder import decode_monotone
from smt.phrases.extraction import extract, is_consistent
from smt.phrases.features import PhrasePair, feature
from smt.phrases.prefix_tree import PrefixTree
from smt.phrases.reordering.decoder import Reordering, decode_reordering
from smt.phrases.scoring import TableSettings, build_table
from smt.phrases.table import Option, PhraseTable, best_options, table_of

__all__ = [
    "Option",
    "PhrasePair",
    "PhraseTable",
    "PrefixTree",
    "Reordering",
    "TableSettings",
    "best_options",
    "build_table",
    "count_phrases",
    "decode_monotone",
    "decode_reordering",
    "extract",
    "feature",
    "is_consistent",
    "relative_frequencies",
    "table_of",
]
