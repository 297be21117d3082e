"""Tokenised sentence pairs, with and without links, in a form that a million of them fit.

Equal words share one string. Links are flat arrays, since a set per pair would take five times
as much memory as the words; an `AlignedPair` exists only while someone looks at it.
"""

import logging
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any, Self

import numpy as np

from smt.core import AlignedPair, Sentence, SmtError, Tokens, as_sentence
from smt.core.parallel import pieces
from smt.core.parsing import parsing
from smt.corpus.corpora import Bitext
from smt.corpus.folders import digest, write_json
from smt.corpus.limits import MAX_SENTENCE_WORDS
from smt.engine.arrays import Ragged, join
from smt.engine.phrases.corpus import FlatCorpus
from smt.text.languages import Languages
from smt.text.tokenizer import Tokenizer


@dataclass(frozen=True)
class Text:
    """Sentences and their translations."""

    sources: list[Sentence]
    targets: list[Sentence]

    def __add__(self, other: "Text") -> "Text":
        return Text(self.sources + other.sources, self.targets + other.targets)

    @property
    def references(self) -> list[list[Sentence]]:
        return [[target] for target in self.targets]

    @property
    def fingerprint(self) -> str:
        return digest(map(" ".join, chain(self.sources, self.targets)))

    def save(self, folder: Path) -> None:
        for name, sentences in vars(self).items():
            with (folder / f"{name}.txt").open("wb") as file:
                file.writelines(f"{' '.join(words)}\n".encode() for words in sentences)

    @classmethod
    def load(cls, folder: Path) -> Self:
        def side(name: str) -> list[Sentence]:
            with (folder / f"{name}.txt").open("rb") as file:
                return [tuple(map(sys.intern, line.decode().split())) for line in file]

        return cls(side("sources"), side("targets"))


@dataclass(frozen=True)
class AlignedText(Sequence[AlignedPair]):
    """The corpus as the sheets take it."""

    text: Text
    links: Ragged

    def __len__(self) -> int:
        return self.links.size

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            return self[index : index + 1 or None][0]
        links = map(frozenset, self.links.take(np.arange(*index.indices(len(self)))).tuples())
        return list(map(AlignedPair, self.text.sources[index], self.text.targets[index], links))

    def flat(self) -> FlatCorpus:
        flat = FlatCorpus.of_sides(self.text.sources, self.text.targets, [])
        return replace(flat, links=self.links)

    def __iter__(self) -> Iterator[AlignedPair]:
        for piece in pieces(range(len(self)), 1000):
            yield from self[piece[0] : piece[-1] + 1]


def tokens_of(lines: Bitext, languages: Languages, tokenized: bool) -> Text:
    """Tokenise a text from which no pair may be dropped."""
    return Text(*(list(map(checked, side)) for side in lines.sentences(languages, tokenized)))


def model_tokens(lines: Bitext, tokenizer: Tokenizer) -> Text:
    """Tokenise such a text as a model's training text was, marks and all."""
    return Text(*(list(map(checked, side)) for side in tokenizer.sentences(lines)))


def tokenised_if_raw(
    text: Text, tokenizer: Tokenizer, words: Sequence[Sequence[str]], names: Sequence[str]
) -> Text:
    """For a model of tokens: tokenise each side of which the model then knows clearly more."""
    sides = [text.sources, text.targets]
    for n, conventions in enumerate((tokenizer.source, tokenizer.target)):
        cut = [checked(conventions.tokens(" ".join(tokens))) for tokens in sides[n]]
        before, after = (unknown_share(side, words[n]) for side in (sides[n], cut))
        if after < before - 0.02:
            sides[n] = cut
            logging.getLogger(__name__).info(
                f"The {('source', 'target')[n]} side of {names[n]} looks like raw text, so it is "
                f"tokenised as the model's was: {after:.0%} of its words are unknown instead of "
                f"{before:.0%}. --tokenized keeps it as it is."
            )
    return Text(*sides)


def unknown_share(sentences: Sequence[Sentence], words: Sequence[str]) -> float:
    known = set(words)
    unknown = sum(word not in known for sentence in sentences for word in sentence)
    return unknown / max(1, sum(map(len, sentences)))


def checked(tokens: Tokens) -> Sentence:
    if len(tokens := as_sentence(tokens)) > MAX_SENTENCE_WORDS:
        raise SmtError(
            f"The sentence that starts {' '.join(tokens[:5])[:60]!r} has {len(tokens):,} words; "
            f"the limit is {MAX_SENTENCE_WORDS:,}. Put one sentence on each line."
        )
    return tokens


def pooled(parts: Sequence[AlignedText]) -> AlignedText:
    """Return the pairs of all parts. One that is listed twice has its phrases counted twice."""
    text = sum((part.text for part in parts), Text([], []))
    return AlignedText(text, join([part.links for part in parts]))


def save_links(links: Ragged, folder: Path) -> None:
    for name, array in links._asdict().items():
        np.save(folder / f"link_{name}.npy", array)


def load_links(folder: Path) -> Ragged:
    with parsing():
        return Ragged(*(np.load(folder / f"link_{name}.npy") for name in Ragged._fields))


def save_tokenizer(tokenizer: Tokenizer, folder: Path) -> None:
    folder.mkdir()
    write_json(folder / "tokenizer.json", tokenizer.to_json())
