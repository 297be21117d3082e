"""What a decoder returns: candidate translations, best first."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from smt.core.alignments import Link, Span
from smt.core.features import Features
from smt.core.sentences import Sentence


class Segment(NamedTuple):
    """One phrase of a derivation: these source words became those target words."""

    source: Span
    target: Span


@dataclass(frozen=True, slots=True)
class Candidate:
    """A translation, its features and its model score.

    `segments` and `links` say how it came about, in target order. Both are empty when that is
    not known, as in an n-best file that does not record it.
    """

    words: Sentence
    features: Features
    score: float = 0.0
    segments: tuple[Segment, ...] = ()
    links: tuple[Link, ...] = ()


NBestList = Sequence[Candidate]
