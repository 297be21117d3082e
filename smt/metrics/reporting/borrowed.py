"""chrF and TER, which papers report beside BLEU. No sheet teaches them, so they are sacreBLEU's."""

from collections.abc import Sequence
from typing import Any, NamedTuple

LONGEST_FOR_TER = 400  # words. Its search for shifts takes seconds for one sentence this long

Lines = Sequence[str]


class Signed(NamedTuple):
    score: float
    signature: str


def chrf(hypotheses: Lines, references: Sequence[Lines], lowercase: bool = False) -> Signed:
    """Return the F-score of character 1- to 6-grams, recall counting double (Popović 2015).

    `references` holds the lines of each reference file.

    >>> chrf(["a red wine"], [["a red wine"]]).score
    100.0
    """
    from sacrebleu.metrics import CHRF

    return _scored(CHRF(lowercase=lowercase), hypotheses, references)


def ter(hypotheses: Lines, references: Sequence[Lines]) -> Signed:
    """Return word edits over reference words, where moving a phrase is one (Snover et al. 2006).

    >>> ter(["wine is good red"], [["red wine is good"]]).score
    25.0
    """
    from sacrebleu.metrics import TER

    return _scored(TER(), hypotheses, references)


def _scored(metric: Any, hypotheses: Lines, references: Sequence[Lines]) -> Signed:
    # As for our own metrics, an empty line is no reference, unless the sentence has no other.
    rows = [
        [line or None for line in row] if any(row) else row for row in zip(*references, strict=True)
    ]
    score = metric.corpus_score(hypotheses, list(zip(*rows, strict=True))).score
    return Signed(score, str(metric.get_signature()))
