"""Files in and out: encodings, corpora, tokenising, the catalogue, and other tools' formats.

Where to start reading:

    text        every file is read and written here (with decoding and limits)
    user_files  a user's files become a `corpora.Corpus` (with bitexts, its formats, and checks)
    catalogue   a corpus's name becomes one too (with downloads)
    tokenizer   raw text to tokens and back (with conventions, splitting, casing and joining)

The other modules are one format each. Those that hold words spell them by `escapes`.
"""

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
