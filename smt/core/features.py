"""The log-linear model: a translation's score is the weighted sum of its named features.

Probabilities enter as natural logarithms, so features add up along a derivation and a higher
score is better. A name that is absent stands for 0, which makes sparse features free.
"""

from collections.abc import Iterable, Mapping

Features = Mapping[str, float]
Weights = Mapping[str, float]


def weighted_score(features: Features, weights: Weights) -> float:
    """Return Σ_m λ_m · h_m (Och and Ney 2002).

    >>> weighted_score({"lm": -3.0, "word_penalty": -2.0}, {"lm": 0.5})
    -1.5
    """
    return sum((weights.get(name, 0.0) * value for name, value in features.items()), 0.0)


def add_features(parts: Iterable[Features]) -> dict[str, float]:
    """Add feature values name by name.

    >>> add_features([{"lm": -1.0}, {"lm": -2.0, "unknown": 1.0}])
    {'lm': -3.0, 'unknown': 1.0}
    """
    total: dict[str, float] = {}
    for part in parts:
        for name, value in part.items():
            total[name] = total.get(name, 0.0) + value
    return total
