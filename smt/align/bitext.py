"""Parallel text as integer arrays, in batches that NumPy can work on at once.

A batch holds sentence pairs of one shape, J source words by I target words. So nothing is padded,
and a formula over positions j and i becomes one expression over an array of shape (pairs, J, I).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from smt.core import NULL, SmtError, Tokens, as_sentence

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
    """A corpus of `size` lines. A pair with an empty side is in no batch, unless asked for."""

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
        keep_empty: bool = False,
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
        sources, targets = list(map(as_sentence, sources)), list(map(as_sentence, targets))
        source_words = source_words or number_words(sources)
        target_words = target_words or number_words(targets)
        lengths = (np.array(list(map(len, side)), np.int64) for side in (sources, targets))
        batches = [
            Batch(lines, encode(sources, lines, source_words), encode(targets, lines, target_words))
            for lines, shape in lines_by_shape(*lengths)
            if keep_empty or 0 not in shape
        ]
        return cls(len(sources), source_words, target_words, batches)

    def swapped(self) -> "Bitext":
        """Return the same text with source and target exchanged."""
        batches = [batch.swapped() for batch in self.batches]
        return Bitext(self.size, self.target_words, self.source_words, batches)


def number_words(sentences: Sequence[Tokens]) -> dict[str, int]:
    """Number the words after NULL, commonest first: the busiest cells then lie together."""
    words = [word for word, _ in Counter(chain.from_iterable(sentences)).most_common()]
    return {word: number for number, word in enumerate([NULL, *words])}


def lines_by_shape(sources: Array, targets: Array) -> Iterator[tuple[Array, tuple[int, int]]]:
    """From each line's two lengths, yield the lines of each batch and their shape."""
    order = np.lexsort((targets, sources))
    starts = np.flatnonzero(np.diff((sources << 32 | targets)[order], prepend=-1))
    for same in np.split(order, starts)[1:]:
        m, n = int(sources[same[0]]), int(targets[same[0]])
        size = 1 + CELLS_PER_BATCH // ((m + 1) * (n + 1))
        for start in range(0, len(same), size):
            yield same[start : start + size], (m, n)


def encode(sentences: Sequence[Tokens], lines: Array, numbers: dict[str, int]) -> Array:
    """Return some sentences of one length as the rows of an array."""
    words = [numbers.get(word, UNKNOWN) for line in lines.tolist() for word in sentences[line]]
    return np.array(words, np.int32).reshape(len(lines), len(sentences[lines[0]]))
