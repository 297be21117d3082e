"""Spell any word so that the formats of Moses and KenLM take it as one ordinary word.

Only what those formats would misread is changed, to a hexadecimal character reference. Moses's
tokeniser writes none of those, so its own `&apos;` and `&#124;` stay the words that they are.
The markers of `smt.core` are not words: each format spells them itself.
"""

import re
from functools import lru_cache

from smt.core import Sentence, Tokens
from smt.corpus.relinking import aligners_words

_ESCAPE = re.compile(r"&#x([0-9A-F]{2}|[1-3][0-9A-F]{3});")
_MISREAD = re.compile(
    r"[|\s]"  # separates fields, factors or words
    r"|^\[(?=.*\]\Z)"  # [x] is a non-terminal to Moses
    r"|^(?=(<s>|</s>|<unk>|<UNK>|NULL)\Z)."  # a marker in language models or word tables
    rf"|(?={_ESCAPE.pattern})&"  # would pass for an escape
)


@lru_cache(maxsize=1 << 16)
def escape(word: str) -> str:
    """Return the word as files hold it. No two words share a spelling.

    >>> [escape(word) for word in ["l&apos;", "#", "a|b", "[x]", "<s>", "NULL"]]
    ['l&apos;', '#', 'a&#x7C;b', '&#x5B;x]', '&#x3C;s>', '&#x4E;ULL']
    """
    return _MISREAD.sub(lambda match: f"&#x{ord(match[0]):02X};", word)


def unescape(word: str) -> str:
    """Undo `escape`.

    >>> unescape("a&#x7C;b"), unescape("&amp;lt;")
    ('a|b', '&amp;lt;')
    """
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), word) if "&#x" in word else word


def format_words(words: Tokens) -> str:
    """Return a phrase or a sentence as one field of a table."""
    return " ".join(map(escape, words))


def parse_words(field: str) -> Sentence:
    """Undo `format_words`. As for Moses, a no-break space does not part words."""
    words = field.split() if field.isprintable() else aligners_words(field)
    return tuple(map(unescape, words) if "&#x" in field else words)
