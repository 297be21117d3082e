"""What Unicode says belongs together: graphemes, words (UAX #29) and syllables.

The properties come from `regex`, which is loaded only for text that goes beyond Latin letters.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from smt.text.languages import SYLLABIC, UNSPACED

Span = tuple[int, int]

# In the rest, each character is a grapheme, and Moses's rules keep the words whole.
beyond_latin = re.compile("[^\0-\xb6\xb8-\u02af\u1e00-\u1eff\u2010-\u2026€]").search

_LETTER = rf"(?:(?!{UNSPACED.pattern}|{SYLLABIC.pattern})[\p{{L}}\p{{WB=ALetter}}])"
_IN_WORD = rf"(?:{_LETTER}|\p{{WB=Numeric}})[\p{{WB=Extend}}\p{{WB=ZWJ}}]*+"
_BRIDGE = (
    r"\p{WB=Format}++"
    rf"|(?<!\d)(?!:)\p{{WB=MidLetter}}(?={_LETTER})"  # col·legi
    r"""|(?<=\p{WB=Hebrew_Letter}\p{M}*)['"](?=\p{WB=Hebrew_Letter})"""  # ארה"ב
    r"|(?<=\d)\u066c(?=\d)"  # Arabic's separator of thousands
)
_WORD = rf"{_IN_WORD}(?:(?:{_BRIDGE})?{_IN_WORD})*+"

# Without a dictionary this is as far as one can go: a syllable, or a part of one.
_SYLLABLE = (
    r"(?=\p{Tibetan})\p{L}[\p{Tibetan}&&[\p{L}\p{M}]]*+[་༌]?"  # a dot ends each syllable
    rf"|(?={SYLLABIC.pattern})(?=\p{{L}})"
    r"\p{Logical_Order_Exception}*\X"  # a vowel that is written before its consonant
    r"(?:(?<=\p{InSC=Invisible_Stacker})(?=\p{L})\X"  # a consonant below the last
    r"|(?!\p{Logical_Order_Exception})(?=[\p{M}\p{InSC=Vowel_Dependent}])\X"
    r"|(?=\p{L}\p{M}?[\p{InSC=Pure_Killer}\p{InSC=Consonant_Killer}])\X"  # one without a vowel
    r")*+"
)


def unbreakable(line: str) -> Iterator[Span]:
    """Yield the graphemes and words, inside which no token may end.

    >>> ["col·legi, 🇫🇷"[start:end] for start, end in unbreakable("col·legi, 🇫🇷")]
    ['🇫🇷', 'col·legi']
    """
    for pattern in r"(?=\S)\X", _WORD:
        yield from (m.span() for m in _compiled(pattern).finditer(line) if len(m[0]) > 1)


def syllables(line: str) -> Iterator[Span]:
    """Yield the smallest units of Thai and its like that a word can begin and end with.

    >>> ["ไม่มีน้ำ"[start:end] for start, end in syllables("ไม่มีน้ำ")]
    ['ไม่', 'มี', 'น้ำ']
    """
    if SYLLABIC.search(line):
        yield from (match.span() for match in _compiled(_SYLLABLE).finditer(line))


def closes(token: str) -> bool:
    """Tell whether a token of another script than Latin is like a comma or a closing bracket."""
    return _is_all(r"[\p{Terminal_Punctuation}\p{Pe}\p{M}]+", token)


def opens(token: str) -> bool:
    """Tell whether such a token is an opening bracket."""
    return _is_all(r"\p{Ps}+", token)


def _is_all(pattern: str, token: str) -> bool:
    if token.isalnum() or not beyond_latin(token[0]) or UNSPACED.match(token):
        return False
    return _compiled(pattern).fullmatch(token) is not None


@cache
def _compiled(pattern: str) -> Any:
    import regex

    return regex.compile(pattern, regex.VERSION1)
