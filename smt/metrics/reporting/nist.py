"""NIST (Doddington 2002): like BLEU, but a match is worth more the less predictable it is.

    NIST = BP · Σ_{n=1..5} (information of the matching n-grams) / (number of n-grams)

The information comes from the whole test set's references, so the metric is built from them.
A sentence's statistics are (information 1..5, totals 1..5, mean reference length).
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from smt.core import Sentence, Tokens, ngrams
from smt.metrics.bleu import clipped_counts
from smt.metrics.metric import Metric, References, Score, Statistics, as_references, as_score

ORDER = 5
BETA = math.log(2) / math.log(3 / 2) ** 2  # two thirds of the reference length halve the score


def nist_metric(references: Sequence[References]) -> Metric:
    """Return NIST for the test set that has these references. It is in bits, not percent.

    >>> references = [[["red", "wine"]], [["red", "rose"]]]
    >>> nist_metric(references).corpus_score([["red", "wine"], ["red", "rose"]], references)
    2.5
    """
    return Metric("nist", NistStatistics(information(references)), nist_from_statistics)


def information(references: Sequence[References]) -> dict[Sentence, float]:
    """Return log2(count(w_1 … w_{n-1}) / count(w_1 … w_n)) for each n-gram of the references."""
    counts: Counter[Sentence] = Counter()
    for entry in references:
        for reference in as_references(entry):
            counts[()] += len(reference)
            for n in range(1, ORDER + 1):
                counts.update(ngrams(reference, n))
    return {ngram: math.log2(counts[ngram[:-1]] / n) for ngram, n in counts.items() if ngram}


@dataclass(frozen=True, eq=False)
class NistStatistics:
    """Computes one sentence's statistics, knowing the information of the test set's n-grams."""

    information: Mapping[Sentence, float] = field(repr=False)

    def __call__(self, hypothesis: Tokens, references: References) -> Statistics:
        orders = range(1, ORDER + 1)
        matches = [clipped_counts(hypothesis, references, n).items() for n in orders]
        bits = [sum(self.information[ngram] * count for ngram, count in m) for m in matches]
        totals = [max(len(hypothesis) - n + 1, 0) for n in orders]
        lengths = [len(reference) for reference in as_references(references)]
        return (*bits, *totals, sum(lengths) / len(lengths))


def nist_from_statistics(statistics: ArrayLike) -> Score:
    """Return NIST from summed statistics, with BP = exp(-β · log²(min(c/r, 1)))."""
    summed = np.asarray(statistics, np.float64)
    bits, totals = summed[..., :ORDER], summed[..., ORDER : 2 * ORDER]
    c, r = totals[..., 0], summed[..., -1]
    with np.errstate(divide="ignore", invalid="ignore"):
        penalty = np.where(c < r, np.exp(-BETA * np.log(c / r) ** 2), 1.0)
    return as_score(penalty * np.sum(bits / np.where(totals > 0, totals, 1), axis=-1))
