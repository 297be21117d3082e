"""Minimising a smooth loss with regularisation: what softmax, PRO and minimum risk share.

    ŵ = argmin loss(w) + l1 · Σ |σ_m · w_m| + l2 / 2 · Σ (σ_m · w_m)²

σ_m is how much dense feature m varies within a list, so that a feature's unit does not matter.
For a sparse feature it is 1: one that is seldom seen should not get a large weight for free.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.random import Generator

from smt.core import Weights
from smt.core.parallel import pieces
from smt.tuning.batch.coordinates import Coordinates
from smt.tuning.pool import Array, Pool
from smt.tuning.runs.blas import one_thread

Solver = Literal["lbfgs", "cg", "sgd"]
Loss = Callable[[Array], tuple[float, Array]]  # the mean over some sentences, and its gradient
LossOn = Callable[[Sequence[int] | None], Loss]  # the loss on these sentences, or on all

STEPS, TOLERANCE = 200, 1e-6
SGD_EPOCHS, SGD_BATCH, SGD_RATE = 20, 32, 0.3


class Descent:
    """Minimises losses over one pool."""

    def __init__(self, pool: Pool, rng: Generator, l1: float, l2: float, solver: Solver) -> None:
        self.pool, self.rng, self.l1, self.l2, self.solver = pool, rng, l1, l2, solver
        # The L1 penalty is simple only along the weights' own axes, so those may not be turned.
        self.space = Coordinates(pool, turned=not l1)

    def minimise(self, loss_on: LossOn, start: Array) -> Array:
        """Return the weights of least regularised loss."""
        point = self.space.point(start)
        if len(point) == 0:
            return start
        if self.solver == "sgd":
            batches = pieces(self.rng.permutation(self.pool.sentences).tolist(), SGD_BATCH)
            losses = [partial(self.objective, loss_on(batch)) for batch in batches]
            return self.space.weights(sgd(losses, point, self.l1, self.rng))
        solve = lbfgs if self.solver == "lbfgs" else conjugate_gradients
        return self.space.weights(solve(partial(self.objective, loss_on(None)), point, self.l1))

    def objective(self, loss: Loss, point: Array) -> tuple[float, Array]:
        """Return the loss with its L2 penalty, and the gradient, in the solver's coordinates."""
        weights = self.space.weights(point)
        value, gradient = loss(weights)
        pull = self.l2 * self.space.spreads**2 * weights
        return value + (pull * weights).sum() / 2, self.space.gradient(gradient + pull)

    def sized(self, weights: Array) -> Array:
        """Scale weights to a modest start: the scores of a list then spread by about 1."""
        return weights / (np.sqrt((self.space.point(weights) ** 2).sum()) or 1.0)

    def result(self, weights: Array, start: Weights) -> Weights:
        """Name the weights, with the free dense ones as large in all as at the start.

        A decoder's beam threshold, and weights that were not free, keep their meaning that way.
        """
        first, free = self.pool.vector(start), self.space.free
        before, after = np.abs(first[free]).sum(), np.abs(weights[free]).sum()
        scale = before / after if before and after else 1.0
        return self.pool.named(np.where(self.space.spreads > 0, scale * weights, first))


def lbfgs(loss: Loss, start: Array, l1: float) -> Array:
    """|x| has no gradient at 0. But with x = u - v and u, v ≥ 0, it is the smooth u + v."""
    options = {"ftol": TOLERANCE, "maxcor": 30}
    if not l1:
        return scipy_minimum(loss, start, "L-BFGS-B", options)

    def split_loss(halves: Array) -> tuple[float, Array]:
        value, gradient = loss(np.subtract(*np.split(halves, 2)))
        return value + l1 * halves.sum(), np.concatenate([gradient, -gradient]) + l1

    halves = np.concatenate([start, -start]).clip(min=0)
    bounds = [(0, None)] * len(halves)
    return np.subtract(*np.split(scipy_minimum(split_loss, halves, "L-BFGS-B", options, bounds), 2))


def conjugate_gradients(loss: Loss, start: Array, l1: float) -> Array:
    """These take no bounds, so the corner of |x| is rounded: weights get small but never 0."""

    def rounded_loss(point: Array) -> tuple[float, Array]:
        value, gradient = loss(point)
        size = np.sqrt(point**2 + 1e-6)
        return value + l1 * size.sum(), gradient + l1 * point / size

    return scipy_minimum(rounded_loss, start, "CG", {})


def sgd(batches: Sequence[Loss], start: Array, l1: float, rng: Generator) -> Array:
    """Step down one mini-batch's gradient at a time, with AdaGrad's rates (Duchi et al. 2011)."""
    point, squares = start, np.full(len(start), 1e-12)
    for _ in range(SGD_EPOCHS):
        for batch in rng.permutation(len(batches)):
            gradient = batches[batch](point)[1]
            squares += gradient**2
            rates = SGD_RATE / np.sqrt(squares)
            point = point - rates * gradient
            point = np.sign(point) * (np.abs(point) - rates * l1).clip(min=0)
    return point


def scipy_minimum(
    loss: Loss, start: Array, method: str, options: dict[str, Any], bounds: Any = None
) -> Array:
    from scipy.optimize import minimize

    options = {"maxiter": STEPS, **options}
    with one_thread():
        return minimize(loss, start, jac=True, method=method, bounds=bounds, options=options).x
