"""A model as the pages use it: typed text in, readable words out, and examples to start from."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, wraps
from typing import Any, TypeVar

from smt.core import AlignedPair, Candidate, Sentence, SmtError, Tokens, Weights
from smt.engine.lm.model import FlatLM
from smt.lexicon import WordTable
from smt.lm import NgramModel
from smt.model.translator import Model
from smt.text.conventions import Conventions
from smt.text.languages import language_name
from smt.text.tokenizer import Tokenizer

T = TypeVar("T")
Decoded = tuple[Weights, list[list[Candidate]]]  # some weights, and a list for each sentence

MOST_WORDS = 30  # more cannot be read on a projector
MOST_CHARACTERS = 400


@dataclass(frozen=True)
class Side:
    """One of the model's two languages."""

    conventions: Conventions

    @property
    def code(self) -> str:
        return self.conventions.language

    @property
    def name(self) -> str:
        return language_name(self.code)

    def tokens(self, line: str, what: str = "", may_be_empty: bool = False) -> Sentence:
        """Return the model's tokens for a typed line."""
        what = what or f"{self.name} sentence"
        tokens = tuple(map(self.conventions.token, self.conventions.pieces(short(line, what))))
        return tokens if may_be_empty and not tokens else fitting(tokens, what)

    def words(self, tokens: Tokens) -> Sentence:
        """Return tokens as they are shown: `l'` where the model has `l&apos;`."""
        return tuple(map(self.conventions.unescape, tokens))

    def line(self, tokens: Tokens) -> str:
        """Return tokens as someone would type them."""
        line = self.conventions.line(tokens)
        return line[:1].upper() + line[1:] if self.conventions.lower else line


def short(line: str, what: str) -> str:
    if len(line) > MOST_CHARACTERS:
        raise SmtError(
            f"The {what} has {len(line):,} characters, and the classroom takes {MOST_CHARACTERS}. "
            "Try a shorter one, or use smt translate."
        )
    return line


def fitting(words: Sentence, what: str) -> Sentence:
    if not words:
        raise SmtError(f"The {what} is empty. Type one, or pick an example.")
    if len(words) > MOST_WORDS:
        raise SmtError(
            f"The {what} has {len(words)} words, and a screen holds {MOST_WORDS}. "
            "Try a shorter one, or use smt translate."
        )
    return words


class Classroom:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.remembered: dict[Any, Any] = {}

    @cached_property
    def tokenizer(self) -> Tokenizer:
        return self.model.tokenizer

    @cached_property
    def words(self) -> WordTable:
        return self.model.words

    def pairs(self, part: str) -> list[AlignedPair]:
        """Return some pairs of "train", aligned, or of "dev"."""
        return self.model.examples(part)

    def tuning_run(self, pairs: Sequence[AlignedPair], n: int) -> list[Decoded]:
        """Return the n-best lists of the untuned weights, then those of the tuned ones."""
        sources = [pair.source for pair in pairs]
        return [
            (weights, self.model.first_pass_only(weights).n_best(sources, n))
            for weights in (self.model.recipe.weights, self.model.weights)
        ]

    @cached_property
    def source(self) -> Side:
        return Side(self.tokenizer.source)

    @cached_property
    def target(self) -> Side:
        return Side(self.tokenizer.target)

    def shown(self, candidate: Candidate) -> Candidate:
        return replace(candidate, words=self.target.words(candidate.words))

    @cached_property
    def train(self) -> list[AlignedPair]:
        """Some training pairs, in the words that are shown."""
        return [
            AlignedPair(self.source.words(p.source), self.target.words(p.target), p.links)
            for p in self.pairs("train")
        ]

    @cached_property
    def dev(self) -> list[AlignedPair]:
        """The dev pairs that fit on a screen, in the model's tokens."""
        pairs = self.pairs("dev")
        return [p for p in pairs if all(0 < len(s) <= MOST_WORDS for s in (p.source, p.target))]

    @cached_property
    def examples(self) -> list[AlignedPair]:
        """The dev pairs in the order that suits a lecture: about eight words, all of them known."""
        known = self.source.conventions.forms

        def awkwardness(pair: AlignedPair) -> tuple[bool, bool, int]:
            retyped = self.source.conventions.pieces(self.source.line(pair.source))
            changed = tuple(map(self.source.conventions.token, retyped)) != pair.source
            return changed, any(w not in known for w in pair.source), abs(len(pair.source) - 8)

        return sorted(self.dev, key=awkwardness)

    @cached_property
    def ngram_models(self) -> Mapping[int, FlatLM]:
        """The ordinary word n-gram models of both passes, by their order."""
        models = [*self.model.lms.items(), *self.model.second_pass.models.items()]
        return {lm.order: lm for name, lm in models if re.fullmatch(r"lm\d*", name, re.IGNORECASE)}

    def language_model(self, order: int) -> NgramModel:
        """Return the readable n-gram model nearest to that order, a unigram model if need be."""
        if not self.ngram_models:
            raise SmtError("This model has no n-gram model of words. Try smt demo by itself.")
        nearest = min(self.ngram_models, key=lambda n: (n == 1, abs(n - order)))
        return _readable(self, nearest)

    def require_examples(self) -> None:
        if not self.dev:
            raise SmtError(
                "This page works on sentences from training, and an imported model has none. "
                "Try a model from smt run, or smt demo by itself."
            )


def once(prepare: Callable[..., T]) -> Callable[..., T]:
    """Remember what a function makes of a classroom. Its other arguments must be few in kind."""

    @wraps(prepare)
    def remembered(room: Classroom, *arguments: Any) -> T:
        if (key := (prepare, *arguments)) not in room.remembered:
            room.remembered[key] = prepare(room, *arguments)
        return room.remembered[key]

    return remembered


@once
def _readable(room: Classroom, order: int) -> NgramModel:
    return NgramModel.of(room.ngram_models[order].entries())
