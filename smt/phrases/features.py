"""The features of a phrase pair. Each is one small function, and its name is the feature's name.

To add one, write a function of a `PhrasePair`, mark it `@feature`, and name it in
`TableSettings.features`. Tuning finds its weight. The language model and reordering are not here:
they depend on a pair's neighbours, so the decoder computes them.
"""

import math
from collections.abc import Callable, Iterable

from smt.core import NULL, Link, Sentence
from smt.lexicon.word_table import Distributions
from smt.phrases.refinements.significance import fisher_significance
from smt.phrases.statistics import PhrasePair, SideTotals

Feature = Callable[[PhrasePair], float]
FEATURES: dict[str, Feature] = {}


def feature(function: Feature) -> Feature:
    """Make a function available as a feature, under its own name."""
    FEATURES[function.__name__] = function
    return function


@feature
def phrase_direct(pair: PhrasePair) -> float:
    """log p(ẽ | f̃)"""
    return math.log(pair.direct)


@feature
def phrase_inverse(pair: PhrasePair) -> float:
    """log p(f̃ | ẽ)"""
    return math.log(pair.inverse)


@feature
def lexical_direct(pair: PhrasePair) -> float:
    """log lex(ẽ | f̃): do the words translate each other, however rare the whole pair is?"""
    return lexical_weight(pair.source, pair.target, pair.links, pair.totals.words.direct)


@feature
def lexical_inverse(pair: PhrasePair) -> float:
    """log lex(f̃ | ẽ)"""
    mirrored = [(i, j) for j, i in pair.links]
    return lexical_weight(pair.target, pair.source, mirrored, pair.totals.words.inverse)


@feature
def word_penalty(pair: PhrasePair) -> float:
    """Minus the number of target words. A negative weight favours long translations."""
    return -len(pair.target)


@feature
def phrase_penalty(pair: PhrasePair) -> float:
    """One for each phrase. A negative weight favours few, long phrases."""
    return 1


@feature
def count_above_1(pair: PhrasePair) -> float:
    return pair.count > 1


@feature
def count_above_2(pair: PhrasePair) -> float:
    return pair.count > 2


@feature
def count_above_5(pair: PhrasePair) -> float:
    return pair.count > 5


@feature
def length_ratio(pair: PhrasePair) -> float:
    """−|log (|f̃| / |ẽ|)|: 0 for phrases of one length, and lower the more they differ."""
    return -abs(math.log(len(pair.source) / len(pair.target)))


@feature
def significance(pair: PhrasePair) -> float:
    """log (1 + s), where s is −log of the p-value of Fisher's exact test.

    For frequent pairs s runs into the thousands, and would drown every other feature.
    """
    return math.log1p(pair_significance(pair))


@feature
def smoothed_direct(pair: PhrasePair) -> float:
    """log p(ẽ | f̃) with Kneser-Ney smoothing."""
    return kneser_ney(pair, pair.source, pair.totals.source, pair.target, pair.totals.target)


@feature
def smoothed_inverse(pair: PhrasePair) -> float:
    """log p(f̃ | ẽ) with Kneser-Ney smoothing."""
    return kneser_ney(pair, pair.target, pair.totals.target, pair.source, pair.totals.source)


@feature
def pair_count(pair: PhrasePair) -> float:
    """N(f̃, ẽ). This and the next two are not for decoding: Moses's text format lists them."""
    return pair.count


@feature
def source_count(pair: PhrasePair) -> float:
    return pair.totals.source.count[pair.source]


@feature
def target_count(pair: PhrasePair) -> float:
    return pair.totals.target.count[pair.target]


def lexical_weight(
    given: Sentence, predicted: Sentence, links: Iterable[Link], p: Distributions
) -> float:
    """Return log Π_i mean{p(e_i | f_j) : j linked to i}, with NULL for no link (Koehn et al. 2003).

    >>> p = {"ne": {"not": 0.25}, "pas": {"not": 0.75}}
    >>> math.exp(lexical_weight(("ne", "pas"), ("not",), [(0, 0), (1, 0)], p))
    0.5
    """
    total = 0.0
    for position, word in enumerate(predicted):
        origins = [given[j] for j, i in links if i == position] or [NULL]
        total += math.log(sum(p[origin][word] for origin in origins) / len(origins))
    return total


def pair_significance(pair: PhrasePair) -> float:
    """Return −log of the chance that the two phrases would meet this often if independent."""
    margins = pair.totals.source.count[pair.source], pair.totals.target.count[pair.target]
    return fisher_significance(pair.count, *margins, pair.totals.count)


def kneser_ney(
    pair: PhrasePair, given: Sentence, givens: SideTotals, predicted: Sentence, others: SideTotals
) -> float:
    """Return log of (N(f̃, ẽ) − D + Σ_ẽ' D · N₁₊(·, ẽ) / N₁₊(·, ·)) / N(f̃) (Foster et al. 2006).

    A pair seen once has relative frequency 1 if its source was seen once. This takes D from each
    count, and shares it among all phrases by how many different partners they have.
    """
    share = others.partners[predicted] / pair.totals.different_pairs
    count = pair.count - pair.totals.discount(pair.count) + givens.discounted[given] * share
    return math.log(count / givens.count[given])
