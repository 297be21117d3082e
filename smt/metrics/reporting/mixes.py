"""Metrics by name, and weighted sums of them such as `100*bleu+4*nist` (Chen et al. 2005).

A mix is a metric like any other: its statistics are those of its parts, one after another.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from smt.core import SmtError, Tokens
from smt.metrics.bleu import BLEU
from smt.metrics.error_rates import PER, WER
from smt.metrics.metric import Metric, References, Score, Statistics
from smt.metrics.reporting.nist import nist_metric

NAMES = ("bleu", "wer", "per", "nist")
_PERCENTAGES = {metric.name: metric for metric in (BLEU, WER, PER)}
_TERM = rf"([+-]?)(?:((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\*)?({'|'.join(NAMES)})(?=[+-]|\Z)"


class Term(NamedTuple):
    weight: float
    metric: Metric
    columns: slice  # where its statistics stand among the mix's


@dataclass(frozen=True)
class Mix:
    """Calling it gives a sentence's statistics; `score` weighs the scores of their parts."""

    terms: tuple[Term, ...]

    def __call__(self, hypothesis: Tokens, references: References) -> Statistics:
        parts = (term.metric.statistics(hypothesis, references) for term in self.terms)
        return tuple(value for part in parts for value in part)

    def score(self, statistics: ArrayLike) -> Score:
        summed = np.asarray(statistics, np.float64)
        return sum(weight * part.score(summed[..., where]) for weight, part, where in self.terms)


def metric_named(text: str, references: Sequence[References]) -> Metric:
    """Return one of `NAMES`, or a mix of them, for the test set that has these references.

    In a mix, BLEU, WER and PER are fractions, not percentages, and higher is better.

    >>> references = [["a red wine , please".split()]]
    >>> mix = metric_named("100*bleu - 10*wer", references)
    >>> round(mix.corpus_score(["a red wine , thanks".split()], references), 2)  # 66.87 - 2
    64.87
    """
    formula = re.sub(r"\s*([*+-])\s*", r"\1", text.strip().lower())
    if formula in NAMES:
        return nist_metric(references) if formula == "nist" else _PERCENTAGES[formula]
    if not re.fullmatch(f"(?:{_TERM})+", formula):
        raise SmtError(
            f"There is no metric {text!r}. Choose {', '.join(NAMES)}, "
            "or a mix such as 100*bleu+4*nist."
        )
    terms: list[Term] = []
    for sign, factor, name in re.findall(_TERM, formula):
        part = metric_named(name, references)
        weight = float(sign + (factor or "1")) / (100 if name in _PERCENTAGES else 1)
        if not 0 < (weight if part.higher_is_better else -weight) < np.inf:
            raise SmtError(
                f"The mix {text!r} does not reward a better {name}. "
                "Give bleu and nist a weight above 0, and wer and per one below 0."
            )
        start = terms[-1].columns.stop if terms else 0
        terms.append(Term(weight, part, slice(start, start + len(part.statistics((), [()])))))
    mix = Mix(tuple(terms))
    return Metric(formula, mix, mix.score)
