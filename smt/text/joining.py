"""How tokens attach to their neighbours where the training text does not say.

Moses's detokeniser would rewrite `&amp;` and `@-@` in copied words, and cost its loading time
before every first translation, so the few rules stand here. Other scripts go by Unicode's classes.
"""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from smt.core import Tokens
from smt.text.graphemes import closes, opens
from smt.text.languages import UNSPACED, UNSPACED_LANGUAGES, base_code

Sides = tuple[bool, bool]  # whether a token clings to the left, and to the right

QUOTES = ('"', "'", "''")
_CLOSING = re.compile(r"[,.?!:;%…)\]}”]+|'\w+|n't|/")
_OPENING = re.compile(r"[(\[{¿¡“/]+|\w+'")
_WORDLIKE = re.compile(r"[^\W_]|[%$#@{/].*\w")  # a word, or code such as %s


def join(tokens: Tokens, language: str, hyphen: str = "") -> str:
    """Return the tokens as text. `hyphen` is the token, if any, that stands inside words.

    >>> join(["It", "'s", '"', "free", '"', "(", "$", "0", ")", "!"], "en")
    'It\\'s "free" ($0)!'
    >>> join(["C'", "est", "loin", ",", "non", "?"], "fr")
    "C'est loin, non ?"
    """
    code = base_code(language)
    text, glued = [], True
    for position, (left, right) in enumerate(sides(tokens, code, hyphen)):
        token = "-" if tokens[position] == hyphen and left and right else tokens[position]
        left = left or glued or runs_on(tokens[position - 1], token, code)
        text.append(token if left else " " + token)
        glued = right
    return "".join(text)


def sides(
    tokens: Tokens, code: str, hyphen: str = "", clitics: Collection[str] = ()
) -> list[Sides]:
    """Return where each token clings. `clitics` are pairs, such as `' da`, from inside words."""
    open_quotes: set[str] = set()
    found = []
    for position, token in enumerate(tokens):
        if token.isalpha():
            found.append((False, False))
            continue
        before = tokens[position - 1] if position else ""
        after = tokens[position + 1] if position + 1 < len(tokens) else ""
        if (
            (token == hyphen and before[-1:].isalnum() and after[:1].isalnum())
            or (token == ":" and before.isdigit() and after.isdigit())
            or (token == "'" and before and after == "s")
            or (token == "'" and (f"{before} '" in clitics or f"' {after}" in clitics))
        ):
            found.append((True, True))
        elif token in QUOTES:
            found.append(_quote_sides(tokens, position, open_quotes))
        else:
            left, right = usual_sides(token)
            spaced = code == "fr" and token in "?!:;%"
            price = is_currency(token) and after[:1].isdigit() and not before[-1:].isdigit()
            found.append((left and not spaced, right or price))
    return found


@lru_cache(maxsize=1 << 12)
def usual_sides(token: str) -> Sides:
    """Return where a token clings whatever its neighbours are.

    >>> usual_sides("।"), usual_sides("l'"), usual_sides("+")
    ((True, False), (False, True), (False, False))
    """
    left, right = _CLOSING.fullmatch(token), _OPENING.fullmatch(token)
    return bool(left) or closes(token), bool(right) or opens(token)


def runs_on(before: str, token: str, code: str) -> bool:
    """Tell whether Chinese or Japanese characters leave no room for a space between two tokens."""
    unspaced = UNSPACED.match(before[-1:]), UNSPACED.match(token[:1])
    return any(unspaced) if code in UNSPACED_LANGUAGES else all(unspaced)


def is_currency(token: str) -> bool:
    return len(token) == 1 and unicodedata.category(token) == "Sc"


def _quote_sides(tokens: Tokens, position: int, open_quotes: set[str]) -> Sides:
    """Return whether the quote clings to the left and to the right, and note if it opens."""
    quote, rest = tokens[position], tokens[position + 1 :]
    if quote in open_quotes:
        open_quotes.remove(quote)
        return True, False
    possessive = quote == "'" and position and tokens[position - 1].endswith("s")
    if (possessive and quote not in rest) or not any(map(_WORDLIKE.match, rest)):
        return True, False
    if position and rest[0] in (",", ".") and quote not in rest[1:2]:
        return True, False  # it was opened on an earlier line
    open_quotes.add(quote)
    return False, True
