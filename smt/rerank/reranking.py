"""The second pass: give each candidate more features, then sort the list again.

The decoder builds a translation from the left, so its features must score unfinished sentences.
Here the translations are finished and few. A feature may look at anything, and may be slow.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from smt.core import Candidate, NBestList, Sentence, Weights, weighted_score

# A second-pass feature sees a source and its whole list, and gives one value per candidate.
Feature = Callable[[Sentence, NBestList], Sequence[float]]


def extend(source: Sentence, nbest: NBestList, features: Mapping[str, Feature]) -> list[Candidate]:
    """Return the candidates with each feature's value added under its name.

    >>> def length(source, nbest):
    ...     return [len(candidate.words) for candidate in nbest]
    >>> nbest = [Candidate(("red", "wine"), {"tm": -1.0})]
    >>> extend(("vin", "rouge"), nbest, {"length": length})[0].features
    {'tm': -1.0, 'length': 2}
    """
    extended = list(nbest)
    for name, feature in features.items():
        extended = [
            replace(candidate, features={**candidate.features, name: value})
            for candidate, value in zip(extended, feature(source, nbest), strict=True)
        ]
    return extended


def rerank(nbest: NBestList, weights: Weights) -> list[Candidate]:
    """Return the candidates with their scores under these weights, best first.

    Of two equal scores, the one that the first pass preferred stays ahead.

    >>> nbest = [
    ...     Candidate(("wine", "red"), {"tm": -1.0, "lm4": -9.0}),
    ...     Candidate(("red", "wine"), {"tm": -2.0, "lm4": -5.0}),
    ... ]
    >>> [(c.words, c.score) for c in rerank(nbest, {"tm": 1.0, "lm4": 0.5})]
    [(('red', 'wine'), -4.5), (('wine', 'red'), -5.5)]
    """
    rescored = [replace(c, score=weighted_score(c.features, weights)) for c in nbest]
    return sorted(rescored, key=lambda candidate: -candidate.score)
