"""Sheet 6: language models. The hand-out is sheet6.md; check with `smt exercise check 6`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import chain
from operator import attrgetter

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
    padded = ((BOS, *s, EOS) for s in sentences)
    c = Counter(g for s in padded for n in range(1, order + 1) for g in ngrams(s, n))
    del c[(BOS,)]
    return c


def witten_bell(followers: Followers) -> Smoothed:
    n, t = sum(followers.values()), len(followers)
    return Smoothed({w: c / (n + t) for w, c in followers.items()}, t / (n + t))


def continuation_counts(counts: Mapping[Sentence, int]) -> dict[Sentence, int]:
    pre = Counter(g[1:] for g in counts)
    return {g: pre[g] or c for g, c in counts.items()}


def kneser_ney(followers: Followers, discounts: tuple[float, float, float]) -> Smoothed:
    n = sum(followers.values())
    d = {w: discounts[min(c, 3) - 1] for w, c in followers.items()}
    return Smoothed({w: (c - d[w]) / n for w, c in followers.items()}, sum(d.values()) / n)


def interpolate(smoothed: Mapping[Sentence, Smoothed], vocabulary_size: int) -> NgramModel:
    @cache
    def p(h, w):
        s = smoothed[h]
        return s.shares.get(w, 0.0) + s.leftover * (p(h[1:], w) if h else 1 / vocabulary_size)

    keys = chain([((), UNK)], ((h, w) for h, s in smoothed.items() for w in s.shares))
    return NgramModel(
        {(*h, w): math.log(p(h, w)) for h, w in keys},
        {h: math.log(s.leftover) for h, s in smoothed.items() if h},
    )


def perplexity(lm: LanguageModel, sentences: Iterable[Tokens]) -> float:
    ls, ns = zip(*((score_sentence(lm, s), len(s) + 1) for s in sentences))
    return math.exp(-math.fsum(ls) / sum(ns))


def rerank(nbest: NBestList, weights: Weights) -> list[Candidate]:
    new = (replace(c, score=weighted_score(c.features, weights)) for c in nbest)
    return sorted(new, key=attrgetter("score"), reverse=True)


def challenge(
    text: list[Sentence],
    dev_lists: list[NBestList],
    dev_targets: list[Sentence],
    lists: list[NBestList],
) -> list[int]:
    """Optional: return the position of your choice in each of `lists`."""
    raise NotImplementedError
