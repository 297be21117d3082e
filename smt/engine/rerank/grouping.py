"""The twin of `smt.rerank.neural.network.grouped`, and of the two products with its sparse matrix.

Rows are added in SciPy's order, so both engines train the same networks to the last bit.
"""

from typing import NamedTuple

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import kernel
from smt.rerank.neural.network import renumbered


class Ones(NamedTuple):
    """A matrix whose row r has a 1 in each of `columns[r]`, or the transpose of that."""

    columns: Array
    width: int
    is_transposed: bool = False

    @property
    def T(self) -> "Ones":
        return self._replace(is_transposed=not self.is_transposed)

    def __matmul__(self, dense: Array) -> Array:
        rows = self.width if self.is_transposed else len(self.columns)
        product = np.zeros((rows, dense.shape[1]), dense.dtype)
        add_rows(self.columns, self.is_transposed, dense, product)
        return product


def grouped(numbers: Array) -> tuple[Array, Ones]:
    distinct, columns = renumbered(numbers.ravel())
    return distinct, Ones(columns.reshape(numbers.shape), len(distinct))


@kernel
def add_rows(columns: Array, is_transposed: bool, dense: Array, product: Array) -> None:
    for r in range(len(columns)):
        for c in columns[r]:
            total, row = product[c if is_transposed else r], dense[r if is_transposed else c]
            for n in range(len(row)):
                total[n] += row[n]
