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


def count_ngrams(sentences, order):
    c = Counter(g for s in sentences for n in range(order) for g in ngrams((BOS, *s, EOS), n + 1))
    del c[(BOS,)]
    return c


def witten_bell(followers):
    n, t = sum(followers.values()), len(followers)
    return Smoothed({w: c / (n + t) for w, c in followers.items()}, t / (n + t))


def continuation_counts(counts):
    left = Counter(g[1:] for g in counts)
    return {g: left[g] or c for g, c in counts.items()}


def kneser_ney(followers, discounts):
    n = sum(followers.values())
    off = {w: discounts[min(c, 3) - 1] for w, c in followers.items()}
    return Smoothed({w: (c - off[w]) / n for w, c in followers.items()}, sum(off.values()) / n)


def interpolate(smoothed, vocabulary_size):
    def p(w, h):
        shares, leftover = smoothed[h]
        lower = p(w, h[1:]) if h else 1 / vocabulary_size
        return shares.get(w, 0.0) + leftover * lower

    keys = [(h, w) for h, s in smoothed.items() for w in s.shares] + [((), UNK)]
    return NgramModel(
        {(*h, w): math.log(p(w, h)) for h, w in keys},
        {h: math.log(s.leftover) for h, s in smoothed.items() if h},
    )


def perplexity(lm, sentences):
    sentences = list(sentences)
    total = sum(score_sentence(lm, s) for s in sentences)
    return math.exp(-total / sum(len(s) + 1 for s in sentences))


def rerank(nbest, weights):
    rescored = (replace(c, score=weighted_score(c.features, weights)) for c in nbest)
    return sorted(rescored, key=lambda c: -c.score)


def challenge(
    text: list[Sentence],
    dev_lists: list[NBestList],
    dev_targets: list[Sentence],
    lists: list[NBestList],
) -> list[int]:
    """Optional: return the position of your choice in each of `lists`."""
    raise NotImplementedError
