"""Coordinates in which gradient methods take few steps.

Features differ in scale and rise and fall together, which makes a loss a long, narrow valley. In
these coordinates all dense directions move the scores of a list equally, so the valley is round.
"""

import numpy as np

from smt.tuning.pool import Array, Pool
from smt.tuning.runs.blas import one_thread
from smt.tuning.weights import varying


class Coordinates:
    """A point holds the free dense weights, scaled and perhaps `turned`, then the sparse weights.

    A dense feature that is constant in each list is not free. Its weight is 0 here.
    """

    def __init__(self, pool: Pool, turned: bool) -> None:
        self.dense, self.free = len(pool.names), np.flatnonzero(varying(pool))
        with one_thread():
            covariance = within_lists(pool)[np.ix_(self.free, self.free)]
            spreads = np.sqrt(covariance.diagonal())
            correlation = covariance / np.outer(spreads, spreads) if turned else 0
            # The ridge keeps features that repeat each other from making a direction endless.
            ridge = np.eye(len(spreads)) * (0.01 if turned else 1)
            self.to_point = np.linalg.cholesky(correlation + ridge).T * spreads
            self.to_weights = np.linalg.inv(self.to_point)
        self.spreads = np.concatenate([np.zeros(self.dense), np.ones(len(pool.sparse_names))])
        self.spreads[self.free] = spreads

    def point(self, weights: Array) -> Array:
        dense = np.einsum("ij,j->i", self.to_point, weights[self.free])
        return np.concatenate([dense, weights[self.dense :]])

    def weights(self, point: Array) -> Array:
        dense, free = np.zeros(self.dense), len(self.free)
        dense[self.free] = np.einsum("ij,j->i", self.to_weights, point[:free])
        return np.concatenate([dense, point[free:]])

    def gradient(self, by_weights: Array) -> Array:
        """Turn a gradient by the weights into one by the point: the chain rule."""
        dense = np.einsum("ij,i->j", self.to_weights, by_weights[self.free])
        return np.concatenate([dense, by_weights[self.dense :]])


def within_lists(pool: Pool) -> Array:
    """Return the covariance of the dense features about the mean of their own list."""
    total = np.zeros((len(pool.names), len(pool.names)))
    for rows in pool.lists:
        centred = pool.features[rows] - pool.features[rows].mean(axis=0)
        total += centred.T @ centred / len(centred)
    return total / pool.sentences
