"""Sheet 6: language models. The hand-out is sheet6.md; check with `smt exercise check 6`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from smt.core import (
    BOS,
    EOS,
    UNK,
    Candidate,
    LanguageModel,
    NBestList,
    Sentence,
    Tokens,
    Weights,
    ngrams,
    score_sentence,
    weighted_score,
)
from smt.lm.model import NgramModel
from smt.lm.smoothing import Smoothed

Followers = Mapping[str, int]  # how often each word came after one context


def count_ngrams(sentences: Iterable[Tokens], order: int) -> Counter[Sentence]:
    """Count the n-grams of 1 to `order` words, with one BOS before and one EOS after a sentence."""
    raise NotImplementedError


def witten_bell(followers: Followers) -> Smoothed:
    """Divide one context's probability as Witten and Bell do."""
    raise NotImplementedError


def continuation_counts(counts: Mapping[Sentence, int]) -> dict[Sentence, int]:
    """Replace each count by the number of different words that were seen before the n-gram."""
    raise NotImplementedError


def kneser_ney(followers: Followers, discounts: tuple[float, float, float]) -> Smoothed:
    """Divide one context's probability by taking a discount off each count."""
    raise NotImplementedError


def interpolate(smoothed: Mapping[Sentence, Smoothed], vocabulary_size: int) -> NgramModel:
    """Mix every context with the shorter ones, and return the model."""
    raise NotImplementedError


def perplexity(lm: LanguageModel, sentences: Iterable[Tokens]) -> float:
    """Return among how many equally likely words the model seems to choose."""
    raise NotImplementedError


def rerank(nbest: NBestList, weights: Weights) -> list[Candidate]:
    """Return the candidates with their scores under these weights, best first."""
    raise NotImplementedError


def challenge(
    text: list[Sentence],
    dev_lists: list[NBestList],
    dev_targets: list[Sentence],
    lists: list[NBestList],
) -> list[int]:
    """Optional: return the position of your choice in each of `lists`."""
    raise NotImplementedError
