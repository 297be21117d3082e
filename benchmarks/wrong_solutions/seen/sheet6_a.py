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
    zaehler = Counter()
    for satz in sentences:
        woerter = [BOS] + list(satz) + [EOS]
        for n in range(1, order + 1):
            for i in range(len(woerter) - n + 1):
                gramm = tuple(woerter[i : i + n])
                if gramm != (BOS,):
                    zaehler[gramm] += 1
    return zaehler


def witten_bell(followers):
    N = 0
    T = 0
    for wort in followers:
        N += followers[wort]
        T += 1
    anteile = {}
    for wort in followers:
        anteile[wort] = followers[wort] / (N + T)
    return Smoothed(anteile, T / (N + T))


def continuation_counts(counts):
    vorgaenger = {}
    for gramm in counts:
        if len(gramm) > 1:
            ende = gramm[1:]
            if ende not in vorgaenger:
                vorgaenger[ende] = 0
            vorgaenger[ende] += 1
    neu = {}
    for gramm in counts:
        if gramm in vorgaenger:
            neu[gramm] = vorgaenger[gramm]
        else:
            neu[gramm] = counts[gramm]
    return neu


def kneser_ney(followers, discounts):
    gesamt = sum(followers.values())
    anteile = {}
    abgezogen = 0.0
    for wort, c in followers.items():
        if c == 1:
            D = discounts[0]
        elif c == 2:
            D = discounts[1]
        else:
            D = discounts[2]
        anteile[wort] = (c - D) / gesamt
        abgezogen += D
    return Smoothed(anteile, abgezogen / gesamt)


def interpolate(smoothed, vocabulary_size):
    p = {}
    backoffs = {}
    # kurze Kontexte zuerst!
    for h in sorted(smoothed, key=len):
        rest = smoothed[h].leftover
        for w, anteil in smoothed[h].shares.items():
            if len(h) == 0:
                kuerzer = 1 / vocabulary_size
            else:
                kuerzer = p[h[1:] + (w,)]
            p[h + (w,)] = anteil + rest * kuerzer
        if len(h) > 0:
            backoffs[h] = math.log(rest)
    p[(UNK,)] = smoothed[()].leftover / vocabulary_size
    logs = {}
    for gramm in p:
        logs[gramm] = math.log(p[gramm])
    return NgramModel(logs, backoffs)


def perplexity(lm, sentences):
    L = 0.0
    anzahl = 0
    for satz in sentences:
        L += score_sentence(lm, satz)
        anzahl += len(satz) + 1
    # print(L, anzahl)
    return math.exp(-L / anzahl)


def rerank(nbest, weights):
    liste = []
    for kandidat in nbest:
        kandidat = replace(kandidat, score=weighted_score(kandidat.features, weights))
        liste.append(kandidat)
    liste.sort(key=lambda k: k.score, reverse=True)
    return liste


def challenge(
    text: list[Sentence],
    dev_lists: list[NBestList],
    dev_targets: list[Sentence],
    lists: list[NBestList],
) -> list[int]:
    """Optional: return the position of your choice in each of `lists`."""
    raise NotImplementedError
