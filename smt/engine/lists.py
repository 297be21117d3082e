"""The n-best lists of many sentences as flat arrays: the twin of `list[list[Candidate]]`."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np

from smt.core import Candidate, NBestList, Segment
from smt.engine.arrays import Array, Ragged, Vocabulary, offsets_of, ragged, ragged_links, spell


@dataclass(frozen=True)
class FlatLists:
    """One row per candidate. Sentence s owns rows `offsets[s]:offsets[s + 1]`, best first."""

    offsets: Array
    vocabulary: Sequence[str]
    words: Ragged  # int32 indices into `vocabulary`
    names: tuple[str, ...]
    features: Array  # float64, a column per name
    scores: Array
    segments: Ragged  # int16 rows of (source start, source end, target start, target end)
    links: Ragged  # int16 rows of (source position, target position)
    sparse_names: tuple[str, ...] = ()
    sparse: Any = None  # a SciPy CSR array with a column per sparse name, if there are any

    @classmethod
    def of(cls, lists: Sequence[NBestList]) -> Self:
        """Flatten readable lists. A feature whose name holds a colon is kept sparse."""
        candidates = [candidate for nbest in lists for candidate in nbest]
        vocabulary = Vocabulary()
        words = vocabulary.add([candidate.words for candidate in candidates])
        seen = dict.fromkeys(name for candidate in candidates for name in candidate.features)
        names = tuple(name for name in seen if ":" not in name)
        dense = [[c.features.get(name, 0.0) for name in names] for c in candidates]
        features = np.array(dense, np.float64).reshape(len(candidates), len(names))
        corners = [[n for s in c.segments for n in (*s.source, *s.target)] for c in candidates]
        segments = ragged(corners, np.int16)
        sparse_names = tuple(name for name in seen if ":" in name)
        return cls(
            offsets_of([len(nbest) for nbest in lists]),
            vocabulary.words,
            words,
            names,
            features,
            np.array([candidate.score for candidate in candidates], np.float64),
            Ragged(segments.values.reshape(-1, 4), segments.offsets // 4),
            ragged_links(candidate.links for candidate in candidates),
            sparse_names,
            sparse_matrix([c.features for c in candidates], sparse_names) if sparse_names else None,
        )

    def take(self, rows: Array, offsets: Array) -> "FlatLists":
        """Return the lists that are made of these rows, divided at these offsets."""
        return FlatLists(
            offsets,
            self.vocabulary,
            self.words.take(rows),
            self.names,
            self.features[rows],
            self.scores[rows],
            self.segments.take(rows),
            self.links.take(rows),
            self.sparse_names,
            None if self.sparse is None else self.sparse[rows],
        )

    def first(self) -> "FlatLists":
        """Return each list cut down to its first candidate."""
        return self.take(self.offsets[:-1], np.arange(len(self.offsets)))

    def lists(self) -> list[list[Candidate]]:
        """Return the readable lists."""
        features = [dict(zip(self.names, row, strict=True)) for row in self.features.tolist()]
        if self.sparse is not None:
            cells = self.sparse.tocoo()
            for row, column, value in zip(cells.row, cells.col, cells.data.tolist(), strict=True):
                features[row][self.sparse_names[column]] = value
        segments = [tuple(Segment(s[:2], s[2:]) for s in row) for row in self.segments.tuples()]
        links = [tuple(sorted(row, key=lambda link: link[::-1])) for row in self.links.tuples()]
        words = spell(self.words, self.vocabulary)
        candidates = list(map(Candidate, words, features, self.scores.tolist(), segments, links))
        return [candidates[start:end] for start, end in pairwise(self.offsets.tolist())]


def sparse_matrix(rows: Sequence[Any], names: Sequence[str]) -> Any:
    """Return the named features of each mapping as a row of a SciPy CSR array."""
    from scipy.sparse import csr_array

    column = {name: n for n, name in enumerate(names)}
    columns = ragged([[column[name] for name in row if name in column] for row in rows])
    values = [value for row in rows for name, value in row.items() if name in column]
    layout = (np.array(values, np.float64), columns.values, columns.offsets)
    return csr_array(layout, shape=(len(rows), len(names)))
