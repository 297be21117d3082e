"""The n-best lists of a dev set as arrays: all that an optimiser ever sees.

The words are gone. What is left of a candidate is its features, which decide whether it is
chosen, and its metric statistics, which decide how good that choice is.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from smt.core import Features, NBestList, SmtError, Tokens, Weights
from smt.metrics import BLEU, Metric

Array = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Pool:
    """One row per candidate. Sentence s owns rows `offsets[s]:offsets[s + 1]`, at least one.

    A weight vector has an entry for each of `names`, then one for each of `sparse_names`.
    Products use `einsum` and not `@`, whose last bits depend on the number of cores.
    """

    names: tuple[str, ...]
    features: Array  # a column per name
    statistics: Array  # a column per statistic of the metric
    offsets: Array
    metric: Metric = BLEU
    sparse_names: tuple[str, ...] = ()
    sparse: Any = None  # a SciPy CSR array with a column per sparse name, if there are any

    def __post_init__(self) -> None:
        if self.sentences < 1:
            raise SmtError("There is nothing to tune on. Give at least one sentence.")
        if self.lengths.min() == 0:
            raise SmtError(f"Sentence {self.lengths.argmin()} has no candidates. Each needs one.")

    @classmethod
    def of(
        cls,
        lists: Sequence[NBestList],
        references: Sequence[Sequence[Tokens]],
        metric: Metric = BLEU,
    ) -> Self:
        """Score n-best lists against `references[s]`, the references of each sentence s."""
        if len(lists) != len(references):
            raise SmtError(
                f"There are {len(lists):,} n-best lists but references for {len(references):,}. "
                "Give one list of references for each sentence."
            )
        statistics = [
            metric.statistics(candidate.words, own)
            for nbest, own in zip(lists, references, strict=True)
            for candidate in nbest
        ]
        rows = [candidate.features for nbest in lists for candidate in nbest]
        seen = dict.fromkeys(name for row in rows for name in row)
        names = tuple(name for name in seen if ":" not in name)
        features = np.array([[row.get(name, 0.0) for name in names] for row in rows], float)
        offsets = np.cumsum([0, *map(len, lists)])
        sparse_names = tuple(name for name in seen if ":" in name)
        sparse = sparse_matrix(rows, sparse_names) if sparse_names else None
        return cls(
            names, features, np.array(statistics, float), offsets, metric, sparse_names, sparse
        )

    def __len__(self) -> int:
        return len(self.features)

    @property
    def sentences(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def lengths(self) -> Array:
        """How many candidates each sentence has."""
        return np.diff(self.offsets)

    @cached_property
    def lists(self) -> list[slice]:
        """The rows of each sentence."""
        return [slice(start, end) for start, end in pairwise(self.offsets.tolist())]

    def vector(self, weights: Weights) -> Array:
        """Return named weights in the order of the columns."""
        return np.array([weights.get(name, 0.0) for name in self.names + self.sparse_names], float)

    def named(self, vector: Array) -> dict[str, float]:
        """Return a weight vector by name."""
        return dict(zip(self.names + self.sparse_names, vector.tolist(), strict=True))

    def model_scores(self, vector: Array) -> Array:
        """Return w · h for every candidate."""
        dense = len(self.names)
        scores = np.einsum("nm,m->n", self.features, vector[:dense])
        return scores if self.sparse is None else scores + self.sparse @ vector[dense:]

    def feature_sum(self, amounts: Array) -> Array:
        """Return Σ_n amounts[n] · h_n, the form that every gradient takes."""
        dense = np.einsum("n,nm->m", amounts, self.features)
        return dense if self.sparse is None else np.concatenate([dense, amounts @ self.sparse])

    def per_candidate(self, values: Array) -> Array:
        """Repeat each sentence's value for all of its candidates."""
        return np.repeat(values, self.lengths, axis=0)

    def winners(self, values: Array) -> Array:
        """Return each sentence's row of highest value, the first on a tie."""
        highest = np.maximum.reduceat(values, self.offsets[:-1])
        if not np.isfinite(highest).all():
            raise SmtError("A model score has overflowed. Use smaller features, weights or steps.")
        rows = np.flatnonzero(values == self.per_candidate(highest))
        return rows[np.searchsorted(rows, self.offsets[:-1])]

    def gain(self, summed: Array) -> Any:
        """Return the metric's score, negated for an error rate, so that higher is always better."""
        score = self.metric.score(summed)
        return score if self.metric.higher_is_better else -score

    def gain_at(self, vector: Array) -> float:
        """Return the gain of the translations that these weights choose."""
        return float(self.gain(self.statistics[self.winners(self.model_scores(vector))].sum(0)))

    def score(self, weights: Weights) -> float:
        """Return the metric's score of the translations that these weights choose."""
        return self.score_of(self.winners(self.model_scores(self.vector(weights))))

    def score_of(self, rows: Array) -> float:
        """Return the metric's score of these candidates, one for each sentence."""
        return float(self.metric.score(self.statistics[rows].sum(0)))

    def rows(self, sentences: Sequence[int] | None) -> Array | slice:
        """Return the rows of these sentences, or of all."""
        return slice(None) if sentences is None else np.r_[tuple(self.lists[s] for s in sentences)]

    def select(self, sentences: Sequence[int] | None) -> Self:
        """Return the lists of these sentences, or of all."""
        if sentences is None:
            return self
        rows = self.rows(sentences)
        return replace(
            self,
            features=self.features[rows],
            statistics=self.statistics[rows],
            offsets=np.cumsum([0, *self.lengths[list(sentences)]]),
            sparse=None if self.sparse is None else self.sparse[rows],
        )


class Decode(Protocol):
    """A decoder and a dev set, as tuning sees them."""

    def __call__(self, weights: Weights, sentences: Sequence[int] | None = None, /) -> Pool:
        """Return the n-best lists of these sentences, or of all, each with its best first."""


def sparse_matrix(rows: Sequence[Features], names: Sequence[str]) -> Any:
    """Return the named features of each row as a SciPy CSR array."""
    from scipy.sparse import csr_array

    column = {name: m for m, name in enumerate(names)}
    cells = [
        (row[name], n, column[name]) for n, row in enumerate(rows) for name in row if name in column
    ]
    values, *places = zip(*cells, strict=True)
    return csr_array((values, tuple(places)), (len(rows), len(names)), dtype=float)
