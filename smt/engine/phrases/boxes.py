"""The twin of `extract`, of the orientation observers, and of `commonest`.

A sentence's links are summed up as `reach[side, position] = (lowest, highest)` linked position on
the other side, with highest < 0 for an unaligned word. A *core* is a consistent box before
widening. `corners[source boundary, target boundary]` has a bit for each way in which a link, or a
block in the hierarchical model, touches that point.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import partial

import numpy as np

from smt.core.parallel import in_turn, pieces
from smt.engine.arrays import MULTIPLIER, Array, Ragged
from smt.engine.compiler import inner, kernel
from smt.engine.phrases.corpus import FlatCorpus
from smt.phrases import TableSettings
from smt.phrases.reordering.orientations import JUMP, JUMP_LEFT, JUMP_RIGHT, MONOTONE, SWAP

# Starts are positions in the corpus. `alignment` is a hash of the links inside the box.
BOX = np.dtype(
    [
        ("alignment", np.int64),
        ("source_start", np.int32),
        ("target_start", np.int32),
        ("source_length", np.int16),
        ("target_length", np.int16),
        ("previous", np.int8),
        ("following", np.int8),
    ]
)
SOURCE, TARGET = 0, 1
END_RIGHT, END_LEFT, BEGIN_LEFT, BEGIN_RIGHT = 1, 2, 4, 8
SENTENCES_AT_ONCE, PIECES_AT_ONCE = 1000, 8


def find_boxes(corpus: FlatCorpus, settings: TableSettings, executor: Executor) -> Iterator[Array]:
    """Yield the boxes of the corpus piece by piece, in the order in which `extract` yields them."""

    def piece(rows: Sequence[int]) -> tuple[Array, Array, Ragged]:
        bounds = slice(rows[0], rows[-1] + 2)
        links = corpus.links.take(np.array(rows))
        return corpus.source.offsets[bounds], corpus.target.offsets[bounds], links

    work = map(piece, pieces(range(corpus.links.size), SENTENCES_AT_ONCE))
    return in_turn(executor, partial(boxes_of_piece, settings), work, ahead=PIECES_AT_ONCE)


def boxes_of_piece(settings: TableSettings, piece: tuple[Array, Array, Ragged]) -> Array:
    source, target, links = piece
    longest = int(max(np.diff(source).max(), np.diff(target).max()))
    scratch = (
        np.empty((2, longest, 2), np.int32),
        np.empty((longest + 1, longest + 1), np.int8),
        np.empty((longest * (longest + 1) // 2, 6), np.int32),
    )
    rules = settings.max_length, settings.tight, settings.reordering == "hierarchical"
    boxes = np.empty(8 * (source[-1] - source[0]), BOX)
    while (count := extract_all(source, target, links, rules, scratch, boxes)) > len(boxes):
        boxes = np.empty(count, BOX)
    return boxes[:count].copy()


@kernel
def extract_all(
    source: Array, target: Array, links: Ragged, rules: tuple, scratch: tuple, boxes: Array
) -> int:
    """Mirror `extract`. Return the number of boxes, and write as many as fit."""
    max_length, tight, hierarchical = rules
    reach, corners, cores = scratch
    count = 0
    for s in range(len(source) - 1):
        size = source[s + 1] - source[s], target[s + 1] - target[s]
        own = links.values[links.offsets[s] : links.offsets[s + 1]]
        sum_up_links(own, size, reach)
        found = cores[
            : find_cores(reach, size, len(corners) if hierarchical else max_length, cores)
        ]
        mark_corners(own, found, hierarchical, size, corners)
        for c in range(len(found)):
            start, end, low, high, lowest, highest = core_at(found, c)
            if end - start > max_length:
                continue
            if tight and min(reach[SOURCE, start, 1], reach[SOURCE, end - 1, 1]) < 0:
                continue
            came_from = reach[TARGET, lowest - 1, 1] if lowest > 0 else -1
            going_to = reach[TARGET, highest, 0] if highest < size[1] else size[0]
            for first in range(low if tight else lowest, low + 1):
                for last in range(high, min(high if tight else highest, first + max_length) + 1):
                    count += 1
                    if count > len(boxes):
                        continue
                    box = boxes[count - 1]
                    box.alignment = hash_links(own, start, end, first)
                    box.source_start, box.source_length = source[s] + start, end - start
                    box.target_start, box.target_length = target[s] + first, last - first
                    on, swap = corners[start, first] & END_RIGHT, corners[end, first] & END_LEFT
                    box.previous = orientation(on > 0, swap > 0, came_from < start, hierarchical)
                    on, swap = corners[end, last] & BEGIN_LEFT, corners[start, last] & BEGIN_RIGHT
                    box.following = orientation(on > 0, swap > 0, going_to >= end, hierarchical)
    return count


@inner
def sum_up_links(links: Array, size: tuple[int, int], reach: Array) -> None:
    for side in range(2):
        for position in range(size[side]):
            reach[side, position, 0], reach[side, position, 1] = size[1 - side], -1
        for n in range(len(links)):
            here, there = links[n, side], links[n, 1 - side]
            reach[side, here, 0] = min(reach[side, here, 0], there)
            reach[side, here, 1] = max(reach[side, here, 1], there)


@inner
def find_cores(reach: Array, size: tuple[int, int], max_length: int, cores: Array) -> int:
    """Write (start, end, low, high) of each core, and how far `widenings` could take it."""
    count = 0
    for start in range(size[0]):
        low, high = size[1], 0
        for end in range(start + 1, min(start + max_length, size[0]) + 1):
            low, high = (
                min(low, reach[SOURCE, end - 1, 0]),
                max(high, reach[SOURCE, end - 1, 1] + 1),
            )
            i = low
            while i < high and start <= reach[TARGET, i, 0] and reach[TARGET, i, 1] < end:
                i += 1
            if high == 0 or i < high:
                continue
            lowest, highest = low, high
            while lowest > 0 and reach[TARGET, lowest - 1, 1] < 0:
                lowest -= 1
            while highest < size[1] and reach[TARGET, highest, 1] < 0:
                highest += 1
            core = cores[count]
            core[0], core[1], core[2], core[3] = start, end, low, high
            core[4], core[5] = lowest, highest
            count += 1
    return count


@inner
def core_at(cores: Array, c: int) -> tuple:
    return cores[c, 0], cores[c, 1], cores[c, 2], cores[c, 3], cores[c, 4], cores[c, 5]


@inner
def mark_corners(
    links: Array, cores: Array, hierarchical: bool, size: tuple[int, int], corners: Array
) -> None:
    """Mirror the sets of `block_observer`. To `word_observer`, each link is a block."""
    for j in range(size[0] + 1):
        for i in range(size[1] + 1):
            corners[j, i] = 0
    corners[0, 0] |= END_RIGHT
    corners[size[0], size[1]] |= BEGIN_LEFT
    for n in range(len(cores) if hierarchical else len(links)):
        if hierarchical:
            start, end, low, high, lowest, highest = core_at(cores, n)
        else:
            start, low = links[n, 0], links[n, 1]
            end, high, lowest, highest = start + 1, low + 1, low, low + 1
        for i in range(lowest, low + 1):
            corners[start, i] |= BEGIN_LEFT
            corners[end, i] |= BEGIN_RIGHT
        for i in range(high, highest + 1):
            corners[start, i] |= END_LEFT
            corners[end, i] |= END_RIGHT


@inner
def orientation(straight_on: bool, swapped: bool, rightwards: bool, hierarchical: bool) -> int:
    if not hierarchical and straight_on == swapped:
        return JUMP
    if straight_on or swapped:
        return MONOTONE if straight_on else SWAP
    return JUMP_RIGHT if rightwards else JUMP_LEFT


@inner
def hash_links(links: Array, start: int, end: int, low: int) -> int:
    value = 0
    for n in range(len(links)):
        if start <= links[n, 0] < end:
            value = (value + ((links[n, 0] - start) << 16) + links[n, 1] - low + 1) * MULTIPLIER
            value ^= value >> 29
    return value


@kernel
def commonest(boxes: Array, groups: Ragged, chosen: Array, scratch: Array) -> None:
    """Mirror `commonest`: choose from each group of box numbers the one with the usual links."""
    for g in range(len(chosen)):
        kinds = 0  # scratch[k] is the first box with some alignment, and that alignment's count
        for n in range(groups.offsets[g], groups.offsets[g + 1]):
            box, k = groups.values[n], 0
            while k < kinds and boxes[scratch[k, 0]].alignment != boxes[box].alignment:
                k += 1
            if k == kinds:
                scratch[k, 0], scratch[k, 1], kinds = box, 0, kinds + 1
            scratch[k, 0], scratch[k, 1] = min(scratch[k, 0], box), scratch[k, 1] + 1
        best = 0
        for k in range(1, kinds):
            lead = scratch[k, 1] - scratch[best, 1]
            if lead > 0 or (lead == 0 and scratch[k, 0] < scratch[best, 0]):
                best = k
        chosen[g] = scratch[best, 0]
