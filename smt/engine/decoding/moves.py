"""Where hypotheses may go next: the twins of `coverage.py`, `blocks.py` and `future.py`."""

import math

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel
from smt.engine.decoding.hashing import mix
from smt.engine.decoding.layout import Scorer
from smt.phrases.reordering.orientations import JUMP, JUMP_LEFT, JUMP_RIGHT, MONOTONE, SWAP


@kernel
def future_scores(phrase_at: Array, scorer: Scorer, future: Array) -> None:
    """Mirror `future_scores`, for the gaps that can arise, which makes it linear in the length.

    `future[start, n]` is for n ≤ limit words, and `future[start, -1]` for all that are left.
    """
    length, last = len(phrase_at), future.shape[1] - 1
    future[length, 0] = future[length, last] = 0.0
    for start in range(length - 1, -1, -1):
        for n in range(last + 1):
            future[start, n] = -math.inf if n else 0.0
        for words in range(1, phrase_at.shape[1] + 1):
            phrase = phrase_at[start, words - 1]
            if phrase < 0:
                continue
            best = scorer.options[scorer.first_option[phrase]].estimate
            for n in range(words, min(last, length - start + 1)):
                future[start, n] = max(future[start, n], best + future[start + words, n - words])
            future[start, last] = max(future[start, last], best + future[start + words, last])


@inner
def future_of(future: Array, start: int, end: int) -> float:
    return future[start, future.shape[1] - 1 if end == len(future) - 1 else end - start]


@inner
def is_covered(gap: int, window: int, position: int) -> bool:
    return position < gap or (position - gap < 63 and (window >> (position - gap)) & 1 == 1)


@inner
def cover(gap: int, window: int, start: int, end: int) -> tuple[int, int]:
    window |= ((1 << (end - start)) - 1) << (start - gap)
    while window & 1:
        gap, window = gap + 1, window >> 1
    return gap, window


@inner
def between(first_start: int, first_end: int, second_start: int, second_end: int) -> int:
    if second_start >= first_end:
        return MONOTONE if second_start == first_end else JUMP_RIGHT
    return SWAP if second_end == first_start else JUMP_LEFT


@inner
def shift_reduce(nodes: Array, move: np.record, new: np.record) -> int:
    """Mirror `shift_reduce`: give `new` the blocks that the move leads to. Return their hash."""
    n, start, end = move.node + 0, move.start + 0, move.end + 0
    while n > 0 and (nodes[n].block_end == start or nodes[n].block_start == end):
        start, end = min(start, nodes[n].block_start), max(end, nodes[n].block_end)
        n = nodes[n].below + 0
    new.block_start, new.block_end, new.below = start, end, n
    new.blocks = mix(nodes[n].blocks, (start << 32) + end)
    return new.blocks


@inner
def add_moves(
    nodes: Array, n: int, words: int, sentence: tuple, scorer: Scorer, moves: Array, count: int
) -> int:
    """Write a `MOVE` for each span of so many words that node n may translate next.

    Mirrors `may_translate` and both ways to find orientations. Returns the new number of moves.
    """
    phrase_at, future = sentence
    node, limit, kinds = nodes[n], scorer.limit, scorer.kinds
    gap, window, last_start, last_end = node.gap + 0, node.window, node.start + 0, node.end + 0
    block_start, block_end = 0 if last_start < gap else last_start, max(last_end, gap)
    while block_start > 0 and is_covered(gap, window, block_start - 1):
        block_start -= 1
    while is_covered(gap, window, block_end):
        block_end += 1
    run_start = run_end = gap  # the run of untranslated words that holds `start`
    for start in range(gap, min(max(gap, gap + limit - words) + 1, len(phrase_at))):
        if (window >> (start - gap)) & 1:
            continue
        if start >= run_end:
            run_start, run_end = start, start + 1 if window >> (start - gap) else len(phrase_at)
            while run_end < len(phrase_at) and not is_covered(gap, window, run_end):
                run_end += 1
        end, jump, phrase = start + words, abs(start - last_end), phrase_at[start, words - 1]
        if phrase < 0 or end > run_end or jump > limit:
            continue
        move = moves[count]
        count += 1
        move.node, move.start, move.end = n, start, end
        move.option, move.last_option = scorer.first_option[phrase], scorer.first_option[phrase + 1]
        previous = following = min(between(last_start, last_end, start, end), JUMP)
        if scorer.keeps_blocks:
            previous = between(node.block_start + 0, node.block_end + 0, start, end)
            if start >= last_end:
                following = JUMP_RIGHT if is_covered(gap, window, last_end) else MONOTONE
            else:
                following = JUMP_LEFT if is_covered(gap, window, last_start - 1) else SWAP
        elif kinds == 4:
            previous = between(block_start, block_end, start, end)
            following = between(last_start, last_end, run_start, run_end)
        move.previous, move.following = previous, following
        move.score = -scorer.distortion_weight * jump
        if kinds:
            move.score += scorer.orientations[node.orientations, kinds + following]
        move.future = node.future - future_of(future, run_start, run_end)
        move.future += future_of(future, run_start, start) + future_of(future, end, run_end)
        jump_back = end - gap if start > gap else 0
        move.promise = node.score + move.score + move.future - scorer.distortion_weight * jump_back
    return count
