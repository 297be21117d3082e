"""Files in and out: encodings, corpora, tokenising, the catalogue, and other tools' formats."""

from smt.corpus.nbest import format_nbest, read_nbest
from smt.corpus.parallel import read_parallel, read_references
from smt.corpus.pharaoh import format_links, read_aligned
from smt.corpus.text import read_lines, read_sentences
from smt.corpus.weights import format_weights, read_weights

__all__ = [
    "format_links",
    "format_nbest",
    "format_weights",
    "read_aligned",
    "read_lines",
    "read_nbest",
    "read_parallel",
    "read_references",
    "read_sentences",
    "read_weights",
]
