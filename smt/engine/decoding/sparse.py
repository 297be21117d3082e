"""Sparse features in the compiled decoder. The readable templates compute them, once an option."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from smt.core import Weights
from smt.engine.arrays import Array, Ragged
from smt.engine.decoding.lookup import Lookup
from smt.engine.lists import sparse_matrix
from smt.engine.phrases.table import FlatTable
from smt.phrases.refinements.sparse import sparse_features


class SparseFeatures:
    """Remembers the features of each row of a `Lookup` that has been among the best."""

    def __init__(self, table: FlatTable, lookup: Lookup, templates: tuple[str, ...]) -> None:
        self.table, self.table_rows, self.templates = table, lookup.table_rows, templates
        self.known: dict[int, Mapping[str, int]] = {}

    def of(self, rows: Array) -> tuple[tuple[str, ...], Any]:
        """Return the names that occur in these rows, and a CSR array with a row for each."""
        new = [row for row in rows.tolist() if row < len(self.table_rows) and row not in self.known]
        for row, entry in zip(new, self.table.entries(self.table_rows[new]), strict=True):
            self.known[row] = sparse_features(*entry, self.templates)
        features = [self.known.get(row, {}) for row in rows.tolist()]  # a copied word has none
        names = tuple(sorted(set().union(*features)))
        return names, sparse_matrix(features, names)

    def rescore(self, options: Array, first_option: Array, weights: Weights) -> Array:
        """Return the options with their sparse features' scores added, again best first."""
        names, matrix = self.of(options["row"])
        extra = matrix @ np.array([weights.get(name, 0.0) for name in names])
        options["score"] += extra
        options["estimate"] += extra
        return options[np.lexsort((-options["estimate"], Ragged(options, first_option).owners()))]

    def summed(self, rows: Ragged) -> tuple[tuple[str, ...], Any]:
        """Like `of`, but with a row for each derivation, given the rows that it uses."""
        from scipy.sparse import csr_array

        used, column = np.unique(rows.values, return_inverse=True)
        names, matrix = self.of(used)
        uses = csr_array((np.ones(len(column)), column, rows.offsets), (rows.size, len(used)))
        return names, uses @ matrix
