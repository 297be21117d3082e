"""Files in and out: encodings, corpora, the catalogue, and other tools' formats.

Where to start reading:

    files       every file is read and written here (with packing, charsets and limits)
    segments    a file's lines, or a test set's segments (with parallel and appearances)
    user_files  a user's files become a `corpora.Corpus` (with bitexts, columns and checks)
    catalogue   a corpus's name becomes one too (with downloads)
    folders     a folder is written whole or not at all
    formats/    one file for each outside format
"""

from smt.corpus.files import read_lines, read_sentences
from smt.corpus.formats.nbest import format_nbest, read_nbest
from smt.corpus.formats.pharaoh import format_links, read_aligned
from smt.corpus.formats.weights import format_weights, read_weights
from smt.corpus.parallel import read_parallel, read_references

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
