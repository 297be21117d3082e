"""Parallel text as integer arrays, in batches that NumPy can work on at once.

A batch holds sentence pairs of one shape, J source words by I target words. So nothing is padded,
and a formula over positions j and i becomes one expression over an array of shape (pairs, J, I).
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from smt.core import NULL, SmtError, Tokens, as_sentence
from smt.core.parallel import pieces

Array = NDArray[Any]
UNKNOWN = -1  # the number of a word that training did not see; NULL is number 0
CELLS_PER_BATCH = 50_000  # keeps a batch's arrays in the processor's cache


class Batch(NamedTuple):
    """Sentence pairs of one shape."""

    lines: Array  # (pairs,): where each stands in the corpus
    source: Array  # (pairs, J) word numbers
    target: Array  # (pairs, I)

    def swapped(self) -> "Batch":
        return Batch(self.lines, self.target, self.source)

    def null_and_target(self) -> Array:
        """Return e_0 … e_I: what a source word may align to, NULL first."""
        words = np.zeros((len(self.lines), 1 + self.target.shape[1]), np.int32)
        words[:, 1:] = self.target
        return words


@dataclass(frozen=True)
class Bitext:
    """A corpus of `size` lines. A pair with an empty side is in no batch."""

    size: int
    source_words: dict[str, int]
    target_words: dict[str, int]
    batches: list[Batch]

    @classmethod
    def of(
        cls,
        sources: Sequence[Tokens],
        targets: Sequence[Tokens],
        source_words: dict[str, int] | None = None,
        target_words: dict[str, int] | None = None,
    ) -> Self:
        """Number the words, afresh or as a trained model has them, and form the batches.

        >>> Bitext.of([["le", "chat"]], [["cat"]]).batches[0].source.tolist()
        [[1, 2]]
        """
        if len(sources) != len(targets):
            raise SmtError(
                f"There are {len(sources):,} source sentences but {len(targets):,} target "
                "sentences. Each sentence must have its translation at the same place."
            )
        by_shape = defaultdict(list)
        for line, (source, target) in enumerate(zip(sources, targets, strict=True)):
            by_shape[len(as_sentence(source)), len(as_sentence(target))].append(line)
        source_words = source_words or number_words(sources)
        target_words = target_words or number_words(targets)
        batches = [
            Batch(
                np.array(lines),
                encode([sources[line] for line in lines], source_words),
                encode([targets[line] for line in lines], target_words),
            )
            for (width, height), same in sorted(by_shape.items())
            if width and height
            for lines in pieces(same, 1 + CELLS_PER_BATCH // (width * height))
        ]
        return cls(len(sources), source_words, target_words, batches)

    def swapped(self) -> "Bitext":
        """Return the same text with source and target exchanged."""
        batches = [batch.swapped() for batch in self.batches]
        return Bitext(self.size, self.target_words, self.source_words, batches)


def number_words(sentences: Sequence[Tokens]) -> dict[str, int]:
    """Number the words in order of appearance, after NULL."""
    words = dict.fromkeys(chain([NULL], chain.from_iterable(sentences)))
    return {word: number for number, word in enumerate(words)}


def encode(sentences: Sequence[Tokens], numbers: dict[str, int]) -> Array:
    """Return sentences of one length as the rows of an array."""
    words = [numbers.get(word, UNKNOWN) for sentence in sentences for word in sentence]
    return np.array(words, np.int32).reshape(len(sentences), len(sentences[0]))
