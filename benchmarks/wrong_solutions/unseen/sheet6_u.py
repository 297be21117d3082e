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


def add_markers(sentence):
    return [BOS] + list(sentence) + [EOS]


def count_ngrams(sentences, order):
    """Count the n-grams of 1 to `order` words, with one BOS before and one EOS after a sentence."""
    counts = Counter()
    for sentence in sentences:
        words = add_markers(sentence)
        for length in range(1, order + 1):
            for start in range(len(words) - length + 1):
                ngram = tuple(words[start:start + length])
                if ngram != (BOS,):
                    counts[ngram] += 1
    return counts


def total_count(followers):
    total = 0
    for word in followers:
        total += followers[word]
    return total


def witten_bell(followers):
    """Divide one context's probability as Witten and Bell do."""
    number_of_words = total_count(followers)
    number_of_surprises = len(followers)
    number_of_events = number_of_words + number_of_surprises
    shares = {}
    for word, count in followers.items():
        shares[word] = count / number_of_events
    return Smoothed(shares, number_of_surprises / number_of_events)


def continuation_counts(counts):
    """Replace each count by the number of different words that were seen before the n-gram."""
    words_before = {}
    for ngram in counts:
        if len(ngram) > 1:
            ending = ngram[1:]
            if ending not in words_before:
                words_before[ending] = set()
            words_before[ending].add(ngram[0])
    new_counts = {}
    for ngram in counts:
        if ngram in words_before:
            new_counts[ngram] = len(words_before[ngram])
        else:
            new_counts[ngram] = counts[ngram]
    return new_counts


def discount_for(count, discounts):
    if count == 1:
        return discounts[0]
    elif count == 2:
        return discounts[1]
    else:
        return discounts[2]


def kneser_ney(followers, discounts):
    """Divide one context's probability by taking a discount off each count."""
    total = total_count(followers)
    shares = {}
    taken_away = 0.0
    for word, count in followers.items():
        discount = discount_for(count, discounts)
        shares[word] = (count - discount) / total
        taken_away += discount
    return Smoothed(shares, taken_away / total)


def interpolate(smoothed, vocabulary_size):
    """Mix every context with the shorter ones, and return the model."""
    probabilities = {}
    backoffs = {}
    for context in sorted(smoothed, key=len):
        shares = smoothed[context].shares
        leftover = smoothed[context].leftover
        for word in shares:
            if len(context) == 0:
                shorter_probability = 1 / vocabulary_size
            else:
                shorter_probability = probabilities[context[1:] + (word,)]
            probabilities[context + (word,)] = shares[word] + leftover * shorter_probability
        if len(context) > 0:
            backoffs[context] = math.log(leftover)
    # the unknown word
    probabilities[(UNK,)] = smoothed[()].leftover / vocabulary_size

    log_probabilities = {}
    for ngram in probabilities:
        log_probabilities[ngram] = math.log(probabilities[ngram])
    return NgramModel(log_probabilities, backoffs)


def perplexity(lm, sentences):
    """Return among how many equally likely words the model seems to choose."""
    total_log_probability = 0.0
    number_of_predictions = 0
    for sentence in sentences:
        total_log_probability += score_sentence(lm, sentence)
        number_of_predictions += len(sentence) + 1
    return math.exp(-total_log_probability / number_of_predictions)


def score_of(candidate):
    return candidate.score


def rerank(nbest, weights):
    """Return the candidates with their scores under these weights, best first."""
    rescored = []
    for candidate in nbest:
        new_score = weighted_score(candidate.features, weights)
        rescored.append(replace(candidate, score=new_score))
    rescored.sort(key=score_of, reverse=True)
    return rescored


def challenge(
    text: list[Sentence],
    dev_lists: list[NBestList],
    dev_targets: list[Sentence],
    lists: list[NBestList],
) -> list[int]:
    """Optional: return the position of your choice in each of `lists`."""
    raise NotImplementedError
