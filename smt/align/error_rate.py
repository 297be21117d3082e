"""Alignment error rate: how far links are from the ones that people drew (Och and Ney 2000)."""

from collections.abc import Sequence
from typing import NamedTuple

from smt.core import Alignment


class AlignmentQuality(NamedTuple):
    """Percentages over a whole corpus."""

    error_rate: float
    precision: float
    recall: float


def alignment_error_rate(
    found: Sequence[Alignment], sure: Sequence[Alignment], possible: Sequence[Alignment]
) -> AlignmentQuality:
    """Return AER = 1 - (|A ∩ S| + |A ∩ P|) / (|A| + |S|), with precision and recall.

    A sure link must be found. A possible one may be; every sure link counts as possible too.

    >>> alignment_error_rate([{(0, 0), (1, 1)}], [{(0, 0), (2, 2)}], [{(1, 1)}])
    AlignmentQuality(error_rate=25.0, precision=100.0, recall=50.0)
    """
    recalled = sum(len(a & s) for a, s in zip(found, sure, strict=True))
    correct = sum(len(a & (s | p)) for a, s, p in zip(found, sure, possible, strict=True))
    given, wanted = sum(map(len, found)), sum(map(len, sure))
    return AlignmentQuality(
        100 - percent(recalled + correct, given + wanted),
        percent(correct, given),
        percent(recalled, wanted),
    )


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100.0  # of nothing, nothing is wrong or missing
