"""Raw text in, natural text out: what stands between a user and a model that knows only tokens."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, Protocol, Self

from smt.core import Sentence, Tokens, as_sentence
from smt.text.casing import recase, starts
from smt.text.conventions import Conventions
from smt.text.joining import join
from smt.text.languages import Languages, base_code
from smt.text.splitting import VERBATIM

_ALWAYS_CAPITAL = {"en": {"i": "I"}}  # for training text that is all in lower case


class Bitext(Protocol):
    """Lines and their translations, as `smt.corpus` reads them."""

    def sentences(
        self, languages: Languages, tokenized: bool
    ) -> tuple[list[Sentence], list[Sentence]]: ...


@dataclass(frozen=True)
class Tokenizer:
    """Turns raw source text into a model's tokens, and the model's output into natural text.

    >>> tokenizer = Tokenizer.learn(("fr", "en"), ["J'aime Lyon."], ["Yes, I like Lyon."], False)
    >>> tokenizer.tokenize("J’aime McCoy !")
    ("j'", 'aime', 'mccoy', '!')
    >>> tokenizer.detokenize(["yes", ",", "i", "like", "mccoy", "!"], "J’aime McCoy !")
    'Yes, I like McCoy!'
    """

    source: Conventions
    target: Conventions
    tokenized: bool  # the training text came as tokens

    @classmethod
    def learn(
        cls, languages: Languages, sources: Iterable[str], targets: Iterable[str], tokenized: bool
    ) -> Self:
        """Learn from the lines of the training text. For tokens, a table's phrases will do."""
        source, target = languages
        return cls(
            Conventions.learn(source, sources, tokenized),
            Conventions.learn(target, targets, tokenized),
            tokenized,
        )

    def sentences(self, text: Bitext) -> tuple[list[Sentence], list[Sentence]]:
        """Return the tokens of both sides of a text that is written like the training text."""
        return text.sentences((self.source.language, self.target.language), self.tokenized)

    def tokenize(self, line: str) -> Sentence:
        """Return the model's tokens for a raw source line."""
        return tuple(map(self.source.token, self.source.pieces(line)))

    def detokenize(self, words: Tokens, source_line: str = "") -> str:
        """Return a translation as natural text. Copied words are written as the source has them."""
        words = as_sentence(words)
        pieces = self.source.pieces(source_line)
        copies = self._copies(pieces)
        known = recase(words, self.target.forms)
        always = _ALWAYS_CAPITAL.get(base_code(self.target.language), {})
        tokens = [
            copies.get(word) or always.get(form) or self.target.unescape(form)
            for word, form in zip(words, known, strict=True)
        ]
        # Whoever types in lower case gets lower case back.
        if not any(pieces[position][0].islower() for position in list(starts(pieces))[:1]):
            for position in starts(tokens):
                token = tokens[position]
                if token.islower() and words[position] not in copies:
                    tokens[position] = token[0].title() + token[1:]
        return join(tokens, self.target.language, self.target.hyphen)

    def _copies(self, pieces: list[str]) -> dict[str, str]:
        """Map the tokens that the source spells better than the training text to that spelling."""
        first = set(starts(pieces))
        copies: dict[str, str] = {}
        for position, piece in enumerate(pieces):
            token = self.source.token(piece)
            name = piece[0].isupper() and len(piece) > 1 and position not in first
            if (
                token not in self.target.forms
                or (VERBATIM.fullmatch(piece) and token != piece.lower())
                or (name and not self.target.has_case)
            ):
                copies.setdefault(token, piece)
        return copies

    def to_json(self) -> dict[str, Any]:
        """Return the tokenizer as data for `json.dump`."""
        source, target = (
            {field.name: getattr(side, field.name) for field in fields(side)}
            for side in (self.source, self.target)
        )
        return {"source": source, "target": target, "tokenized": self.tokenized}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """Undo `to_json`."""
        return cls(Conventions(**data["source"]), Conventions(**data["target"]), data["tokenized"])
