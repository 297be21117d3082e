"""From text to a model: count, smooth each context, and mix in the shorter contexts."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from smt.core import EOS, UNK, Sentence, SmtError, Tokens
from smt.lm.counts import (
    Counts,
    check_training,
    continuation_counts,
    count_ngrams,
    followers_by_context,
)
from smt.lm.model import NgramModel
from smt.lm.smoothing import Smoothed, add_k, discounts_by_order, kneser_ney, witten_bell

SMOOTHINGS = ("kneser-ney", "witten-bell", "add-k")


def train(
    sentences: Iterable[Tokens], order: int, smoothing: str = "kneser-ney", k: float = 1.0
) -> NgramModel:
    """Estimate an n-gram model. Only add-k smoothing uses `k`.

    >>> model = train([["red", "wine"], ["red", "rose"]], order=2, smoothing="add-k")
    >>> round(math.exp(model.log_probability(("red",), "wine")), 3)  # (1 + 1) / (2 + 5)
    0.286
    """
    counts = count_ngrams(sentences, order)
    check_training(counts[(EOS,)], order)
    vocabulary_size = 1 + sum(len(ngram) == 1 for ngram in counts)  # one more for unknown words
    if smoothing == "kneser-ney":
        smoothed = smooth_kneser_ney(counts)
    elif smoothing == "witten-bell":
        smoothed = {h: witten_bell(words) for h, words in followers_by_context(counts).items()}
    elif smoothing == "add-k":
        smoothed = smooth_add_k(counts, vocabulary_size, k)
    else:
        raise SmtError(f"There is no smoothing {smoothing!r}. Choose {' or '.join(SMOOTHINGS)}.")
    return interpolate(smoothed, vocabulary_size)


def smooth_kneser_ney(counts: Counts) -> dict[Sentence, Smoothed]:
    """Smooth every context, with continuation counts and three discounts for each order."""
    adjusted = continuation_counts(counts)
    tally = Counter((len(ngram), count) for ngram, count in adjusted.items())
    orders = range(1, max(map(len, counts)) + 1)
    discounts = discounts_by_order([[tally[n, count] for count in (1, 2, 3, 4)] for n in orders])
    return {
        context: kneser_ney(followers, discounts[len(context)])
        for context, followers in followers_by_context(adjusted).items()
    }


def smooth_add_k(counts: Counts, vocabulary_size: int, k: float) -> dict[Sentence, Smoothed]:
    """Smooth every context. Add-k ignores shorter contexts: with no counts, they stay uniform."""
    if not 0 < k < math.inf:
        raise SmtError(f"Add-k smoothing cannot add {k}. Choose a k above 0.")
    shorter = {ngram[1:] for ngram in counts}
    longest = {ngram: 0 if ngram in shorter else count for ngram, count in counts.items()}
    return {
        context: add_k(followers, vocabulary_size, k)
        for context, followers in followers_by_context(longest).items()
    }


def interpolate(smoothed: Mapping[Sentence, Smoothed], vocabulary_size: int) -> NgramModel:
    """Work out p(w | h) = share(w | h) + leftover(h) · p(w | h') for every n-gram that was seen.

    Below the empty context lies the uniform distribution. For an n-gram that was not seen the share
    is 0, so the leftover is exactly its context's back-off weight.
    """
    uniform = 1 / vocabulary_size
    probabilities: dict[Sentence, float] = {(UNK,): smoothed[()].leftover * uniform}
    for context in sorted(smoothed, key=len):
        shares, leftover = smoothed[context]
        for word, share in shares.items():
            shorter = probabilities[(*context[1:], word)] if context else uniform
            probabilities[(*context, word)] = share + leftover * shorter
    return NgramModel(
        {ngram: math.log(probability) for ngram, probability in probabilities.items()},
        {context: math.log(smoothed[context].leftover) for context in smoothed if context},
    )
