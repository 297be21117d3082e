"""Coverage: which source words a hypothesis has translated, and where it may go next."""

from collections.abc import Iterator

from smt.core import Span
from smt.phrases.reordering.orientations import JUMP, JUMP_LEFT, JUMP_RIGHT, MONOTONE, SWAP

Coverage = tuple[bool, ...]  # one flag for each source word


def cover(coverage: Coverage, span: Span) -> Coverage:
    start, end = span
    return coverage[:start] + (True,) * (end - start) + coverage[end:]


def first_gap(coverage: Coverage) -> int:
    """Return the first untranslated position, or the length if there is none."""
    return (*coverage, False).index(False)


def gaps(coverage: Coverage) -> Iterator[Span]:
    """Yield each longest run of untranslated words.

    >>> list(gaps((False, True, False, False)))
    [(0, 1), (2, 4)]
    """
    start = 0
    for position, covered in enumerate((*coverage, True)):
        if covered:
            if start < position:
                yield start, position
            start = position + 1


def may_translate(coverage: Coverage, last: Span, span: Span, limit: int) -> bool:
    """Say whether `span` may come next under a distortion limit.

    The jump there must be within the limit, and so must the jump back to the first gap. Then
    that gap can always be filled next, so no hypothesis is a dead end.

    >>> may_translate((False,) * 4, last=(0, 0), span=(2, 3), limit=2)
    False
    """
    start, end = span
    gap = first_gap(coverage)
    is_free = not any(coverage[start:end])
    return is_free and abs(start - last[1]) <= limit and (start == gap or end - gap <= limit)


def orientations(model: str, coverage: Coverage, last: Span, span: Span) -> tuple[int, int]:
    """Return how `span` lies to what came before it, and how `last` lies to what follows it.

    The word model compares the two phrases. For the hierarchical model, this approximates
    `blocks.py` from the coverage alone (Cherry et al. 2012): what came before is the run of
    translated words around `last`, and what follows is the run of untranslated words around `span`.
    """
    if model == "word":
        kind = MONOTONE if span[0] == last[1] else SWAP if span[1] == last[0] else JUMP
        return kind, kind
    before = run_around(coverage, last, True) if last != (0, 0) else last
    return between(before, span), between(last, run_around(coverage, span, False))


def run_around(coverage: Coverage, span: Span, covered: bool) -> Span:
    start, end = span
    while start > 0 and coverage[start - 1] == covered:
        start -= 1
    while end < len(coverage) and coverage[end] == covered:
        end += 1
    return start, end


def between(first: Span, second: Span) -> int:
    if second[0] >= first[1]:
        return MONOTONE if second[0] == first[1] else JUMP_RIGHT
    return SWAP if second[1] == first[0] else JUMP_LEFT
