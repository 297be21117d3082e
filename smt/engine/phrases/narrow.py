"""A table's features in one byte each. Translations hardly change (Federico and Bertoldi 2006)."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from smt.engine.arrays import Array

LEVELS = 256
ROWS_AT_ONCE = 1 << 18


@dataclass(frozen=True)
class Quantised:
    """Stands in for a matrix whose cell (row, m) is `levels[m, codes[row, m]]`.

    >>> Quantised.of(np.array([[-1.5, 0], [2, 1]], np.float32))[[1, 0]].tolist()
    [[2.0, 1.0], [-1.5, 0.0]]
    """

    codes: Array  # uint8
    levels: Array  # float32

    def __getitem__(self, rows: Any) -> Array:
        return self.levels[np.arange(len(self.levels)), self.codes[rows]]

    @classmethod
    def of(cls, matrix: Array) -> Self:
        """Round each value to the nearest level of its column."""
        codes = np.empty(matrix.shape, np.uint8)
        levels = np.zeros((matrix.shape[1], LEVELS), np.float32)
        for m, column in enumerate(matrix.T if len(matrix) else ()):
            own = levels_for(np.ascontiguousarray(column))
            levels[m, : len(own)], borders = own, (own[1:] + own[:-1]) / 2
            for start in range(0, len(column), ROWS_AT_ONCE):
                rows = slice(start, start + ROWS_AT_ONCE)
                codes[rows, m] = np.searchsorted(borders, column[rows])
        return cls(codes, levels)


def levels_for(column: Array) -> Array:
    """Keep all values, if they are few. Else half the levels are quantiles, half evenly spaced."""
    ordered = np.sort(column)
    is_new = np.append(True, ordered[1:] != ordered[:-1])
    if is_new.sum() <= LEVELS:
        return ordered[is_new]
    usual = ordered[np.linspace(0, len(ordered) - 1, LEVELS // 2).astype(int)]
    return np.union1d(usual, np.linspace(ordered[0], ordered[-1], LEVELS // 2, dtype=np.float32))


def narrowest(numbers: Array) -> Array:
    """Return numbers from 0 up in the smallest type that holds them all."""
    return numbers.astype(np.min_scalar_type(int(numbers.max(initial=0))))
