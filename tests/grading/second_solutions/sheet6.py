"""Sheet 6: a model-written second solution, made from the hand-out alone."""

import math
from dataclasses import replace
from functools import cache

from smt.core import BOS, EOS, UNK, score_sentence, weighted_score
from smt.lm.model import NgramModel
from smt.lm.smoothing import Smoothed


def count_ngrams(sentences, order):
    counts = {}
    for sentence in sentences:
        words = (BOS, *sentence, EOS)
        for end in range(2, len(words) + 1):
            for start in range(max(0, end - order), end):
                counts[words[start:end]] = counts.get(words[start:end], 0) + 1
    return counts


def witten_bell(followers):
    total = sum(count + 1 for count in followers.values())
    shares = {word: count / total for word, count in followers.items()}
    return Smoothed(shares, 1 - sum(shares.values()))


def continuation_counts(counts):
    before = {}
    for first, *rest in counts:
        before.setdefault(tuple(rest), set()).add(first)
    return {g: len(before[g]) if g in before else count for g, count in counts.items()}


def kneser_ney(followers, discounts):
    total = sum(followers.values())
    shares = {word: (c - discounts[min(c, 3) - 1]) / total for word, c in followers.items()}
    return Smoothed(shares, 1 - math.fsum(shares.values()))


def interpolate(smoothed, vocabulary_size):
    @cache
    def p(word, context):
        lower = p(word, context[1:]) if context else 1 / vocabulary_size
        return smoothed[context].shares.get(word, 0) + smoothed[context].leftover * lower

    logs = {(*h, w): math.log(p(w, h)) for h in smoothed for w in smoothed[h].shares}
    logs[(UNK,)] = math.log(p(UNK, ()))
    return NgramModel(logs, {h: math.log(s.leftover) for h, s in smoothed.items() if h})


def perplexity(lm, sentences):
    bits, predictions = 0.0, 0
    for sentence in sentences:
        bits -= score_sentence(lm, sentence) / math.log(2)
        predictions += len(sentence) + 1
    return 2 ** (bits / predictions)


def rerank(nbest, weights):
    scored = [replace(c, score=weighted_score(c.features, weights)) for c in nbest]
    return tuple(sorted(scored, key=lambda candidate: candidate.score)[::-1])


def challenge(text, dev_lists, dev_targets, lists):
    from smt.lm import train

    lm = train(text, 3)

    def score(candidate):
        return (
            candidate.score + 0.2 * score_sentence(lm, candidate.words) + 0.3 * len(candidate.words)
        )

    return [max(enumerate(nbest), key=lambda item: score(item[1]))[0] for nbest in lists]
