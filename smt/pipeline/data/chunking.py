"""Cut long pairs into shorter ones, which are easier to align (Chen et al. 2005).

A cut is safe if no link crosses it: what is left of it translates what is left of it.
"""

from collections.abc import Iterator
from itertools import accumulate

from smt.core import AlignedPair, Link
from smt.rerank.features import is_punctuation


def safe_cuts(pair: AlignedPair) -> Iterator[Link]:
    """Yield each (j, i) at which both sides may be cut. Both halves keep at least one link."""
    targets_of: list[list[int]] = [[] for _ in pair.source]
    for j, i in pair.links:
        targets_of[j].append(i)
    highest = list(accumulate((max(found, default=-1) for found in targets_of), max))
    end = len(pair.target)
    lowest = list(accumulate((min(found, default=end) for found in targets_of[::-1]), min))[::-1]
    for j in range(1, len(pair.source)):
        if 0 <= highest[j - 1] < lowest[j] < end:
            yield j, highest[j - 1] + 1


def chunks(pair: AlignedPair, length: int) -> list[AlignedPair]:
    """Cut until no source has more than `length` words, or no cut is safe.

    A cut after punctuation is preferred, and then the one nearest the middle.

    >>> pair = AlignedPair.parse("oui , vin rouge", "yes , red wine", "0-0 1-1 2-3 3-2")
    >>> [chunk.target for chunk in chunks(pair, 1)]
    [('yes',), (',',), ('red', 'wine')]
    """
    if len(pair.source) <= length or not (cuts := list(safe_cuts(pair))):
        return [pair]

    def awkwardness(cut: Link) -> tuple[bool, int]:
        return not is_punctuation(pair.source[cut[0] - 1]), abs(2 * cut[0] - len(pair.source))

    column, row = min(cuts, key=awkwardness)
    left = frozenset((j, i) for j, i in pair.links if j < column)
    right = frozenset((j - column, i - row) for j, i in pair.links - left)
    return [
        *chunks(AlignedPair(pair.source[:column], pair.target[:row], left), length),
        *chunks(AlignedPair(pair.source[column:], pair.target[row:], right), length),
    ]
