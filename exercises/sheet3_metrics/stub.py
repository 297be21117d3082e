"""Sheet 3: WER, PER and BLEU. The hand-out is sheet3.md; check with `smt exercise check 3`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Sequence

from smt.core import Sentence, Tokens, ngrams
from smt.metrics import Edit

References = Sequence[Tokens]  # the reference translations of one sentence


def edit_distance(hypothesis: Tokens, reference: Tokens) -> int:
    """Return the fewest substitutions, deletions and insertions of words."""
    raise NotImplementedError


def edit_trace(hypothesis: Tokens, reference: Tokens) -> list[Edit]:
    """Return one cheapest way to turn the hypothesis into the reference, left to right."""
    raise NotImplementedError


def word_error_rate(hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
    """Return all edits over all reference words, in percent."""
    raise NotImplementedError


def position_independent_error_rate(
    hypotheses: Sequence[Tokens], references: Sequence[References]
) -> float:
    """Return all position-independent errors over all reference words, in percent."""
    raise NotImplementedError


def clipped_counts(hypothesis: Tokens, references: References, n: int) -> Counter[Sentence]:
    """Count the hypothesis's n-grams, each at most as often as any one reference has it."""
    raise NotImplementedError


def bleu_statistics(hypothesis: Tokens, references: References) -> tuple[int, ...]:
    """Return (matches 1..4, totals 1..4, hypothesis length, reference length)."""
    raise NotImplementedError


def bleu_from_statistics(statistics: Sequence[float]) -> float:
    """Return BLEU in percent from ten summed statistics."""
    raise NotImplementedError


def challenge(pairs: list[tuple[Sentence, Sentence]]) -> list[float]:
    """Optional: return a score for each (hypothesis, reference), higher being better."""
    raise NotImplementedError
