"""What is known about a phrase pair and its corpus: the raw material of `features.py`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from smt.core import Link, Sentence
from smt.lexicon import WordTable

Discounts = tuple[float, float, float]  # for pairs seen once, twice, and more often


@dataclass(frozen=True, slots=True)
class Frequencies:
    """A phrase pair, how often it was extracted, and its relative frequencies."""

    source: Sentence
    target: Sentence
    count: int
    direct: float  # p(target | source)
    inverse: float  # p(source | target)


@dataclass
class SideTotals:
    """For each phrase of one language, sums over the pairs that it is part of."""

    count: Counter[Sentence] = field(default_factory=Counter)  # N(f̃)
    partners: Counter[Sentence] = field(default_factory=Counter)  # N₁₊(f̃, ·): different pairs
    discounted: dict[Sentence, float] = field(default_factory=dict)  # Σ_ẽ D(N(f̃, ẽ))


class Totals:
    """Sums over a whole table."""

    def __init__(self, pairs: Sequence[Frequencies], words: WordTable) -> None:
        self.words = words
        self.count = sum(pair.count for pair in pairs)
        self.different_pairs = len(pairs)
        seen = Counter(pair.count for pair in pairs)
        self.discounts = discounts(seen[1], seen[2], seen[3], seen[4])
        self.source, self.target = SideTotals(), SideTotals()
        for pair in pairs:
            discount = self.discount(pair.count)
            for side, phrase in (self.source, pair.source), (self.target, pair.target):
                side.count[phrase] += pair.count
                side.partners[phrase] += 1
                side.discounted[phrase] = side.discounted.get(phrase, 0.0) + discount

    def discount(self, count: int) -> float:
        return self.discounts[min(count, 3) - 1]


@dataclass(frozen=True, slots=True)
class PhrasePair(Frequencies):
    """All that a feature may look at."""

    links: tuple[Link, ...]  # the commonest alignment inside the pair
    totals: Totals


def discounts(n1: int, n2: int, n3: int, n4: int) -> Discounts:
    """Estimate how much a count overstates, from the numbers of pairs seen 1, 2, 3 and 4 times.

    D_k = k − (k + 1) · Y · n_(k+1) / n_k with Y = n₁ / (n₁ + 2 n₂) (Chen and Goodman 1998). Where
    too few pairs give no D_k between 0 and k, it is k / 2.

    >>> discounts(8, 4, 2, 0)
    (0.5, 1.25, 1.5)
    """

    def estimate(k: int, as_often: int, once_more: int) -> float:
        value = k - (k + 1) * n1 / (n1 + 2 * n2) * once_more / as_often if n1 and as_often else 0
        return value if 0 < value < k else k / 2

    return estimate(1, n1, n2), estimate(2, n2, n3), estimate(3, n3, n4)
