"""The two kinds of figure in a table: a mean with its spread, and a gain with its significance."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev
from typing import Self

from smt.engine.arrays import Array
from smt.metrics import BLEU, approximate_randomisation, paired_bootstrap

Runs = Sequence[Array]  # of one system: for each seed, BLEU's statistics of each sentence


@dataclass(frozen=True)
class Spread:
    """The mean over several runs, and their standard deviation. One run has none.

    >>> print(Spread.of([50.0, 51.0, 52.0]), "and", Spread.of([50.0]))
    51.00 ± 1.00 and 50.00
    """

    mean: float
    deviation: float | None
    runs: list[float]

    @classmethod
    def of(cls, values: Iterable[float]) -> Self:
        runs = list(values)
        return cls(fmean(runs), stdev(runs) if len(runs) > 1 else None, runs)

    def __str__(self) -> str:
        return f"{self.mean:.2f}" + ("" if self.deviation is None else f" ± {self.deviation:.2f}")


@dataclass(frozen=True)
class Gain:
    """How much BLEU a system has on another, with the 95% interval and the p-value.

    >>> print(Gain(0.5, 0.1, 0.9, 0.02), "but", Gain(0.3, -0.1, 0.7, 0.2))
    **+0.50** (+0.10 to +0.90) but +0.30 (-0.10 to +0.70)
    """

    difference: float
    low: float
    high: float
    p_value: float

    @classmethod
    def of(cls, before: Runs, after: Runs) -> Self:
        difference = paired_bootstrap(BLEU, before, after).difference
        return cls(*difference, approximate_randomisation(BLEU, before, after, trials=2000))

    @property
    def significant(self) -> bool:
        """As `smt compare` has it: both tests must agree."""
        return self.p_value < 0.05 and not self.low <= 0 <= self.high

    def __str__(self) -> str:
        mark = "**" if self.significant else ""
        return f"{mark}{self.difference:+z.2f}{mark} ({self.low:+z.2f} to {self.high:+z.2f})"


def bleu(runs: Runs) -> Spread:
    return Spread.of(float(BLEU.score(statistics.sum(axis=0))) for statistics in runs)
