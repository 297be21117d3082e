"""Stochastic gradient descent on a fixed budget, so that a large corpus takes no longer."""

import numpy as np
from numpy.random import Generator

from smt.rerank.neural.events import JUMPS, SLOTS
from smt.rerank.neural.network import Array, Gradient, Network, loss_and_gradients

EMBEDDING, HIDDEN, QUERY = 48, 256, 96
BUDGET, EPOCHS = 900_000, 5  # training ends after this many events or epochs, whichever is first
STEPS = 900
SMALLEST_BATCH = 32
WARM_UP = 30

# For each array: the learning rate, and how much of the sum of its squared gradients is kept from
# step to step. Rows of words get AdaGrad, under which a rare word still moves; the rest RMSprop.
RATES = ((0.25, 1.0), (0.02, 0.99), (0.02, 0.99), (0.25, 1.0))


def train(events: Array, numbers: int, outputs: int, rng: Generator) -> Network:
    """Learn from events whose contexts hold numbers below `numbers`, and words below `outputs`."""
    total = min(BUDGET, EPOCHS * len(events))
    order = np.concatenate([rng.permutation(len(events)) for _ in range(-(-total // len(events)))])
    size = max(total // STEPS, SMALLEST_BATCH)
    batches = np.array_split(order[:total], max(total // size, 1))
    frequency = (np.bincount(events[:, -2], minlength=outputs) + 0.1) / len(events)
    log_chance = np.log(-np.expm1(-size * frequency)).astype(np.float32)
    network = untrained(numbers, frequency, rng)
    squares = [np.zeros((*array.shape[:-1], 1), np.float32) for array in network]
    for step, batch in enumerate(batches):
        _, gradients = loss_and_gradients(network, events[batch], log_chance, rng)
        # The steps start small, and shrink to nothing over the second half.
        pace = min(1, (step + 1) / WARM_UP, 2 * (1 - step / len(batches)))
        for array, sums, gradient, (rate, memory) in zip(
            network, squares, gradients, RATES, strict=True
        ):
            descend(array, sums, gradient, pace * rate, memory)
    return network


def untrained(numbers: int, frequency: Array, rng: Generator) -> Network:
    """Return small random weights, with biases that predict each word by its frequency."""

    def noise(spread: float, *shape: int) -> Array:
        return spread * rng.standard_normal(shape, np.float32)

    network = Network(
        noise(0.1, numbers, EMBEDDING),
        noise((SLOTS * EMBEDDING) ** -0.5, SLOTS, EMBEDDING, HIDDEN),
        noise(HIDDEN**-0.5, HIDDEN, QUERY + JUMPS),
        noise(0.05, len(frequency), QUERY),
    )
    network.outputs[:, -1] = np.log(frequency)
    return network


def descend(array: Array, squares: Array, gradient: Gradient, rate: float, memory: float) -> None:
    """Take a step in place. A row's step is divided by the size of its gradients so far."""
    rows, values = gradient
    latest = np.einsum("...k,...k->...", values, values)[..., None] / values.shape[-1]
    squares[rows] = memory * squares[rows] + latest
    values *= rate / np.sqrt(squares[rows] + 0.1)
    array[rows] -= values
