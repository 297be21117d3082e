"""Join tokens into natural text: punctuation attached, as the language has it.

Moses's detokeniser would rewrite `&amp;` and `@-@` in copied words, and cost its loading time
before every first translation, so the few rules stand here.
"""

import re
import unicodedata

from smt.core import Tokens
from smt.text.languages import UNSPACED, UNSPACED_LANGUAGES, base_code

_CLOSING = re.compile(r"[,.?!:;%…)\]}”]+|'\w+|n't|/")
_OPENING = re.compile(r"[(\[{¿¡“/]+|\w+'")
_QUOTES = ('"', "'", "''")


def join(tokens: Tokens, language: str, hyphen: str = "") -> str:
    """Return the tokens as text. `hyphen` is the token, if any, that stands inside words.

    >>> join(["It", "'s", '"', "free", '"', "(", "$", "0", ")", "!"], "en")
    'It\\'s "free" ($0)!'
    >>> join(["C'", "est", "loin", ",", "non", "?"], "fr")
    "C'est loin, non ?"
    """
    code = base_code(language)
    open_quotes: set[str] = set()
    text: list[str] = []
    glued = True
    for position, token in enumerate(tokens):
        before = tokens[position - 1] if position else ""
        after = tokens[position + 1] if position + 1 < len(tokens) else ""
        if token == hyphen and before[-1:].isalnum() and after[:1].isalnum():
            token, left, right = "-", True, True
        elif token in _QUOTES:
            left, right = _quote_sides(tokens, position, open_quotes)
        elif token == ":" and before.isdigit() and after.isdigit():
            left = right = True
        else:
            spaced = code == "fr" and token in "?!:;%"
            left = _CLOSING.fullmatch(token) is not None and not spaced
            right = _OPENING.fullmatch(token) is not None or _is_price(before, token, after)
        unspaced = [UNSPACED.match(character) for character in (before[-1:], token[:1])]
        left = left or (any(unspaced) if code in UNSPACED_LANGUAGES else all(unspaced))
        text.append(token if glued or left else " " + token)
        glued = right
    return "".join(text)


def _quote_sides(tokens: Tokens, position: int, open_quotes: set[str]) -> tuple[bool, bool]:
    """Return whether the quote clings to the left and to the right, and note if it opens."""
    quote, rest = tokens[position], tokens[position + 1 :]
    if quote == "'" and position and rest and rest[0] == "s":
        return True, True
    if quote in open_quotes:
        open_quotes.remove(quote)
        return True, False
    possessive = quote == "'" and position and tokens[position - 1].endswith("s")
    if (possessive and quote not in rest) or not any(word[0].isalnum() for word in rest):
        return True, False
    open_quotes.add(quote)
    return False, True


def _is_price(before: str, token: str, after: str) -> bool:
    currency = len(token) == 1 and unicodedata.category(token) == "Sc"
    return currency and after[:1].isdigit() and not before[-1:].isdigit()
