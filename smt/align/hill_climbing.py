"""Search over alignments, for a model whose links depend on one another through fertility.

An alignment `a` sends each source position j to a target position a[j], where 0 is NULL. The
fertility φ_i is the number of words sent to i. Its log weight is

    Σ_j links[j, a[j]] + Σ_i fertilities[i, φ_i]

No known method sums that over all alignments quickly. So we climb to a peak, and let the peak and
its neighbours stand for them all (Brown et al. 1993). A neighbour differs by one move, which sends
one word elsewhere, or by one swap, in which two words exchange their links.
"""

import numpy as np

from smt.align.bitext import Array

LEAST_GAIN = 1e-9  # rounding errors must not keep the climb going


def greedy_start(links: Array, fertilities: Array) -> Array:
    """Link the words from left to right, each where it adds most."""
    i = np.arange(len(fertilities))
    a, φ = np.zeros(len(links), int), np.zeros(len(fertilities), int)
    for j in range(len(links)):
        a[j] = np.argmax(links[j] + (fertilities[i, φ + 1] - fertilities[i, φ]))
        φ[a[j]] += 1
    return a


def gains(links: Array, fertilities: Array, a: Array) -> tuple[Array, Array]:
    """Return what each move (j to i) and each swap (j with k) adds; -inf if it changes nothing."""
    j, i = np.arange(len(links)), np.arange(len(fertilities))
    φ = np.bincount(a, minlength=len(i))
    one_more = fertilities[i, φ + 1] - fertilities[i, φ]
    one_less = fertilities[i, φ - 1] - fertilities[i, φ]
    relink = links - links[j, a, None]
    moves = relink + one_more + one_less[a, None]
    swaps = relink[:, a] + relink[:, a].T  # a swap leaves all fertilities as they are
    moves[j, a] = swaps[a[:, None] == a] = -np.inf
    return moves, swaps


def climb(links: Array, fertilities: Array) -> Array:
    """Go to the best neighbour until none is better."""
    a = greedy_start(links, fertilities)
    while True:
        moves, swaps = gains(links, fertilities, a)
        move, swap = moves.max(initial=-np.inf), swaps.max(initial=-np.inf)
        if max(move, swap) <= LEAST_GAIN:
            return a
        if move >= swap:
            j, i = np.argwhere(moves == move)[0]
            a[j] = i
        else:
            j, k = np.argwhere(swaps == swap)[0]
            a[j], a[k] = a[k], a[j]


def sum_over_neighbours(links: Array, fertilities: Array, a: Array) -> tuple[Array, float, Array]:
    """Over `a` and its neighbours, return p(a_j = i), the log of the total weight, and p(φ_i).

    Weights relative to that of `a` are all we need, so no neighbour is ever built.
    """
    j, i = np.arange(len(links)), np.arange(len(fertilities))
    taken = a[:, None] == i
    φ = taken.sum(axis=0)
    moves, swaps = map(np.exp, gains(links, fertilities, a))
    total = 1 + moves.sum() + swaps.sum() / 2  # (j, k) and (k, j) are one swap

    posteriors = (moves + swaps @ taken) / total
    posteriors[j, a] = 1 - posteriors.sum(axis=1)
    counts = np.zeros_like(fertilities)
    counts[i, φ + 1] = moves.sum(axis=0) / total
    counts[i, φ - 1] = moves.sum(axis=1) @ taken / total
    counts[i, φ] = 1 - counts.sum(axis=1)
    return posteriors, links[j, a].sum() + fertilities[i, φ].sum() + np.log(total), counts


def around_peaks(links: Array, fertilities: Array) -> tuple[Array, Array, Array]:
    """Do all this for each pair of a batch. `fertilities` has a column for φ = 0 … J + 1."""
    sums = [
        sum_over_neighbours(*weights, climb(*weights))
        for weights in zip(links, fertilities, strict=True)
    ]
    posteriors, log_totals, counts = map(np.array, zip(*sums, strict=True))
    return posteriors, log_totals, counts
