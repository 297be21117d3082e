"""Word alignments: which source words translate which target words."""

from dataclasses import dataclass
from typing import Self

from smt.core.sentences import Sentence, as_sentence

Link = tuple[int, int]  # (source position j, target position i), both from 0
Alignment = frozenset[Link]
Span = tuple[int, int]  # (start, end): the positions of words[start:end]


@dataclass(frozen=True, slots=True)
class AlignedPair:
    """A sentence, its translation, and the links between their words."""

    source: Sentence
    target: Sentence
    links: Alignment

    def __post_init__(self) -> None:
        object.__setattr__(self, "source", as_sentence(self.source))
        object.__setattr__(self, "target", as_sentence(self.target))
        object.__setattr__(self, "links", frozenset(self.links))
        for j, i in self.links:
            if not (0 <= j < len(self.source) and 0 <= i < len(self.target)):
                raise ValueError(
                    f"The link {j}-{i} lies outside a pair of {len(self.source)} source and "
                    f"{len(self.target)} target words. Positions count from 0."
                )

    @classmethod
    def parse(cls, source: str, target: str, links: str) -> Self:
        """Build a small example from three strings.

        >>> sorted(AlignedPair.parse("vin rouge", "red wine", "0-1 1-0").links)
        [(0, 1), (1, 0)]
        """
        halves = (link.split("-") for link in links.split())
        positions = frozenset((int(j), int(i)) for j, i in halves)
        return cls(tuple(source.split()), tuple(target.split()), positions)
