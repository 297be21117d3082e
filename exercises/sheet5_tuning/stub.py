"""Sheet 5: tuning. The hand-out is sheet5.md; check with `smt exercise check 5`."""
# ruff: noqa: F401

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.tuning.envelope import Line, Segment
from smt.tuning.merging import Round, merge
from smt.tuning.pool import Array, Pool
from smt.tuning.weights import Point, normalised

Search = Callable[[Array, int, float], tuple[float, float]]  # (scores, k, limit) -> (step, gain)


def simplex_step(
    points: Sequence[Point], gain: Callable[[Array], float]
) -> tuple[str, list[Point]]:
    """Return the move ("reflect", "expand", "contract" or "shrink") and the new simplex."""
    raise NotImplementedError


def upper_envelope(lines: Iterable[Line]) -> list[Segment]:
    """Return the lines that are highest somewhere, left to right."""
    raise NotImplementedError


def line_search(
    lines: Iterable[Iterable[Line]],
    statistics: Array,
    gain: Callable[[Array], Array],
    limit: float = math.inf,
) -> tuple[float, float]:
    """Return the best step of at most ±limit, and the gain there."""
    raise NotImplementedError


def climb(pool: Pool, start: Array, rng: Generator, limit: float, search: Search) -> list[Point]:
    """Improve one weight at a time until none can be improved. Return the path, start included."""
    raise NotImplementedError


def merging_loop(
    decode: Callable[[Weights], Pool],
    improve: Callable[[Pool, Weights], Weights],
    weights: Weights,
) -> Iterator[Round]:
    """Decode, merge and optimise until nothing new appears. Yield after each decoding."""
    raise NotImplementedError


def perceptron_update(weights: Array, features: Array, gains: Array, rate: float) -> Array:
    """Bonus: return the weights after the perceptron has seen one sentence's list."""
    raise NotImplementedError


def sample_pairs(gains: Array, rng: Generator, samples: int, keep: int) -> Array:
    """Bonus: return PRO's training pairs for one list, each row (better, worse)."""
    raise NotImplementedError


def mira_update(weights: Array, features: Array, gains: Array, cap: float) -> Array:
    """Bonus: return the weights after MIRA has seen one sentence's list."""
    raise NotImplementedError


def challenge(pool: Pool, start: Weights) -> Weights:
    """Optional: return weights, by name, for sentences that are not in the pool."""
    raise NotImplementedError
