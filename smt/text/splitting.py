"""Cut raw text into tokens: by Moses's rules, but never through what belongs together.

The cuts depend on the line and its language alone, so links that were made for them hold for any
model. Thai and its like get a token a syllable, and one for each space.
"""

import re
import sys
from itertools import chain, pairwise
from typing import NamedTuple

from smt.core import Sentence, Tokens
from smt.text import moses_rules
from smt.text.casing import lower
from smt.text.graphemes import beyond_latin, syllables, unbreakable
from smt.text.languages import SYLLABIC, base_code, short_code
from smt.text.moses_rules import TYPOGRAPHY, VERBATIM, normalize

SPACE = "␣"  # a space that is a token, or part of one
ZERO_WIDTH_SPACE = "\u200b"

# Code stays in one piece, or its letters would be translated and its parts reordered.
_CODE = re.compile(
    VERBATIM.pattern + r"|(?a:"
    r"""<\w++(?: ++[\w:-]++=(?:"[^"<>]*+"|'[^'<>]*+'|[\w.]++))*+ ?/?>"""  # <a href="x">
    r"|(?<![\w%])%(?:\d++\$|\(\w++\))?[-+.*\d]{0,5}[hlz]{0,2}[a-zA-Z](?!\w)"  # %1$s
    r"|\$?\{\{?\w++\}\}?|(?<![\w$])\$[A-Z_]{3,}+\b"  # {name}, $HOME
    # a path: /usr/bin, C:\Temp
    r"""|(?<![^\s("'])(?:[A-Za-z]:|~|\.\.?|[/\\]{1,2}\w++)(?:[/\\]\.?\w++(?:[.-]\w++)*+)++"""
    r"|(?<![\w.])(?=[\w.]*?[^\W_][&=\\_]\w)\w++(?:[.&=\\]\w++)*+"  # AT&T, a_b.txt
    r"|(?<!\w)[A-Za-z]++(?:\+\+|#)(?![A-Za-z])"  # C++
    r"|(?<!\S)[:;]-?[()](?!\S)"
    r")"
)
_SIGN_OF_CODE = re.compile(r"[<%${/\\&=_+#]|[:;]-?[()]")
_CONTROL = re.compile("[\0-\x08\x0e-\x1b]")
_INVISIBLE = re.compile("[\0-\x08\x0e-\x1b\xad\u200b]")
_BLANKS = re.compile("[\\s\0-\x1b\xad\u200b]*")


class Piece(NamedTuple):
    """A token as the line has it."""

    space: str  # what stands before it
    text: str


def tokenize(line: str, language: str) -> Sentence:
    """Return the lower-cased tokens of a raw line.

    >>> tokenize("L’hôtel de M. Roux, c'est <b>loin</b> ?", "fr")
    ("l'", 'hôtel', 'de', 'm.', 'roux', ',', "c'", 'est', '<b>', 'loin', '</b>', '?')
    >>> tokenize("Tom今年17岁。", "zh")
    ('tom', '今', '年', '17', '岁', '。')
    >>> tokenize("AT&T ไม่มีน้ำ", "th")
    ('at&t', '␣', 'ไม่', 'มี', 'น้ำ')
    """
    code = base_code(language)
    return tuple(sys.intern(lower(token, code)) for token in split(line, language))


def split(line: str, language: str, keep: str = "") -> list[str]:
    """Return a raw line's tokens in their own case, with plain quotes except those in `keep`."""
    code = base_code(language)
    syllabic = not line.isascii() and SYLLABIC.search(line)
    line = normalize(_CONTROL.sub("", line), code, keep + ZERO_WIDTH_SPACE if syllabic else keep)
    tokens = moses_rules.split(line, code)
    whole = list(syllables(line)) if syllabic else []
    if _SIGN_OF_CODE.search(line):
        whole += [match.span() for match in _CODE.finditer(line)]
    joined = [*whole, *(unbreakable(line) if whole or beyond_latin(line) else ())]
    if not joined:
        return tokens
    cuts = {0, len(line), *_ends(line, tokens), *chain.from_iterable(whole)}
    cuts.difference_update(*(range(start + 1, end) for start, end in joined))
    tokens = []
    for start, end in pairwise(sorted(cuts)):
        if token := SPACE.join(line[start:end].split()):
            spaced = line[start].isspace() or line[start - 1].isspace()
            if syllabic and tokens and spaced and any(map(_shuns_spaces, (tokens[-1], token))):
                tokens.append(SPACE)
            tokens.append(token)
    return tokens


def split_as_moses(line: str, language: str, keep: str = "") -> list[str]:
    """Return the tokens that version 0.1.0 made, for the models and links that count on them."""
    code = short_code(language)
    return moses_rules.split(normalize(line, code, keep), code)


def located(line: str, tokens: Tokens) -> list[Piece]:
    """Find each token in the line that it was cut from.

    >>> located("« Oui…»", ['"', "Oui", "...", '"'])[1:3]
    [Piece(space=' ', text='Oui'), Piece(space='', text='…')]
    """
    pieces, end = [], 0
    for token in tokens:
        if line.startswith(" " + token, end):
            space, text = " ", token
        elif line.startswith(token, end):
            space, text = "", token
        else:
            space, text = _written(line, end, token)
        pieces.append(Piece(space, text))
        end += len(space) + len(text)
    return pieces


def without_idle_spaces(words: Tokens, is_own: bool) -> Sentence:
    """Drop the space tokens that a decoder doubled or left at an end.

    Unless the token `is_own` to their language, it stays only beside a copy of Thai or its like.

    >>> without_idle_spaces("␣ a ␣ ␣ b ␣".split(), is_own=True)
    ('a', '␣', 'b')
    """
    kept: list[str] = []
    for word, following in pairwise((*words, SPACE)):
        if word != SPACE or (
            kept and following != SPACE and (is_own or SYLLABIC.search(kept[-1] + following))
        ):
            kept.append(word)
    return tuple(kept)


def visible(text: str) -> str:
    """Return the text without soft hyphens, zero-width spaces and control characters."""
    return _INVISIBLE.sub("", text)


def _written(line: str, position: int, token: str) -> tuple[str, str]:
    """Return the space and the text of a token that the line spells otherwise."""
    blanks = _BLANKS.match(line, position)
    space = blanks[0] if blanks else ""
    if token == SPACE and space:
        return "", space.partition(ZERO_WIDTH_SPACE)[0]
    space = space.partition(token[0])[0]  # a token may itself be invisible
    start = end = position + len(space)
    missing = len(token.replace(SPACE, "")) or 1
    while missing > 0 and end < len(line):
        character = line[end]
        if character in token and character != SPACE:
            missing -= 1
        elif visible(character).strip():
            missing -= len(TYPOGRAPHY.get(character, character))
        end += 1
    return space, line[start:end] or token


def _ends(line: str, tokens: Tokens) -> list[int]:
    ends = [0]
    for token in tokens:
        if (start := line.find(token, ends[-1])) >= 0:
            ends += start, start + len(token)
    return ends


def _shuns_spaces(token: str) -> bool:
    return token == ZERO_WIDTH_SPACE or (token[0].isalpha() and bool(SYLLABIC.match(token)))
