"""A trust region: how far the weights may move before the decoder has to be asked again.

N-best lists show what is good near the weights that made them. Far from there some unseen
translation wins, and it may be dreadful. Only the direction of the weights matters, so a step is
an angle, with each weight counted in units of its feature's spread within a list.
"""

import math
from dataclasses import dataclass

import numpy as np

from smt.core import Weights
from smt.tuning.batch.coordinates import within_lists
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.blas import one_thread

FIRST_RADIUS = 0.5  # radians


@dataclass
class TrustRegion:
    """All weights within `radius` of the `centre`, which the decoder has done best with."""

    centre: Weights
    radius: float = FIRST_RADIUS

    def bounded(self, proposal: Weights, pool: Pool) -> Weights:
        """Return the proposal, or the point at which the way to it leaves the region."""
        old, new = scaled(pool, self.centre, proposal)
        turn = angle(old, new)
        if turn <= self.radius or math.isclose(turn, math.pi, rel_tol=1e-6):  # or no way leads on
            return proposal
        ahead = math.sin(self.radius) / math.sin(turn)
        behind = math.sin(turn - self.radius) / math.sin(turn) * length(new) / length(old)
        return {
            name: behind * self.centre.get(name, 0.0) + ahead * proposal.get(name, 0.0)
            for name in {**self.centre, **proposal}
        }

    def learn(self, weights: Weights, lists: Pool, is_best: bool) -> None:
        """After a step that paid, allow one twice as long. After any other, half as long."""
        turn = angle(*scaled(lists, self.centre, weights))
        if is_best:
            self.centre, self.radius = weights, max(self.radius, 2 * turn)
        elif turn:
            self.radius = min(self.radius, turn) / 2


def scaled(pool: Pool, *weights: Weights) -> list[Array]:
    """Return the dense weights, each times its feature's spread."""
    with one_thread():
        spreads = np.sqrt(within_lists(pool).diagonal())
    return [pool.vector(own)[: len(spreads)] * spreads for own in weights]


def angle(one: Array, other: Array) -> float:
    """Return the angle between two vectors; 0 if either has no direction.

    >>> round(math.degrees(angle(np.array([2.0, 0.0]), np.array([1.0, 1.0]))))
    45
    """
    size = length(one) * length(other)
    return math.acos(np.clip((one * other).sum() / size, -1, 1)) if size else 0.0


def length(vector: Array) -> float:
    return math.hypot(*vector)
