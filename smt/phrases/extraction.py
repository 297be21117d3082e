"""Find the phrase pairs of one aligned sentence pair. `counting.py` gathers them over a corpus.

Draw the alignment as a grid. A phrase pair is a box that holds at least one link, and that no
link leaves: there is none beside it, above it or below it (Och and Ney 2004).
"""

from collections.abc import Iterable, Iterator

from smt.core import AlignedPair, Link, Segment, Span


def breaking_links(links: Iterable[Link], source: Span, target: Span) -> list[Link]:
    """Return the links that have one end inside the box and the other outside."""
    columns, rows = range(*source), range(*target)
    return sorted((j, i) for j, i in links if (j in columns) != (i in rows))


def is_consistent(links: Iterable[Link], source: Span, target: Span) -> bool:
    """Say whether the box is a phrase pair: some link lies inside it, and none leaves it.

    >>> is_consistent({(0, 1), (1, 0)}, source=(0, 1), target=(1, 2))
    True
    >>> is_consistent({(0, 1), (1, 0)}, source=(0, 1), target=(0, 2))
    False
    """
    touching = [(j, i) for j, i in links if j in range(*source) or i in range(*target)]
    return bool(touching) and not breaking_links(touching, source, target)


def extract(pair: AlignedPair, max_length: int = 7, tight: bool = False) -> Iterator[Segment]:
    """Yield every consistent box with at most `max_length` words on each side.

    With `tight`, yield only those whose first and last words, on both sides, are aligned.

    >>> pair = AlignedPair.parse("ne pas", "not", "1-0")
    >>> [box.source for box in extract(pair)], [box.source for box in extract(pair, tight=True)]
    ([(0, 2), (1, 2)], [(1, 2)])
    """
    targets_of = [[i for j, i in pair.links if j == at] for at in range(len(pair.source))]
    sources_of = [[j for j, i in pair.links if i == at] for at in range(len(pair.target))]
    for start in range(len(pair.source)):
        linked: list[int] = []
        for end in range(start + 1, min(start + max_length, len(pair.source)) + 1):
            linked += targets_of[end - 1]
            if not linked:
                continue
            low, high = min(linked), max(linked) + 1  # the least that the target side must hold
            if high - low > max_length:
                break
            if any(not start <= j < end for i in range(low, high) for j in sources_of[i]):
                continue
            if not tight:
                for target in widenings((low, high), sources_of, max_length):
                    yield Segment((start, end), target)
            elif targets_of[start] and targets_of[end - 1]:
                yield Segment((start, end), (low, high))


def widenings(span: Span, sources_of: list[list[int]], max_length: int) -> Iterator[Span]:
    """Yield a target span, and every way to take in the unaligned words at its edges."""
    lowest, highest = low, high = span
    while lowest > 0 and not sources_of[lowest - 1]:
        lowest -= 1
    while highest < len(sources_of) and not sources_of[highest]:
        highest += 1
    for start in range(lowest, low + 1):
        for end in range(high, min(highest, start + max_length) + 1):
            yield start, end
