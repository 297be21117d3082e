"""BLEU (Papineni et al. 2002): n-gram precision, with a penalty for saying too little.

    BLEU = 100 · BP · (p_1 · p_2 · p_3 · p_4) ^ (1/4)        p_n = matches_n / totals_n

A sentence's ten statistics are (matches 1..4, totals 1..4, hypothesis length, reference length).
Words are compared as they stand; tokenising is the caller's business.
"""

import logging
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from smt.core import Sentence, Tokens, as_sentence, ngrams
from smt.metrics.metric import Metric, References, Score, Statistics, as_references, as_score

ORDER = 4


def clipped_counts(hypothesis: Tokens, references: References, n: int) -> Counter[Sentence]:
    """Count the hypothesis's n-grams, each at most as often as any one reference has it.

    >>> clipped_counts("the the the cat".split(), ["the dog".split(), "the end the".split()], 1)
    Counter({('the',): 2})
    """
    allowed: Counter[Sentence] = Counter()
    for reference in as_references(references):
        allowed |= Counter(ngrams(reference, n))  # `|` keeps the larger count, `&` the smaller
    return Counter(ngrams(as_sentence(hypothesis), n)) & allowed


def closest_length(hypothesis: Tokens, references: References) -> int:
    """Return the reference length nearest to the hypothesis's, the shorter on a tie."""
    lengths = map(len, as_references(references))
    return min(lengths, key=lambda length: (abs(length - len(hypothesis)), length))


def bleu_statistics(hypothesis: Tokens, references: References) -> Statistics:
    """Return one sentence's ten statistics.

    >>> bleu_statistics("the cat sat".split(), ["the cat has sat".split()])
    (3, 1, 0, 0, 3, 2, 1, 0, 3, 4)
    """
    orders = range(1, ORDER + 1)
    matches = [clipped_counts(hypothesis, references, n).total() for n in orders]
    totals = [max(len(hypothesis) - n + 1, 0) for n in orders]
    return (*matches, *totals, len(hypothesis), closest_length(hypothesis, references))


def brevity_penalty(hypothesis_length: ArrayLike, reference_length: ArrayLike) -> Score:
    """Return exp(1 - r/c) where the hypothesis length c falls short of r, and otherwise 1.

    >>> round(brevity_penalty(3, 6), 3), brevity_penalty(7, 6)
    (0.368, 1.0)
    """
    c, r = np.asarray(hypothesis_length, np.float64), np.asarray(reference_length, np.float64)
    with np.errstate(divide="ignore", invalid="ignore"):  # c = 0 gives exp(-inf) = 0, as it should
        return as_score(np.where(c < r, np.exp(1 - r / c), 1.0))


def bleu_from_statistics(statistics: ArrayLike) -> Score:
    """Return BLEU in percent from summed statistics, as mteval-v13a and sacreBLEU do.

    A tiny corpus may have no match of some order. The first such order counts half a match, the
    next a quarter, and so on. With no matching word, or no 4-gram at all, BLEU is 0.

    >>> round(bleu_from_statistics([8, 4, 2, 1, 8, 8, 8, 8, 8, 8]), 2)
    35.36
    """
    summed = np.asarray(statistics, np.float64)
    matches, totals = summed[..., :ORDER], summed[..., ORDER : 2 * ORDER]
    defined = (matches[..., 0] > 0) & (totals[..., -1] > 0)
    matches = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches <= 0, axis=-1))
    penalty = brevity_penalty(summed[..., -2], summed[..., -1])
    with np.errstate(divide="ignore", invalid="ignore"):  # only where BLEU is not defined
        precisions = matches / totals
        geometric_mean = np.prod(precisions, axis=-1) ** (1 / ORDER)
        return as_score(np.where(defined, 100 * penalty * geometric_mean, 0.0))


BLEU = Metric("bleu", bleu_statistics, bleu_from_statistics)


def corpus_bleu(hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
    """Return the BLEU of a corpus. `references[s]` lists the references of sentence s.

    >>> corpus_bleu(["a red wine , please".split()], [["a red wine , please".split()]])
    100.0
    """
    score = BLEU.corpus_score(hypotheses, references)
    if all(len(hypothesis) < ORDER for hypothesis in hypotheses):
        logging.getLogger(__name__).info("BLEU is 0 because the hypotheses have no 4-grams.")
    return score


def smoothed_bleu(statistics: ArrayLike) -> Score:
    """Return BLEU+1 (Lin and Och 2004): every order above the first gets one match for free."""
    free = np.array([0, 1, 1, 1, 0, 1, 1, 1, 0, 0])
    return bleu_from_statistics(np.asarray(statistics) + free)


def sentence_bleu(hypothesis: Tokens, references: References) -> float:
    """Return the BLEU+1 of one sentence, which may well be too short to have a 4-gram.

    >>> sentence_bleu(["good", "morning"], [["good", "morning"]])
    100.0
    """
    return smoothed_bleu(bleu_statistics(hypothesis, references))
