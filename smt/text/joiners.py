"""Where a text departs from its own typography, the token carries the answer, as in OpenNMT.

`￭` on a side means no space there, and `␣` a space. A token with either keeps its own quote:
`␣“￭` opens a quotation in a text that mostly writes `"`. So the tokens lose nothing but case and
the kind of space, and most of them carry nothing.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from smt.core import Tokens
from smt.text.joining import QUOTES
from smt.text.languages import UNSPACED
from smt.text.moses_rules import normalize
from smt.text.splitting import SPACE, Piece, visible
from smt.text.typography import JOINER, Line, Typography, glyph_of, with_glyph

_MARKED = re.compile(f"([{JOINER}{SPACE}]?)(.+?)([{JOINER}{SPACE}]?)")
_SPACES = {JOINER: "", SPACE: " ", "": None}


class Parts(NamedTuple):
    before: str | None  # the space on that side, if the token says
    text: str
    after: str | None


def marked(tokens: Tokens, pieces: Sequence[Piece], typography: Typography, code: str) -> list[str]:
    """Return the tokens, with marks where `typography` would not write them as `pieces` has them.

    >>> marked(["oui", ",", "non"], [Piece("", "Oui"), Piece(" ", ","), Piece(" ", "non")],
    ...        Typography(), "fr")
    ['oui', '␣,', 'non']
    """
    spaces, glyphs = typography.layout(tokens, code)
    before, after = {}, {}

    def mark(gap: int) -> str:
        return JOINER if 0 < gap < len(tokens) and not visible(pieces[gap].space) else SPACE

    for at, token in enumerate(tokens):
        if spaces[at] == pieces[at].space and token.isalpha():  # as for most
            continue
        if at and bool(spaces[at]) != bool(visible(pieces[at].space)):
            if _burden(tokens[at - 1]) < _burden(token):
                after[at - 1] = mark(at)
            else:
                before[at] = mark(at)
        if glyphs[at] or not token.isalnum():
            written = with_glyph(token, glyph_of(token, pieces[at].text))
            if written != with_glyph(token, glyphs[at]):
                before[at], after[at] = mark(at), mark(at + 1)
    words = list(tokens)
    for at in before.keys() | after.keys():
        if tokens[at].strip(JOINER + SPACE) == tokens[at]:  # else it could not be read back
            written = with_glyph(tokens[at], glyph_of(tokens[at], pieces[at].text))
            words[at] = before.get(at, "") + written + after.get(at, "")
    return words


def habits(lines: Sequence[Line], typography: Typography, code: str) -> list[str]:
    """Return the marked tokens that recur. Of one seen once, a model learns little but noise."""
    words = Counter(word for line in lines for word in marked(*line, typography, code))
    return sorted(word for word, n in words.items() if n > 1 and parts(word).text != word)


def parts(word: str) -> Parts:
    """Take a token's marks off.

    >>> parts("␣“￭"), parts("oui")
    (Parts(before=' ', text='“', after=''), Parts(before=None, text='oui', after=None))
    """
    if word.isalnum() or not (match := _MARKED.fullmatch(word)):
        return Parts(None, word, None)
    return Parts(_SPACES[match[1]], match[2], _SPACES[match[3]])


def unmarked(word: str, code: str) -> str:
    """Return the token that `marked` was given."""
    text = parts(word).text
    return word if text == word else normalize(text, code)


def obeying(words: Tokens, spaces: Tokens, texts: Tokens) -> tuple[list[str], list[str]]:
    """Return the space before each word and its text, changed where the word's marks say so.

    >>> obeying(["a", "￭’￭", "b"], ["", " ", " "], ["A", "'", "b"])
    (['', '', ''], ['A', '’', 'b'])
    """
    spaces, texts = list(spaces), list(texts)
    for at, word in enumerate(words):
        before, text, after = parts(word)
        if text != word:
            texts[at] = _respelled(texts[at], text)
        for gap, space in (at, before), (at + 1, after):
            if space is not None and 0 < gap < len(words):
                spaces[gap] = space and (spaces[gap] or space)  # a no-break space stays one
    return spaces, [text.replace(SPACE, " ") for text in texts]


def _respelled(cased: str, own: str) -> str:
    """Return the cased text with the quote or apostrophe that the token itself has."""
    plain = normalize(own, "")
    return with_glyph(normalize(cased, ""), glyph) if (glyph := glyph_of(plain, own)) else cased


def _burden(token: str) -> int:
    """A mark splits a token's counts, which punctuation can best afford, and Chinese least."""
    if any(map(str.isalnum, token)):
        return 3 if UNSPACED.match(token) else 2
    return 0 if token in QUOTES else 1
