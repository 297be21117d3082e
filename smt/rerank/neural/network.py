"""A feed-forward network over a context of words: its scores, its loss and the gradient.

    hidden = max(0, Σ_k embeddings[context[k]] · slots[k])
    (query, jump scores) = hidden · heads
    score(word) = query · outputs[word] + its bias

Summing exp(score) over a whole vocabulary would cost more than all the rest. So training estimates
that sum Z from the words of the batch alone (Jean et al. 2015), and is penalised for (log Z)².
A raw score then serves as a log probability (Devlin et al. 2014).
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from smt.rerank.neural.events import JUMPS, SLOTS

Array = NDArray[Any]
Grouping = Callable[[Array], tuple[Array, Any]]  # `grouped`, or the engine's twin of it
SELF_NORMALISATION = 0.1
DROPOUT = 0.1


class Network(NamedTuple):
    embeddings: Array  # a row for each number that a context can hold
    slots: Array  # a matrix for each place in the context
    heads: Array
    outputs: Array  # a row for each word that can be produced, with its bias at the end


class Gradient(NamedTuple):
    """The gradient for some rows of one array. For all other rows it is 0."""

    rows: Array | slice
    values: Array


class Inputs(NamedTuple):
    """The distinct (slot, word) pairs of a batch. Most recur, and each is multiplied only once."""

    words: Array
    of_slot: list[slice]
    used_by: Any  # a sparse matrix of ones, with a row for each event and a column for each pair

    @classmethod
    def of(cls, contexts: Array, size: int, group: Grouping) -> "Inputs":
        starts = np.arange(SLOTS + 1, dtype=np.int32) * size
        pairs, used_by = group(contexts + starts[:-1])
        borders = np.searchsorted(pairs, starts).tolist()
        return cls(pairs % size, list(map(slice, borders, borders[1:])), used_by)


def renumbered(numbers: Array) -> tuple[Array, Array]:
    """Return the distinct numbers and each one's place among them, as `np.unique` does by sorting.

    >>> [part.tolist() for part in renumbered(np.array([7, 2, 7]))]
    [[2, 7], [1, 0, 1]]
    """
    seen = np.zeros(numbers.max(initial=0) + 1, bool)
    seen[numbers] = True
    distinct, places = np.flatnonzero(seen), np.empty(len(seen), np.int32)
    places[distinct] = np.arange(len(distinct))
    return distinct, places[numbers]


def grouped(numbers: Array) -> tuple[Array, Any]:
    """Return the distinct numbers of a table, and a sparse matrix of which each row holds."""
    from scipy.sparse import csr_array

    distinct, columns = renumbered(numbers.ravel())
    row_starts = np.arange(len(numbers) + 1, dtype=np.int32) * numbers.shape[1]
    layout = (np.ones(numbers.size, np.float32), columns, row_starts)
    return distinct, csr_array(layout, (len(numbers), len(distinct)))


def forward(network: Network, inputs: Inputs, embedded: Array) -> tuple[Array, Array, Array]:
    """Return each event's hidden layer, its query, and the log probabilities of its jumps."""
    projected = np.empty((len(embedded), network.slots.shape[2]), embedded.dtype)
    for part, matrix in zip(inputs.of_slot, network.slots, strict=True):
        np.matmul(embedded[part], matrix, out=projected[part])
    hidden = inputs.used_by @ projected
    top = np.maximum(hidden, 0, out=hidden) @ network.heads
    query, jumps = top[:, :-JUMPS], top[:, -JUMPS:]
    query[:, -1] = 1  # this picks up the word's bias
    return hidden, query, jumps - softmax(jumps)[1]


def softmax(scores: Array) -> tuple[Array, Array]:
    """Return exp(score) / Z, and log Z, where Z is the sum of exp(score) over the row."""
    highest = scores.max(axis=1, keepdims=True)
    shares = scores - highest
    total = np.exp(shares, out=shares).sum(axis=1, keepdims=True)
    shares /= total
    return shares, highest + np.log(total)


def log_probabilities(network: Network, events: Array, group: Grouping = grouped) -> Array:
    """Return log p(word | context) + log p(jump | context) for each event."""
    inputs = Inputs.of(events[:, :SLOTS], len(network.embeddings), group)
    _, query, jumps = forward(network, inputs, network.embeddings[inputs.words])
    words = np.einsum("nq,nq->n", query, network.outputs[events[:, -2]])
    return words + jumps[np.arange(len(events)), events[:, -1]]


def dropout_mask(shape: tuple[int, ...], rng: Generator) -> Array:
    """Return factors that silence some inputs at random, and make up for it with the others."""
    size = math.prod(shape)
    draws = rng.bit_generator.random_raw(1 + size // 8).view(np.uint8)[:size].reshape(shape)
    return (draws >= round(256 * DROPOUT)) * np.float32(1 / (1 - DROPOUT))


def loss_and_gradients(
    network: Network, events: Array, log_chance: Array, rng: Generator, group: Grouping = grouped
) -> tuple[float, list[Gradient]]:
    """Return a batch's loss, and its gradient for each array of the network.

    `log_chance[word]` is how likely a batch is to hold the word. A rare word that happens to be
    there stands in Z for the many that are not.
    """
    inputs = Inputs.of(events[:, :SLOTS], len(network.embeddings), group)
    embedded = network.embeddings[inputs.words]
    kept = dropout_mask(embedded.shape, rng)
    embedded *= kept
    hidden, query, jumps = forward(network, inputs, embedded)
    rivals, right = renumbered(events[:, -2])
    right_word, right_jump = ((np.arange(len(events)), k) for k in (right, events[:, -1]))
    outputs = network.outputs[rivals]
    outputs[:, -1] -= log_chance[rivals]
    scores = query @ outputs.T
    scores[right_word] += log_chance[events[:, -2]]  # the right word is always there
    shares, log_z = softmax(scores)
    loss = (log_z + SELF_NORMALISATION * log_z**2).sum()
    loss -= scores[right_word].sum() + jumps[right_jump].sum()

    # The chain rule, from the loss back to the embeddings. d_x is the loss's gradient in x.
    d_scores, d_jumps = shares, np.exp(jumps)
    d_scores *= 1 + 2 * SELF_NORMALISATION * log_z
    d_scores[right_word] -= 1
    d_jumps[right_jump] -= 1
    d_query = d_scores @ outputs
    d_query[:, -1] = 0
    d_top = np.hstack([d_query, d_jumps])
    d_hidden = d_top @ network.heads.T
    d_hidden *= hidden > 0
    d_projected = inputs.used_by.T @ d_hidden
    d_embedded, d_slots = np.empty_like(embedded), np.empty_like(network.slots)
    for k, part in enumerate(inputs.of_slot):
        np.matmul(d_projected[part], network.slots[k].T, out=d_embedded[part])
        np.matmul(embedded[part].T, d_projected[part], out=d_slots[k])
    d_embedded *= kept
    words, spelled_by = group(inputs.words[:, None])
    return float(loss), [
        Gradient(words, spelled_by.T @ d_embedded),
        Gradient(slice(None), d_slots),
        Gradient(slice(None), hidden.T @ d_top),
        Gradient(rivals, d_scores.T @ query),
    ]
