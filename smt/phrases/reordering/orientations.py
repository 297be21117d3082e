"""Lexicalised reordering: learn how each phrase pair tends to lie to its neighbours.

Read the target left to right. From one phrase to the next, the source either goes straight on
(monotone), steps back to the words just before (swap), or jumps. Each pair learns a distribution
over these towards the previous phrase, and another towards the next (Tillmann 2004).

The "word" model looks for a link at the corner of the box. The "hierarchical" model looks for a
consistent block of any size there (Galley and Manning 2008), and tells jumps left from jumps right.
"""

import math
from collections.abc import Callable, Sequence

from smt.core import AlignedPair, Segment
from smt.phrases.extraction import extract

MONOTONE, SWAP, JUMP = 0, 1, 2
JUMP_LEFT, JUMP_RIGHT = 2, 3
ORIENTATIONS = {
    "word": ("monotone", "swap", "jump"),
    "hierarchical": ("monotone", "swap", "jump_left", "jump_right"),
}
SMOOTHING = 0.5

Observer = Callable[[Segment], tuple[int, ...]]  # box -> (towards the previous, towards the next)


def orientation_features(model: str | None) -> tuple[str, ...]:
    """Return the names of a model's features, in the order of `Option.orientations`.

    >>> orientation_features("word")[2:4]
    ('previous_jump', 'next_monotone')
    """
    kinds = ORIENTATIONS[model] if model else ()
    return tuple(f"{side}_{kind}" for side in ("previous", "next") for kind in kinds)


def observer(pair: AlignedPair, model: str | None) -> Observer:
    """Return the function that tells how a box of this sentence pair lies."""
    if model is None:
        return lambda box: ()
    return word_observer(pair) if model == "word" else block_observer(pair)


def word_observer(pair: AlignedPair) -> Observer:
    links = pair.links | {(-1, -1), (len(pair.source), len(pair.target))}  # the sentence's ends

    def orientation(straight_on: bool, swapped: bool) -> int:
        return JUMP if straight_on == swapped else MONOTONE if straight_on else SWAP

    def observe(box: Segment) -> tuple[int, int]:
        (start, end), (low, high) = box
        return (
            orientation((start - 1, low - 1) in links, (end, low - 1) in links),
            orientation((end, high) in links, (start - 1, high) in links),
        )

    return observe


def block_observer(pair: AlignedPair) -> Observer:
    size = len(pair.source), len(pair.target)
    blocks = list(extract(pair, max_length=max(size)))
    # Corners as (source, target) boundaries: where blocks end on the target side, and begin.
    end_right = {(source[1], target[1]) for source, target in blocks} | {(0, 0)}
    end_left = {(source[0], target[1]) for source, target in blocks}
    begin_left = {(source[0], target[0]) for source, target in blocks} | {size}
    begin_right = {(source[1], target[0]) for source, target in blocks}
    by_target = sorted((i, j) for j, i in pair.links)

    def observe(box: Segment) -> tuple[int, int]:
        (start, end), (low, high) = box
        if (start, low) in end_right:
            previous = MONOTONE
        elif (end, low) in end_left:
            previous = SWAP
        else:
            came_from = next((j for i, j in reversed(by_target) if i < low), -1)
            previous = JUMP_RIGHT if came_from < start else JUMP_LEFT
        if (end, high) in begin_left:
            following = MONOTONE
        elif (start, high) in begin_right:
            following = SWAP
        else:
            going_to = next((j for i, j in by_target if i >= high), size[0])
            following = JUMP_RIGHT if going_to >= end else JUMP_LEFT
        return previous, following

    return observe


def log_probabilities(seen: Sequence[tuple[int, ...]], model: str | None) -> tuple[float, ...]:
    """Return log p(orientation | pair) for both sides, with half a count added to each.

    >>> [round(math.exp(p), 1) for p in log_probabilities([(MONOTONE, SWAP)], "word")]
    [0.6, 0.2, 0.2, 0.2, 0.6, 0.2]
    """
    if model is None:
        return ()
    kinds = range(len(ORIENTATIONS[model]))
    total = len(seen) + SMOOTHING * len(kinds)
    return tuple(
        math.log((side.count(kind) + SMOOTHING) / total)
        for side in zip(*seen, strict=True)
        for kind in kinds
    )
