"""How one side of a model's training text spells its tokens, so that new text can follow suit."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from smt.text.casing import usual_forms, usual_names
from smt.text.segmenting import segment
from smt.text.splitting import TYPOGRAPHY, normalize, split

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


@dataclass(frozen=True)
class Conventions:
    """All is learned from the training text, and all is plain data that JSON can hold."""

    language: str
    counts: dict[str, int]  # each known word in its usual case, and how often it occurs
    names: list[str]  # pairs such as "New York"
    lower: bool  # the model's tokens are in lower case
    escaped: bool  # they hold Moses's escapes, as in l&apos;
    hyphen: str  # the token for a hyphen inside a word, if such words are split

    @classmethod
    def learn(cls, language: str, lines: Iterable[str], tokenized: bool) -> Self:
        """Learn from raw lines, which we tokenise, or from tokens as they stand."""
        if tokenized:
            counts = dict(Counter(word for line in lines for word in line.split()))
            names, hyphen = [], _hyphen_token(counts)
            lower = all(word == word.lower() for word in counts)
        else:
            shared: dict[str, str] = {}  # one string per word keeps a large corpus small
            tokens = (split(normalize(line, language), language) for line in lines)
            sentences = [tuple(map(shared.setdefault, words, words)) for words in tokens]
            counts = usual_forms(sentences)
            names, hyphen, lower = usual_names(sentences, counts), "", True
        entities = sum(n for word, n in counts.items() if _ENTITY.search(word))
        bare = sum(n for word, n in counts.items() if _BARE.search(word))
        # We never escape raw text, so an entity in it is just a word.
        return cls(language, counts, names, lower, tokenized and entities > bare, hyphen)

    @cached_property
    def forms(self) -> dict[str, str]:
        """Map the model's tokens, and pairs of them, to their usual case."""
        spellings = [*self.counts, *self.names]
        return {form.lower() if self.lower else form: form for form in spellings}

    @cached_property
    def has_case(self) -> bool:
        """Whether the training text said anything about capitals."""
        return any(word != word.lower() for word in self.counts)

    @cached_property
    def _total(self) -> int:
        return sum(self.counts.values())

    def pieces(self, line: str) -> list[str]:
        """Cut a raw line where the training text would be cut, keeping each piece as written."""
        keep = "".join(mark for mark in TYPOGRAPHY if mark in self.counts)
        tokens = split(normalize(line, self.language, keep), self.language)
        if self.hyphen:
            tokens = [part for token in tokens for part in self._at_hyphens(token)]
        return segment(tokens, self.counts, self._total)

    def token(self, piece: str) -> str:
        """Return the model's token for a piece of raw text."""
        word, lowered = self._escape(piece), self._escape(piece.lower())
        if self.lower or (word not in self.counts and lowered in self.counts):
            return lowered
        return word

    def unescape(self, token: str) -> str:
        """Return the characters that a token of the model stands for."""
        return _ENTITY.sub(lambda match: _CHARACTERS[match[0]], token) if self.escaped else token

    def _escape(self, piece: str) -> str:
        already = piece in self.counts and not _ENTITY.fullmatch(piece) and _ENTITY.search(piece)
        return piece.translate(_TO_ENTITIES) if self.escaped and not already else piece

    def _at_hyphens(self, token: str) -> Sequence[str]:
        is_word = token.replace("-", "").isalnum()
        return _INNER_HYPHEN.sub(f" {self.hyphen} ", token).split() if is_word else [token]


def _hyphen_token(counts: dict[str, int]) -> str:
    if "@-@" in counts:
        return "@-@"
    return "-" if "-" in counts and not any(map(_INNER_HYPHEN.search, counts)) else ""
