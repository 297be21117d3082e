"""Stochastic gradient descent on a fixed budget, so that a large corpus takes no longer.

One network learns to produce a side both from the left and from the right, a batch of each in turn.
The two tasks differ only in what is known of the words produced so far, and in where they jump. So
each has its own matrices for those, and all else learns from both.
"""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from smt.rerank.neural.events import GIVEN_SLOTS, JUMPS, SLOTS
from smt.rerank.neural.network import Array, Gradient, Grouping, Network, loss_and_gradients

BUDGET, EPOCHS = 900_000, 5  # training ends after this many events or epochs, whichever is first
STEPS = 900  # at least, unless the batches would be tiny
SMALLEST_BATCH, LARGEST_BATCH = 32, 700
WARM_UP = 30
STORED = np.float16  # the weights end up rounded, so that a file of half the size loses nothing

# For each array: the learning rate, and how much of the sum of its squared gradients is kept from
# step to step. Rows of words get AdaGrad, under which a rare word still moves; the rest RMSprop.
RATES = ((0.25, 1.0), (0.02, 0.99), (0.02, 0.99), (0.25, 1.0))


class Plan(NamedTuple):
    """How many hidden units a network has, and how many events it learns from."""

    size: int = 256
    budget: int = BUDGET


def train(
    tasks: Sequence[Array], numbers: int, outputs: int, plan: Plan, rng: Generator, group: Grouping
) -> list[Network]:
    """Return a network for each task's events. They share most of their weights.

    Contexts hold numbers below `numbers`, and words are below `outputs`.
    """
    count = len(tasks[0])
    total = min(plan.budget, EPOCHS * count * len(tasks))
    epochs = range(-(-total // count))
    order = np.concatenate([rng.permutation(count).astype(np.int32) for _ in epochs])
    size = min(max(total // STEPS, SMALLEST_BATCH), LARGEST_BATCH)
    batches = np.array_split(order[:total], max(total // size, 1))
    frequency = (np.bincount(tasks[0][:, -2], minlength=outputs) + 0.1) / count
    log_chance = np.log(-np.expm1(-size * frequency)).astype(np.float32)
    first = untrained(numbers, frequency, plan.size, rng)
    networks = [first._replace(slots=first.slots.copy(), heads=first.heads.copy()) for _ in tasks]
    squares = [np.zeros((*array.shape[:-1], 1), np.float32) for array in first]
    for step, batch in enumerate(batches):
        network, events = networks[step % len(tasks)], tasks[step % len(tasks)][batch]
        _, gradients = loss_and_gradients(network, events, log_chance, rng, group)
        # The steps start small, and shrink to nothing over the second half.
        pace = min(1, (step + 1) / WARM_UP, 2 * (1 - step / len(batches)))
        for array, sums, gradient, (rate, memory) in zip(
            network, squares, gradients, RATES, strict=True
        ):
            descend(array, sums, gradient, pace * rate, memory)
        for other in networks:
            if other is not network:
                other.slots[GIVEN_SLOTS] = network.slots[GIVEN_SLOTS]
                other.heads[:, :-JUMPS] = network.heads[:, :-JUMPS]
    for array in chain.from_iterable(networks):
        array[:] = array.astype(STORED)
    return networks


def untrained(numbers: int, frequency: Array, hidden: int, rng: Generator) -> Network:
    """Return small random weights, with biases that predict each word by its frequency."""

    def noise(spread: float, *shape: int) -> Array:
        return spread * rng.standard_normal(shape, np.float32)

    embedding, query = 16 + hidden // 8, 32 + hidden // 4
    network = Network(
        noise(0.1, numbers, embedding),
        noise((SLOTS * embedding) ** -0.5, SLOTS, embedding, hidden),
        noise(hidden**-0.5, hidden, query + JUMPS),
        noise(0.05, len(frequency), query),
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
