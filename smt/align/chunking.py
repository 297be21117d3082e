"""Split long sentence pairs into short ones that translate each other (Chen et al. 2005).

Short pairs are easier to align, so aligning the chunks anew finds phrases that the whole missed.
"""

import unicodedata
from collections.abc import Iterator

from smt.core import AlignedPair, Sentence, Span

SHORTEST = 2  # a chunk has at least this many words on each side

Box = tuple[Span, Span]  # source words, target words


def split_pair(pair: AlignedPair, max_length: int) -> list[AlignedPair]:
    """Halve a pair at safe points until no side is longer than `max_length`, or none is left.

    The chunks come in source order and hold every word and every link exactly once.

    >>> pair = AlignedPair.parse("oui , je viens", "yes , i come", "0-0 1-1 2-2 3-3")
    >>> [chunk.target for chunk in split_pair(pair, max_length=3)]
    [('yes', ','), ('i', 'come')]
    """
    chunks, waiting = [], [pair]
    while waiting:
        pair = waiting.pop()
        too_long = max(len(pair.source), len(pair.target)) > max_length
        if too_long and (cuts := list(safe_cuts(pair))):
            first, second = max(cuts, key=lambda cut: merit(pair, cut[0]))
            waiting += [chunk(pair, second), chunk(pair, first)]
        else:
            chunks.append(pair)
    return chunks


def safe_cuts(pair: AlignedPair) -> Iterator[tuple[Box, Box]]:
    """Yield the ways to cut both sides in two so that no link is cut. The halves may swap places.

    An unlinked word beside a cut could belong to either half, so there must be none. Punctuation
    is the exception: it belongs to what it follows.
    """
    m, n = len(pair.source), len(pair.target)
    sources, targets = {j for j, _ in pair.links}, {i for _, i in pair.links}
    target_gaps = clear_gaps(pair.target, targets)
    for j in sorted(clear_gaps(pair.source, sources)):
        left = [i for k, i in pair.links if k < j]
        right = [i for k, i in pair.links if k >= j]
        if not left:
            continue
        if max(left) < (i := min(right)) and i in target_gaps:
            yield ((0, j), (0, i)), ((j, m), (i, n))
        if max(right) < (i := min(left)) and i in target_gaps:
            yield ((0, j), (i, n)), ((j, m), (0, i))


def clear_gaps(words: Sentence, linked: set[int]) -> set[int]:
    """Return the positions before which one side may be cut."""
    return {
        k
        for k in range(SHORTEST, len(words) - SHORTEST + 1)
        if k in linked and (k - 1 in linked or is_mark(words[k - 1]))
    }


def merit(pair: AlignedPair, first: Box) -> tuple[bool, int]:
    """Prefer a cut after punctuation, then one near the middle."""
    j = first[0][1]
    return is_mark(pair.source[j - 1]), min(j, len(pair.source) - j)


def is_mark(word: str) -> bool:
    return unicodedata.category(word[0]) == "Po" and len(word) == 1


def chunk(pair: AlignedPair, box: Box) -> AlignedPair:
    (start, end), (low, high) = box
    links = frozenset((j - start, i - low) for j, i in pair.links if start <= j < end)
    return AlignedPair(pair.source[start:end], pair.target[low:high], links)
