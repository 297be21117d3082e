import math
from collections import Counter
from dataclasses import replace

from smt.core import BOS, EOS, UNK, ngrams, score_sentence, weighted_score
from smt.lm.model import NgramModel
from smt.lm.smoothing import Smoothed


def count_ngrams(sentences, order):
    counts = Counter()
    for sentence in sentences:
        padded = [BOS] + list(sentence) + [EOS]
        for n in range(1, order + 1):
            counts.update(ngrams(padded, n))
    counts.pop((BOS,), None)
    return counts


def witten_bell(followers):
    tokens = sum(followers.values())
    types = len(followers)
    shares = {}
    for word, count in followers.items():
        shares[word] = count / (tokens + types)
    return Smoothed(shares, types / (tokens + types))


def continuation_counts(counts):
    extensions = Counter()
    for gram in counts:
        if len(gram) > 1:
            extensions[gram[1:]] += 1
    result = {}
    for gram, count in counts.items():
        if gram in extensions:
            result[gram] = extensions[gram]
        else:
            result[gram] = count
    return result


def kneser_ney(followers, discounts):
    d1, d2, d3 = discounts
    total = sum(followers.values())
    shares, freed = {}, 0.0
    for word, count in followers.items():
        d = d1 if count == 1 else d2 if count == 2 else d3
        shares[word] = (count - d) / total
        freed += d
    return Smoothed(shares, freed / total)


def interpolate(smoothed, vocabulary_size):
    probability = {}
    backoffs = {}
    for context in sorted(smoothed, key=len):
        entry = smoothed[context]
        for word, share in entry.shares.items():
            if context:
                lower = probability[context[1:] + (word,)]
            else:
                lower = 1 / vocabulary_size
            probability[context + (word,)] = share + entry.leftover * lower
        if context:
            backoffs[context] = math.log(entry.leftover)
    probability.setdefault((UNK,), smoothed[()].leftover / vocabulary_size)
    return NgramModel({g: math.log(p) for g, p in probability.items()}, backoffs)


def perplexity(lm, sentences):
    log_sum, events = 0.0, 0
    for sentence in sentences:
        log_sum += score_sentence(lm, sentence)
        events += len(sentence) + 1
    return math.exp(-log_sum / events)


def rerank(nbest, weights):
    rescored = [replace(c, score=weighted_score(c.features, weights)) for c in nbest]
    return sorted(rescored, key=lambda c: -c.score)
