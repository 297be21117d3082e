"""Raw text in, natural text out: what stands between a user and a model that knows only tokens."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

from smt.core import Sentence, Tokens, as_sentence
from smt.text.casing import capitalize, lacks_capital, recase, starts
from smt.text.conventions import Conventions
from smt.text.copying import copied_spaces, is_punctuation, origins
from smt.text.languages import Languages
from smt.text.moses_rules import VERBATIM
from smt.text.splitting import SPACE, located, without_idle_spaces

_ALWAYS_CAPITAL = {"en": {"i": "I"}}  # for training text that is all in lower case


class Bitext(Protocol):
    """Lines and their translations, as `smt.corpus` reads them."""

    @property
    def sources(self) -> list[str]: ...

    @property
    def targets(self) -> list[str]: ...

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
        if self.tokenized:
            return text.sentences((self.source.language, self.target.language), True)
        targets = [self.target.tokens(line, exact=True) for line in text.targets]
        return list(map(self.tokenize, text.sources)), targets

    def tokenize(self, line: str) -> Sentence:
        """Return the model's tokens for a raw source line."""
        return self.source.tokens(line)

    def detokenize(self, words: Tokens, source_line: str = "") -> str:
        """Return a translation as natural text. What it copied is written as the source has it."""
        words, target = as_sentence(words), self.target
        if SPACE in words and SPACE not in source_line:
            words = without_idle_spaces(words, SPACE in target.forms)
        if self.source.joiners:  # a copy's marks speak of the source's typography
            foreign = set(self.tokenize(source_line)).difference(target.joiners or ())
            words = tuple(self.source.plain(word) if word in foreign else word for word in words)
        plain = list(map(target.plain, words))
        pieces = self.source.pieces(source_line)
        copies, kept_spaces = self._copies(plain, pieces, source_line)
        always = _ALWAYS_CAPITAL.get(target.code, {})
        cased = [always.get(form) or target.unescape(form) for form in recase(plain, target.forms)]
        cased = [copies[at][0] if at in copies else form for at, form in enumerate(cased)]
        # Whoever types in lower case gets lower case back.
        if not any(lacks_capital(pieces[j]) for j in list(starts(pieces))[:1]):
            for at in starts(cased, target.ends):
                if cased[at].islower() and at not in copies:
                    cased[at] = capitalize(cased[at], "" if target.moses_cuts else target.code)
        spaces, texts = target.layout(words, cased)
        return "".join(
            kept_spaces.get(at, space) + (copies[at][1] if at in copies else text)
            for at, (space, text) in enumerate(zip(spaces, texts, strict=True))
        )

    def _copies(
        self, words: Tokens, pieces: list[str], line: str
    ) -> tuple[dict[int, tuple[str, str]], dict[int, str]]:
        """Return the words that the source spells better, plain and as written, and its spaces."""
        source, target = self.source, self.target
        tokens, first = list(map(source.token, pieces)), set(starts(pieces))
        written = located(line, ["-" if piece == source.hyphen else piece for piece in pieces])

        def is_ours(j: int) -> bool:
            known = tokens[j] in target.forms or tokens[j] in target.ends or target.moses_cuts
            return known and is_punctuation(pieces, written, j)

        def is_copy(j: int) -> bool:
            name = pieces[j][0].isupper() and len(pieces[j]) > 1 and j not in first
            return (
                tokens[j] not in target.forms
                or bool(VERBATIM.fullmatch(pieces[j]) and tokens[j] != pieces[j].lower())
                or (name and not target.has_case)
                or not (tokens[j] in source.forms or j in first or source.moses_cuts)
            )

        found = origins(words, tokens)
        spaces = copied_spaces(found, written, is_ours)
        if target.joiners is None:  # it learned no kinds of space, and writes only the plain one
            spaces = {at: space and " " for at, space in spaces.items()}
        glued = {at - side for at, space in spaces.items() if not space for side in (0, 1)}
        first_copy = {tokens[j]: j for j in reversed(range(len(tokens))) if is_copy(j)}
        copies = {}
        for at, j in enumerate(found):
            if j is None or not (is_copy(j) or at in glued):
                j = first_copy.get(words[at])  # another place may show that it is a name
            if j is not None:
                text = pieces[j] if is_ours(j) else written[j].text
                if not (is_ours(j) and tokens[j] in target.forms and not target.moses_cuts):
                    copies[at] = pieces[j], text
        return copies, spaces

    def to_json(self) -> dict[str, Any]:
        """Return the tokenizer as data for `json.dump`."""
        source, target = self.source.to_json(), self.target.to_json()
        return {"source": source, "target": target, "tokenized": self.tokenized}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """Undo `to_json`."""
        source, target = (Conventions.from_json(data[side]) for side in ("source", "target"))
        return cls(source, target, data["tokenized"])
