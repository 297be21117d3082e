"""How one side of a model's training text spells its tokens, so that new text can follow suit."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Self

from smt.core import Sentence, Tokens
from smt.text.casing import SENTENCE_ENDS, lower, usual_ends, usual_forms, usual_names
from smt.text.joiners import Parts, marked, parts
from smt.text.languages import SYLLABIC, UNSPACED, base_code
from smt.text.moses_rules import TYPOGRAPHY, normalize
from smt.text.segmenting import segment
from smt.text.splitting import SPACE, ZERO_WIDTH_SPACE, located, split, split_as_moses
from smt.text.typography import SEGMENTED, Typography, glyph_of, with_glyph

_SAMPLE = 3_000  # lines enough to learn a typography from
_HABIT = 0.03  # a source token that is marked less often than this is better translated plain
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
    # A model that was stored without the rest gets these defaults, and so writes as it did.
    moses_cuts: bool = True  # its text was cut by Moses's rules alone, even through graphemes
    ends: list[str] = field(default_factory=lambda: list(SENTENCE_ENDS))  # a capital follows these
    typography: Typography = field(default_factory=Typography)
    joiners: list[str] | None = (
        None  # the marked tokens that are a habit; None if none is ever marked
    )

    @classmethod
    def learn(cls, language: str, lines: Iterable[str], tokenized: bool) -> Self:
        """Learn from raw lines, which we tokenise, or from tokens as they stand."""
        return cls._of_tokens(language, lines) if tokenized else cls._of_raw(language, list(lines))

    @classmethod
    def _of_tokens(cls, language: str, lines: Iterable[str]) -> Self:
        counts = dict(Counter(word for line in lines for word in line.split()))
        entities = sum(n for word, n in counts.items() if _ENTITY.search(word))
        bare = sum(n for word, n in counts.items() if _BARE.search(word))
        broken = sum(n for word, n in counts.items() if _is_fragment(word))
        is_lower = all(word == word.lower() for word in counts)
        own = cls(language, counts, [], is_lower, entities > bare, _hyphen_token(counts))
        moses_cuts = 100 * broken > sum(counts.values())
        return replace(own, moses_cuts=moses_cuts, typography=SEGMENTED)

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
        words = Counter(word for line in sample for word in marked(*line, typography, code))
        joiners = sorted(
            word
            for word, n in words.items()
            if (text := parts(word).text) != word
            and n > max(1, _HABIT * words[normalize(text, code)])
        )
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
            tokens = [part for token in tokens for part in self._at_hyphens(token)]
        if line.isascii():
            return tokens
        if self.moses_cuts:
            return segment(tokens, self.counts, self._total)
        tokens = segment(tokens, self.counts, self._total, _is_unit)
        return [t for t in tokens if t not in (SPACE, ZERO_WIDTH_SPACE) or self._keeps_spaces]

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
        word, lowered = self._escape(piece), self._escape(self._lowered(piece))
        if self.lower or (word not in self.counts and lowered in self.counts):
            return lowered
        return word

    def unescape(self, token: str) -> str:
        """Return the characters that a token of the model stands for."""
        return _ENTITY.sub(lambda match: _CHARACTERS[match[0]], token) if self.escaped else token

    def plain(self, token: str) -> str:
        """Return a token of the model without its marks."""
        text = self._parts(token).text
        return token if text == token else normalize(text, self.code)

    def line(self, words: Tokens) -> str:
        """Return the model's words as text, in the case that they have."""
        spaces, texts = self.layout(words, [self.unescape(self.plain(word)) for word in words])
        return "".join(map(str.__add__, spaces, texts))

    def layout(self, words: Tokens, cased: Tokens) -> tuple[list[str], list[str]]:
        """Return the space before each of the model's words, and the text of its `cased` form."""
        plain = cased if self.joiners is None else list(map(self.plain, words))
        spaces, glyphs = self.typography.layout(plain, self.code, self.hyphen)
        texts = list(map(with_glyph, cased, glyphs))
        for at, word in enumerate(words):
            before, text, after = self._parts(word)
            if text != word:
                texts[at] = with_glyph(cased[at], glyph_of(plain[at], text))
            for gap, space in (at, before), (at + 1, after):
                if space is not None and 0 < gap < len(words):
                    spaces[gap] = space and (spaces[gap] or space)
        return spaces, texts if self.joiners is None else [t.replace(SPACE, " ") for t in texts]

    @cached_property
    def _joiners(self) -> frozenset[str]:
        return frozenset(self.joiners or ())

    @cached_property
    def _keeps_spaces(self) -> bool:
        return self.joiners is not None or SPACE in self.counts

    def _parts(self, token: str) -> Parts:
        return Parts(None, token, None) if self.joiners is None else parts(token)

    def _lowered(self, text: str) -> str:
        return text.lower() if self.moses_cuts else lower(text, self.code)

    def _escape(self, piece: str) -> str:
        already = piece in self.counts and not _ENTITY.fullmatch(piece) and _ENTITY.search(piece)
        return piece.translate(_TO_ENTITIES) if self.escaped and not already else piece

    def _at_hyphens(self, token: str) -> Sequence[str]:
        is_word = token.replace("-", "").isalnum()
        return _INNER_HYPHEN.sub(f" {self.hyphen} ", token).split() if is_word else [token]


def _is_unit(token: str) -> bool:
    """Tell a character or syllable that may be part of a longer word."""
    return bool(UNSPACED.fullmatch(token) or (token[0].isalpha() and SYLLABIC.match(token)))


def _is_fragment(token: str) -> bool:
    return token in "\u200c\u200d" or unicodedata.category(token[0])[0] == "M"


def _hyphen_token(counts: dict[str, int]) -> str:
    if "@-@" in counts:
        return "@-@"
    return "-" if "-" in counts and not any(map(_INNER_HYPHEN.search, counts)) else ""
