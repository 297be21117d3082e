"""Split raw text into tokens as Moses does, without its escapes.

sacremoses decides, a space-separated chunk at a time so that its answers can be remembered. It
takes a third of a second to load, so ordinary chunks (`word`, `l'eau`, `here,`) go round it, and
most sentences never need it. Chinese and Japanese get one token a character.
"""

import re
import sys
from functools import cache, lru_cache
from typing import Any

from smt.core import Sentence
from smt.text.languages import UNSPACED, UNSPACED_LANGUAGES, base_code

# Typographic variants mean the same to a translator, and would only split the counts.
TYPOGRAPHY = {"’": "'", "‘": "'", "…": "...", "\xad": "", "\u200b": ""} | dict.fromkeys(
    "«»“”„", '"'
)

# What is not prose stays in one piece, so that it can come out as it went in.
VERBATIM = re.compile(
    r"(</?\w++/?>|\[\w++\]"  # <s>, [x]
    r"|(?<!\w)(?:"
    r"\w*+(?:\|\w*+)++"  # |||
    r"|\w*+&#?\w++;(?:\w++;)*+\w*+"  # &amp;lt;
    r"|(?:https?://|www\.)[!-~]*[\w/]"
    r"|[\w.+-]{1,64}@[\w-]++(?:\.[\w-]++)++"
    r"|[#@][^\W\d]\w*+"
    r"))"
)
_WORD = "[A-Za-zÀ-ÖØ-öø-ž]++(?:-[A-Za-zÀ-ÖØ-öø-ž]++)*+"
_ORDINARY = re.compile(rf"""(["(]?)({_WORD}|[0-9]++|)(?:(?<=[A-Za-zé])'({_WORD}))?([,;:?!")]?)""")


def tokenize(line: str, language: str) -> Sentence:
    """Return the lower-cased tokens of a raw line.

    >>> tokenize("L’hôtel de M. Roux, c'est <b>loin</b> ?", "fr")
    ("l'", 'hôtel', 'de', 'm.', 'roux', ',', "c'", 'est', '<b>', 'loin', '</b>', '?')
    >>> tokenize("Tom今年17岁。", "zh")
    ('tom', '今', '年', '17', '岁', '。')
    """
    return tuple(sys.intern(token.lower()) for token in split(normalize(line, language), language))


def normalize(line: str, language: str, keep: str = "") -> str:
    """Return the line with plain quotes, except for the characters in `keep`."""
    if not line.isascii() and _code(language) not in UNSPACED_LANGUAGES:
        for fancy, plain in TYPOGRAPHY.items():
            if fancy in line and fancy not in keep:
                line = line.replace(fancy, plain)
    return line


def split(line: str, language: str) -> list[str]:
    """Return the tokens of a raw line, in their own case."""
    code = _code(language)
    chunks = (line if line.isascii() else UNSPACED.sub(r" \1 ", line)).split()
    tokens: list[str] = []
    for position, chunk in enumerate(chunks, 1):
        if chunk.isalpha() or len(chunk) == 1:
            tokens.append(chunk)
        elif position == len(chunks):
            tokens += _split_last(chunk, code)
        else:  # `No.` keeps its period before a number only
            tokens += _split_chunk(chunk, code, "1" if chunks[position][0].isdigit() else "A")
    return tokens


_code = cache(base_code)


def _split_last(chunk: str, code: str) -> tuple[str, ...]:
    """The period that ends a line ends its sentence, even after an abbreviation."""
    if chunk.endswith(".") and "." not in chunk[:-1]:
        return (*_split_chunk(chunk[:-1], code, "A"), ".")
    return _split_chunk(chunk, code, "A")


@lru_cache(maxsize=1 << 18)
def _split_chunk(chunk: str, code: str, follower: str) -> tuple[str, ...]:
    if ordinary := _ORDINARY.fullmatch(chunk):
        opening, word, rest, closing = ordinary.groups()
        if rest is None:
            words = [word]
        elif code == "en":
            words = [word, "'" + rest]
        else:
            words = [word + "'", rest] if code in ("fr", "it") else [word, "'", rest]
        return tuple(filter(None, (opening, *words, closing)))
    tokens: list[str] = []
    for index, piece in enumerate(VERBATIM.split(chunk)):
        if index % 2:
            tokens.append(piece)
        elif piece:
            tokens += _moses(code).tokenize(f"A {piece} {follower}", escape=False)[1:-1]
    return tuple(tokens)


@cache
def _moses(code: str) -> Any:
    from sacremoses import MosesTokenizer

    return MosesTokenizer(code)
