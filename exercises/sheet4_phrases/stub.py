"""Sheet 4: phrases. The hand-out is sheet4.md; check with `smt exercise check 4`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Generic, TypeVar

from smt.core import (
    AlignedPair,
    LanguageModel,
    Link,
    Segment,
    Sentence,
    Span,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.phrases.statistics import Frequencies
from smt.phrases.table import COPY_FEATURES, Option
from smt.search.beam import SearchSpace
from smt.search.graph import Step
from smt.search.word_decoder import last_step

Value = TypeVar("Value")


def is_consistent(links: Collection[Link], source: Span, target: Span) -> bool:
    """Say whether the box is a phrase pair."""
    raise NotImplementedError


def extract(pair: AlignedPair, max_length: int = 7, tight: bool = False) -> Iterator[Segment]:
    """Yield every consistent box with at most `max_length` words on each side."""
    raise NotImplementedError


class PrefixTree(Generic[Value]):
    """Each node is itself a tree. A node whose `value` is None is only a prefix."""

    def __init__(self) -> None:
        self.children: dict[str, PrefixTree[Value]] = {}
        self.value: Value | None = None

    def put(self, phrase: Tokens, value: Value) -> None:
        """Store a value under a phrase, in place of any that was there."""
        raise NotImplementedError

    def get(self, phrase: Tokens) -> Value | None:
        """Return the value stored under a phrase, or None."""
        raise NotImplementedError

    def matches(self, words: Tokens, start: int) -> Iterator[tuple[int, Value]]:
        """Yield (end, value) for each stored phrase `words[start:end]`, shortest first."""
        raise NotImplementedError

    def items(self) -> Iterator[tuple[Sentence, Value]]:
        """Yield every (phrase, value), each phrase as a tuple."""
        raise NotImplementedError


def count_phrases(
    corpus: Iterable[AlignedPair], max_length: int = 7, tight: bool = False
) -> PrefixTree[PrefixTree[int]]:
    """Return how many boxes in the corpus spell each phrase pair."""
    raise NotImplementedError


def relative_frequencies(counts: PrefixTree[PrefixTree[int]]) -> Iterator[Frequencies]:
    """Yield each phrase pair with its count and its relative frequencies in both directions."""
    raise NotImplementedError


def monotone_space(
    source: Tokens, table: PrefixTree[PrefixTree[Option]], lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the monotone translations of a sentence to the beam search."""
    raise NotImplementedError


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
