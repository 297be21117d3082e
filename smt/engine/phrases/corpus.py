"""An aligned corpus as flat arrays: the twin of `list[AlignedPair]`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

from smt.core import AlignedPair, Link, Tokens
from smt.engine.arrays import Array, Ragged, Vocabulary, ragged_links


@dataclass(frozen=True)
class FlatCorpus:
    """Each side's words are numbered in sorted order. A sentence's links are sorted."""

    source_words: Sequence[str]
    target_words: Sequence[str]
    source: Ragged
    target: Ragged
    links: Ragged

    @classmethod
    def of(cls, corpus: Sequence[AlignedPair]) -> Self:
        sources, targets = [pair.source for pair in corpus], [pair.target for pair in corpus]
        return cls.of_sides(sources, targets, (pair.links for pair in corpus))

    @classmethod
    def of_sides(
        cls, sources: Sequence[Tokens], targets: Sequence[Tokens], links: Iterable[Iterable[Link]]
    ) -> Self:
        source = Vocabulary(sorted(set(chain.from_iterable(sources))))
        target = Vocabulary(sorted(set(chain.from_iterable(targets))))
        encoded = source.encode(sources), target.encode(targets), ragged_links(links)
        return cls(source.words, target.words, *encoded)

    def link_positions(self) -> tuple[Array, Array]:
        """Return both ends of every link, as positions in `source.values` and `target.values`."""
        sentence = self.links.owners()
        return (
            self.source.offsets[sentence] + self.links.values[:, 0],
            self.target.offsets[sentence] + self.links.values[:, 1],
        )
