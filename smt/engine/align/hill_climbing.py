"""The twin of `smt.align.hill_climbing`. Arrays are as there, with the pair `p` as first index.

Gains are added up in the original's order, so that both break ties alike. `changes` has two
rows: what each position's fertility weight gains from one word more, and from one word less.
"""

import numpy as np

from smt.align.hill_climbing import LEAST_GAIN
from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel

NEGLIGIBLE = -30.0  # a neighbour this far below the peak is not worth an exponential


def around_peaks(links: Array, fertilities: Array) -> tuple[Array, Array, Array]:
    pairs, length, positions = links.shape
    a, φ = np.zeros((pairs, length), np.int64), np.zeros((pairs, positions), np.int64)
    changes = np.empty((2, positions))
    climb(links, fertilities, a, φ, changes, LEAST_GAIN)
    sums = np.zeros_like(links), np.empty(pairs), np.zeros_like(fertilities)
    sum_over_neighbours(links, fertilities, a, φ, changes, *sums)
    return sums


@inner
def update(changes: Array, fertilities: Array, φ: Array, p: int, i: int) -> None:
    changes[0, i] = fertilities[p, i, φ[p, i] + 1] - fertilities[p, i, φ[p, i]]
    changes[1, i] = fertilities[p, i, φ[p, i] - 1] - fertilities[p, i, φ[p, i]]


@inner
def move_gain(links: Array, changes: Array, p: int, j: int, old: int, new: int) -> float:
    return links[p, j, new] - links[p, j, old] + changes[0, new] + changes[1, old]


@inner
def swap_gain(links: Array, a: Array, p: int, j: int, k: int) -> float:
    one, other = a[p, j], a[p, k]
    return (links[p, j, other] - links[p, j, one]) + (links[p, k, one] - links[p, k, other])


@kernel
def climb(
    links: Array, fertilities: Array, a: Array, φ: Array, changes: Array, least_gain: float
) -> None:
    pairs, length, positions = links.shape
    for p in range(pairs):
        for i in range(positions):
            update(changes, fertilities, φ, p, i)
        for j in range(length):
            best = -np.inf
            for i in range(positions):
                if links[p, j, i] + changes[0, i] > best:
                    best, a[p, j] = links[p, j, i] + changes[0, i], i
            φ[p, a[p, j]] += 1
            update(changes, fertilities, φ, p, a[p, j])
        while True:
            best, word, partner, new = least_gain, -1, -1, -1
            for j in range(length):
                for i in range(positions):
                    gain = move_gain(links, changes, p, j, a[p, j], i)
                    if gain > best and i != a[p, j]:
                        best, word, new = gain, j, i
            for j in range(length):
                for k in range(j + 1, length):
                    gain = swap_gain(links, a, p, j, k)
                    if gain > best:
                        best, word, partner = gain, j, k
            if word < 0:
                break
            old = a[p, word]
            if partner >= 0:
                a[p, word], a[p, partner] = a[p, partner], old
            else:
                a[p, word] = new
                φ[p, old] -= 1
                φ[p, new] += 1
                update(changes, fertilities, φ, p, old)
                update(changes, fertilities, φ, p, new)


@kernel
def sum_over_neighbours(
    links: Array,
    fertilities: Array,
    a: Array,
    φ: Array,
    changes: Array,
    posteriors: Array,
    log_totals: Array,
    counts: Array,
) -> None:
    pairs, length, positions = links.shape
    for p in range(pairs):
        total, peak = 1.0, 0.0
        for i in range(positions):
            update(changes, fertilities, φ, p, i)
            peak += fertilities[p, i, φ[p, i]]
        for j in range(length):
            old = a[p, j]
            peak += links[p, j, old]
            for i in range(positions):
                gain = move_gain(links, changes, p, j, old, i)
                if gain > NEGLIGIBLE and i != old:
                    weight = np.exp(gain)
                    total += weight
                    posteriors[p, j, i] += weight
                    counts[p, i, φ[p, i] + 1] += weight
                    counts[p, old, φ[p, old] - 1] += weight
            for k in range(j + 1, length):
                gain = swap_gain(links, a, p, j, k)
                if gain > NEGLIGIBLE and a[p, k] != old:
                    weight = np.exp(gain)
                    total += weight
                    posteriors[p, j, a[p, k]] += weight
                    posteriors[p, k, old] += weight
        log_totals[p] = peak + np.log(total)
        for j in range(length):
            complete(posteriors, p, j, a[p, j], 1 / total)
        for i in range(positions):
            complete(counts, p, i, φ[p, i], 1 / total)


@inner
def complete(weights: Array, p: int, row: int, unchanged: int, scale: float) -> None:
    """Scale a row of weights, and give what is missing from 1 to the peak's own choice."""
    rest = 1.0
    for n in range(weights.shape[2]):
        weights[p, row, n] *= scale
        rest -= weights[p, row, n]
    weights[p, row, unchanged] = rest
