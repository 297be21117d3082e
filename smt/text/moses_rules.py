"""Split raw text into tokens as Moses does, without its escapes.

sacremoses decides, a space-separated chunk at a time so that its answers can be remembered. It
takes a third of a second to load, so ordinary chunks (`word`, `l'eau`, `here,`) go round it, and
most sentences never need it. Chinese and Japanese get one token a character.

Stored models and users' links depend on these very cuts. Improvements belong in `splitting`.
"""

import re
from functools import cache, lru_cache
from typing import Any

from smt.text.languages import UNSPACED, UNSPACED_LANGUAGES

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


def normalize(line: str, code: str, keep: str = "") -> str:
    """Return the line with plain quotes, except for the characters in `keep`."""
    if not line.isascii() and code not in UNSPACED_LANGUAGES:
        for fancy, plain in TYPOGRAPHY.items():
            if fancy in line and fancy not in keep:
                line = line.replace(fancy, plain)
    return line


def split(line: str, code: str) -> list[str]:
    """Return the tokens of a raw line, in their own case."""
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
