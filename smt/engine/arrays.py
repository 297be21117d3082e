"""Words as integers, and sequences of sequences as two flat arrays."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from smt.core import Link, Sentence, Tokens
from smt.core.parsing import parsing

Array = NDArray[Any]
MULTIPLIER = 0x2545F4914F6CDD1D  # odd, with well-mixed bits: for 64-bit hashes


class Ragged(NamedTuple):
    """Rows of different lengths: row r is `values[offsets[r]:offsets[r + 1]]`."""

    values: Array
    offsets: Array  # int64, one more than there are rows

    @property
    def size(self) -> int:
        """The number of rows."""
        return len(self.offsets) - 1

    def row(self, r: int) -> Array:
        return self.values[self.offsets[r] : self.offsets[r + 1]]

    def lengths(self) -> Array:
        return np.diff(self.offsets)

    def owners(self) -> Array:
        """Return, for each value, the number of its row."""
        return np.repeat(np.arange(self.size), self.lengths())

    def take(self, rows: Array) -> "Ragged":
        """Return these rows, in this order."""
        positions = ranges(self.offsets[rows], self.offsets[rows + 1])
        return Ragged(self.values[positions.values], positions.offsets)

    def tuples(self) -> list[tuple[Any, ...]]:
        """Return the rows as Python tuples; of pairs, where the values have two columns."""
        values = self.values.tolist()
        if self.values.ndim > 1:
            values = list(map(tuple, values))
        return [tuple(values[start:end]) for start, end in pairwise(self.offsets.tolist())]


def offsets_of(lengths: Sequence[int] | Array) -> Array:
    """Return where consecutive rows of these lengths start, and where the last one ends.

    >>> offsets_of([2, 0, 1]).tolist()
    [0, 2, 2, 3]
    """
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


def ranges(starts: Array, ends: Array) -> Ragged:
    """Return `range(start, end)` for each start and end, as rows."""
    offsets = offsets_of(ends - starts)
    return Ragged(np.arange(offsets[-1]) + np.repeat(starts - offsets[:-1], ends - starts), offsets)


def ragged(rows: Sequence[Sequence[Any]], dtype: DTypeLike = np.int32) -> Ragged:
    """Flatten rows of numbers."""
    offsets = offsets_of([len(row) for row in rows])
    return Ragged(np.fromiter(chain.from_iterable(rows), dtype, offsets[-1]), offsets)


def ragged_links(alignments: Iterable[Iterable[Link]]) -> Ragged:
    """Flatten alignments into sorted rows of (source position, target position), as int16."""
    flat = ragged([list(chain.from_iterable(sorted(links))) for links in alignments], np.int16)
    return Ragged(flat.values.reshape(-1, 2), flat.offsets // 2)


def join(parts: Sequence[Ragged]) -> Ragged:
    """Return the rows of all parts, one part after another."""
    lengths = np.concatenate([part.lengths() for part in parts])
    return Ragged(np.concatenate([part.values for part in parts]), offsets_of(lengths))


def map_array(path: Path) -> Array:
    """Map a `.npy` file into memory. Writing to the array does not change the file."""
    with parsing():
        return np.asarray(np.load(path, mmap_mode="c"))


class Vocabulary:
    """Numbers words from 0 in the order in which they first appear."""

    def __init__(self, words: Iterable[str] = ()) -> None:
        self.ids: dict[str, int] = {word: n for n, word in enumerate(dict.fromkeys(words))}

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def words(self) -> list[str]:
        return list(self.ids)

    def add(self, sentences: Sequence[Tokens]) -> Ragged:
        """Return the sentences as int32 ids, numbering new words."""
        for word in dict.fromkeys(chain.from_iterable(sentences)):
            self.ids.setdefault(word, len(self.ids))
        return self.encode(sentences)

    def encode(self, sentences: Sequence[Tokens], unknown: int = -1) -> Ragged:
        """Return the sentences as int32 ids, with `unknown` for a word that has none."""
        offsets = offsets_of([len(sentence) for sentence in sentences])
        return Ragged(self.lookup(chain.from_iterable(sentences), unknown), offsets)

    def lookup(self, words: Iterable[str], unknown: int = -1) -> Array:
        """Return the id of each word. Indexing the result turns other ids into these."""
        get = self.ids.get
        return np.fromiter((get(word, unknown) for word in words), np.int32)


def spell(sentences: Ragged, words: Sequence[str]) -> list[Sentence]:
    """Turn rows of ids back into sentences."""
    spelled = [words[n] for n in sentences.values.tolist()]
    return [tuple(spelled[start:end]) for start, end in pairwise(sentences.offsets.tolist())]
