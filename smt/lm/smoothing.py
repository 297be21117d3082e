"""Smoothing: take some probability from the words seen after a context, for those that were not.

Each method looks at the counts of the words after one context h. It gives every such word a share
and keeps a leftover, which is spread according to the context without its first word, h':

    p(w | h) = share(w | h) + leftover(h) · p(w | h')

The shares and the leftover add up to 1. Chen and Goodman (1998) compare these methods and more.
"""

import logging
from collections.abc import Mapping, Sequence
from typing import NamedTuple

Followers = Mapping[str, int]  # how often each word came after one context
Discounts = tuple[float, float, float]  # for counts of 1, 2, and 3 or more

FALLBACK_DISCOUNTS: Discounts = (0.5, 1.0, 1.5)


class Smoothed(NamedTuple):
    """One context's probability, divided up."""

    shares: dict[str, float]
    leftover: float


def add_k(followers: Followers, vocabulary_size: int, k: float = 1.0) -> Smoothed:
    """Pretend that every word came k times more: p = (c + k) / (N + k·V) (Lidstone 1920).

    That is a share of c / (N + k·V), and a leftover spread evenly over the V words.

    >>> add_k({"wine": 5, "rose": 1}, vocabulary_size=4)
    Smoothed(shares={'wine': 0.5, 'rose': 0.1}, leftover=0.4)
    """
    total = sum(followers.values()) + k * vocabulary_size
    shares = {word: count / total for word, count in followers.items()}
    return Smoothed(shares, k * vocabulary_size / total)


def witten_bell(followers: Followers) -> Smoothed:
    """Expect new words as often as they came so far: T times in N + T (Witten and Bell 1991).

    >>> witten_bell({"wine": 5, "rose": 3})
    Smoothed(shares={'wine': 0.5, 'rose': 0.3}, leftover=0.2)
    """
    total = sum(followers.values()) + len(followers)
    shares = {word: count / total for word, count in followers.items()}
    return Smoothed(shares, len(followers) / total)


def kneser_ney(followers: Followers, discounts: Discounts) -> Smoothed:
    """Take a fixed discount off each count: the share is (c - D(c)) / N.

    With `continuation_counts` for counts, this is modified Kneser-Ney smoothing.

    >>> kneser_ney({"wine": 9, "rose": 1}, (0.5, 1.0, 1.5))
    Smoothed(shares={'wine': 0.75, 'rose': 0.05}, leftover=0.2)
    """
    total = sum(followers.values())
    taken = {word: discounts[min(count, 3) - 1] for word, count in followers.items()}
    shares = {word: (count - taken[word]) / total for word, count in followers.items()}
    return Smoothed(shares, sum(taken.values()) / total)


def estimate_discounts(n1: int, n2: int, n3: int, n4: int) -> Discounts | None:
    """Return the discounts, given how many n-grams have the counts 1 to 4; None if too few do.

    D(c) = c - (c + 1) · Y · n_{c+1} / n_c        Y = n_1 / (n_1 + 2 · n_2)

    >>> estimate_discounts(8, 4, 2, 1)
    (0.5, 1.25, 2.0)
    """
    if 0 in (n1, n2, n3):
        return None
    y = n1 / (n1 + 2 * n2)
    discounts = (1 - 2 * y * n2 / n1, 2 - 3 * y * n3 / n2, 3 - 4 * y * n4 / n3)
    return discounts if min(discounts) > 0 else None


def discounts_by_order(counts_of_counts: Sequence[Sequence[int]]) -> list[Discounts]:
    """Return each order's discounts from its (n1, n2, n3, n4), falling back where need be."""
    estimates = [estimate_discounts(*numbers) for numbers in counts_of_counts]
    failed = [f"{n}-grams" for n, found in enumerate(estimates, 1) if found is None]
    # Where only the unigrams fail, the text is long enough. Its vocabulary is closed, as one of
    # word classes is, and more text would bring no rare word.
    if None in (estimates[1:] or estimates):
        logging.getLogger(__name__).info(
            "Too few rare %s to estimate Kneser-Ney discounts; they fall back to %s, %s and %s.",
            ", ".join(failed),
            *FALLBACK_DISCOUNTS,
        )
    return [found or FALLBACK_DISCOUNTS for found in estimates]
