"""The hierarchical model while decoding: phrases that touch merge into blocks, on a stack.

This is the shift-reduce parser of Galley and Manning (2008), with the rules of Moses.
"""

from smt.core import Span
from smt.phrases.reordering.coverage import Coverage, between
from smt.phrases.reordering.orientations import JUMP_LEFT, JUMP_RIGHT, MONOTONE, SWAP

Blocks = tuple[Span, ...]  # the latest last


def shift_reduce(blocks: Blocks, span: Span) -> Blocks:
    """Put `span` on the stack, and merge the top two blocks for as long as they touch.

    >>> shift_reduce(((0, 1), (2, 3)), (1, 2)), shift_reduce(((0, 1), (3, 4)), (1, 2))
    (((0, 3),), ((0, 1), (3, 4), (1, 2)))
    """
    while blocks and between(blocks[-1], span) in (MONOTONE, SWAP):
        span = min(blocks[-1][0], span[0]), max(blocks[-1][1], span[1])
        blocks = blocks[:-1]
    return (*blocks, span)


def block_orientations(
    blocks: Blocks, coverage: Coverage, last: Span, span: Span
) -> tuple[int, int]:
    """Return how `span` lies to the block before it, and how `last` lies to the block to come.

    That one is not built yet. It can still touch `last`, if the word on that side is untranslated.
    """
    previous = between(blocks[-1] if blocks else last, span)
    if span[0] >= last[1]:
        return previous, JUMP_RIGHT if coverage[last[1]] else MONOTONE
    return previous, JUMP_LEFT if coverage[last[0] - 1] else SWAP
