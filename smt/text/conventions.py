"""How one side of a model's training text spells its tokens, so that new text can follow suit."""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Self

from smt.core import Sentence, Tokens
from smt.text import foreign_tokens
from smt.text.casing import SENTENCE_ENDS, lower, usual_ends, usual_forms, usual_names
from smt.text.joiners import habits, marked, obeying, unmarked
from smt.text.languages import base_code
from smt.text.moses_rules import TYPOGRAPHY
from smt.text.segmenting import is_unit, segment
from smt.text.splitting import SPACE, ZERO_WIDTH_SPACE, located, split, split_as_moses
from smt.text.typography import SEGMENTED, Typography, with_glyph

_SAMPLE = 3_000  # lines enough to learn a typography from


@dataclass(frozen=True)
class Conventions:
    """All is learned from the training text, and all is plain data that JSON can hold."""

    language: str
    counts: dict[str, int]  # each known word in its usual case, and how often it occurs
    names: list[str]  # pairs such as "New York"
    lower: bool  # the model's tokens are in lower case
    escaped: bool  # they hold Moses's escapes, as in l&apos;
    hyphen: str  # the token for a hyphen inside a word, if such words are split
    # A model that was stored without the rest gets these defaults, and so writes as it did.
    moses_cuts: bool = True  # its text was cut by Moses's rules alone, even through graphemes
    ends: list[str] = field(default_factory=lambda: list(SENTENCE_ENDS))  # a capital follows these
    typography: Typography = field(default_factory=Typography)
    joiners: list[str] | None = None  # the usual marked tokens; None if none is ever marked

    @classmethod
    def learn(cls, language: str, lines: Iterable[str], tokenized: bool) -> Self:
        """Learn from raw lines, which we tokenise, or from tokens as they stand."""
        return cls._of_tokens(language, lines) if tokenized else cls._of_raw(language, list(lines))

    @classmethod
    def _of_tokens(cls, language: str, lines: Iterable[str]) -> Self:
        counts = dict(Counter(word for line in lines for word in line.split()))
        is_lower = all(word == word.lower() for word in counts)
        escaped, hyphen = foreign_tokens.is_escaped(counts), foreign_tokens.hyphen_token(counts)
        own = cls(language, counts, [], is_lower, escaped, hyphen, typography=SEGMENTED)
        return replace(own, moses_cuts=foreign_tokens.cuts_graphemes(counts))

    @classmethod
    def _of_raw(cls, language: str, lines: list[str]) -> Self:
        code = base_code(language)
        sentences = [tuple(map(sys.intern, split(line, language))) for line in lines]
        counts = usual_forms(sentences, code)
        step = max(1, len(lines) // _SAMPLE)
        sample = [
            ([lower(token, code) for token in tokens], located(line, tokens))
            for line, tokens in zip(lines[::step], sentences[::step], strict=True)
        ]
        typography = Typography.learn(sample, code)
        joiners = habits(sample, typography, code)
        names, ends = usual_names(sentences, counts), usual_ends(sentences[::step], counts, code)
        # We never escape raw text, so an entity in it is just a word.
        return cls(language, counts, names, True, False, "", False, ends, typography, joiners)

    def to_json(self) -> dict[str, Any]:
        data = {field.name: getattr(self, field.name) for field in fields(self)}
        return data | {"typography": asdict(self.typography)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(**{**data, "typography": Typography(**data.get("typography", {}))})

    @cached_property
    def code(self) -> str:
        return base_code(self.language)

    @cached_property
    def forms(self) -> dict[str, str]:
        """Map the model's tokens, and pairs of them, to their usual case."""
        spellings = [*self.counts, *self.names]
        return {self._lowered(form) if self.lower else form: form for form in spellings}

    @cached_property
    def has_case(self) -> bool:
        """Whether the training text said anything about capitals."""
        return any(word != word.lower() for word in self.counts)

    @cached_property
    def _total(self) -> int:
        return sum(self.counts.values())

    def pieces(self, line: str) -> list[str]:
        """Cut a raw line where the training text would be cut, keeping each piece's case."""
        # Tokens that came with their typographic quotes are met with the same.
        keep = "" if self.joiners is not None else "".join(TYPOGRAPHY.keys() & self.counts.keys())
        tokens = (split_as_moses if self.moses_cuts else split)(line, self.language, keep)
        if self.hyphen:
            tokens = [p for token in tokens for p in foreign_tokens.at_hyphens(token, self.hyphen)]
        if line.isascii() or self.joiners is not None:  # raw text is cut alike for every model
            return tokens
        if self.moses_cuts:
            return segment(tokens, self.counts, self._total)
        tokens = segment(tokens, self.counts, self._total, is_unit)
        keeps_spaces = SPACE in self.counts
        return [token for token in tokens if keeps_spaces or token not in (SPACE, ZERO_WIDTH_SPACE)]

    def tokens(self, line: str, exact: bool = False) -> Sentence:
        """Return the model's tokens for a raw line.

        Unless `exact`, a known word carries only such marks as the model has learned to translate.
        """
        pieces = self.pieces(line)
        if self.joiners is None:
            return tuple(map(self.token, pieces))
        words = [lower(piece, self.code) for piece in pieces]
        if exact or self.joiners:
            carrying = marked(words, located(line, pieces), self.typography, self.code)
            pairs = zip(carrying, words, strict=True)
            words = [
                full if exact or full in self._joiners or word not in self.forms else word
                for full, word in pairs
            ]
        return tuple(map(sys.intern, words))

    def token(self, piece: str) -> str:
        """Return the model's token for a piece of raw text."""
        word, lowered = piece, self._lowered(piece)
        if self.escaped:
            word, lowered = (foreign_tokens.escape(form, self.counts) for form in (word, lowered))
        if self.lower or (word not in self.counts and lowered in self.counts):
            return lowered
        return word

    def unescape(self, token: str) -> str:
        """Return the characters that a token of the model stands for."""
        return foreign_tokens.unescape(token) if self.escaped else token

    def plain(self, token: str) -> str:
        """Return a token of the model without its marks."""
        return token if self.joiners is None else unmarked(token, self.code)

    def line(self, words: Tokens) -> str:
        """Return the model's words as text, in the case that they have."""
        spaces, texts = self.layout(words, [self.unescape(self.plain(word)) for word in words])
        return "".join(map(str.__add__, spaces, texts))

    def layout(self, words: Tokens, cased: Tokens) -> tuple[list[str], list[str]]:
        """Return the space before each of the model's words, and the text of its `cased` form."""
        plain = cased if self.joiners is None else list(map(self.plain, words))
        spaces, glyphs = self.typography.layout(plain, self.code, self.hyphen)
        texts = list(map(with_glyph, cased, glyphs))
        return (spaces, texts) if self.joiners is None else obeying(words, spaces, texts)

    @cached_property
    def _joiners(self) -> frozenset[str]:
        return frozenset(self.joiners or ())

    def _lowered(self, text: str) -> str:
        return text.lower() if self.moses_cuts else lower(text, self.code)
