"""The search graph: every translation that a decoder kept, as the paths of one small graph.

The word decoder and the phrase decoders all return one. This file only describes it; `beam.py`
builds it and `astar.py` searches it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from smt.core import Candidate, Features, Link, Segment, Sentence, Span, add_features


@dataclass(frozen=True, slots=True)
class Step:
    """One move of a decoder: it writes `words` for the source words in `span`."""

    words: Sentence
    score: float  # the weighted sum of the features
    features: Features = field(default_factory=dict)
    span: Span = (0, 0)  # empty for the step that ends the sentence
    links: tuple[Link, ...] = ()  # counted from the start of the span and of `words`


class Arc(NamedTuple):
    """A step from node `tail` to node `head`."""

    tail: int
    head: int
    step: Step


@dataclass(frozen=True)
class SearchGraph:
    """Nodes 0 to `goal`, where every arc leads to a higher number. Paths start at 0."""

    goal: int
    arcs: Sequence[Arc]

    def outgoing(self) -> list[list[Arc]]:
        """Return the arcs that leave each node."""
        leaving: list[list[Arc]] = [[] for _ in range(self.goal + 1)]
        for arc in self.arcs:
            leaving[arc.tail].append(arc)
        return leaving


def candidate_of(path: Iterable[Arc]) -> Candidate:
    """Return the translation that a path spells, with its features added up.

    >>> candidate_of([Arc(0, 1, Step(("good",), -1.0)), Arc(1, 2, Step(("day",), -0.5))]).score
    -1.5
    """
    steps = [arc.step for arc in path]
    words: Sentence = ()
    segments: list[Segment] = []
    links: list[Link] = []
    for step in steps:
        start, end = step.span
        if start < end:
            segments.append(Segment(step.span, (len(words), len(words) + len(step.words))))
        links += [(start + j, len(words) + i) for j, i in step.links]
        words += step.words
    features = add_features(step.features for step in steps)
    score = sum(step.score for step in steps)
    links.sort(key=lambda link: link[::-1])
    return Candidate(words, features, score, tuple(segments), tuple(links))
