"""An aligned corpus as flat arrays: the twin of `list[AlignedPair]`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Self

import numpy as np

from smt.core import NULL, AlignedPair, Link, Sentence, Tokens
from smt.engine.arrays import Array, Ragged, Vocabulary, ragged_links, spell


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
        if hasattr(corpus, "flat"):  # it holds its links as arrays already
            return corpus.flat()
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

    def take(self, rows: Array) -> Self:
        """Return these pairs, with the words numbered as they are."""
        source, target, links = (part.take(rows) for part in (self.source, self.target, self.links))
        return replace(self, source=source, target=target, links=links)

    def sentences(self) -> tuple[list[Sentence], list[Sentence]]:
        return spell(self.source, self.source_words), spell(self.target, self.target_words)

    def word_counts(self) -> dict[tuple[str, str], int]:
        """Mirror `count_links` and `count_unaligned` together."""
        ends, texts = self.link_positions(), (self.source.values + 1, self.target.values + 1)
        f, e = (np.delete(text, end) for text, end in zip(texts, ends, strict=True))
        linked = texts[0][ends[0]].astype(np.int64) << 32 | texts[1][ends[1]]
        keys = np.concatenate([linked, f.astype(np.int64) << 32, e])  # NULL is 0
        sources, targets = [NULL, *self.source_words], [NULL, *self.target_words]
        counted = zip(*(part.tolist() for part in np.unique(keys, return_counts=True)), strict=True)
        return {(sources[key >> 32], targets[key & 0xFFFFFFFF]): n for key, n in counted}

    def link_positions(self) -> tuple[Array, Array]:
        """Return both ends of every link, as positions in `source.values` and `target.values`."""
        sentence = self.links.owners()
        return (
            self.source.offsets[sentence] + self.links.values[:, 0],
            self.target.offsets[sentence] + self.links.values[:, 1],
        )
