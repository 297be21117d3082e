"""What a text that came as tokens shows of the tool that cut it: escapes, hyphens, loose marks."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence

Counts = Mapping[str, int]

_ENTITIES = {
    "&": "&amp;",
    "'": "&apos;",
    '"': "&quot;",
    "<": "&lt;",
    ">": "&gt;",
    "|": "&#124;",
    "[": "&#91;",
    "]": "&#93;",
}
_TO_ENTITIES = str.maketrans(_ENTITIES)
_CHARACTERS = {entity: character for character, entity in _ENTITIES.items()}
_ENTITY = re.compile("|".join(_CHARACTERS))
_BARE = re.compile(r"""['"<>|\[\]]""")  # what Moses would have escaped
_INNER_HYPHEN = re.compile(r"(?<=\w)-(?=\w)")


def is_escaped(counts: Counts) -> bool:
    """Tell whether the tokens hold Moses's escapes more often than what those stand for."""
    return _occurrences(counts, _ENTITY.search) > _occurrences(counts, _BARE.search)


def escape(piece: str, counts: Counts) -> str:
    """Return the piece with Moses's escapes, unless it is a known word that has them already.

    >>> escape("l'", {}), escape("l&apos;", {"l&apos;": 1})
    ('l&apos;', 'l&apos;')
    """
    already = piece in counts and not _ENTITY.fullmatch(piece) and _ENTITY.search(piece)
    return piece if already else piece.translate(_TO_ENTITIES)


def unescape(token: str) -> str:
    return _ENTITY.sub(lambda match: _CHARACTERS[match[0]], token)


def hyphen_token(counts: Counts) -> str:
    """Return the token for a hyphen inside a word, or nothing if such words are whole."""
    if "@-@" in counts:
        return "@-@"
    return "-" if "-" in counts and not any(map(_INNER_HYPHEN.search, counts)) else ""


def at_hyphens(token: str, hyphen: str) -> Sequence[str]:
    is_word = token.replace("-", "").isalnum()
    return _INNER_HYPHEN.sub(f" {hyphen} ", token).split() if is_word else [token]


def cuts_graphemes(counts: Counts) -> bool:
    """Tell whether marks and joiners stand apart from their letters, as Moses leaves them."""

    def is_fragment(token: str) -> bool:
        return token in ("\u200c", "\u200d") or unicodedata.category(token[0])[0] == "M"

    return 100 * _occurrences(counts, is_fragment) > sum(counts.values())


def _occurrences(counts: Counts, test: Callable[[str], object]) -> int:
    return sum(n for word, n in counts.items() if test(word))
