"""The twin of `beam_search` over `reordering_space`; with a limit of 0, over `monotone_space`.

The readable search scores every option of every hypothesis. This one fills a stack best first: a
heap holds each hypothesis and span that lead there, keyed by the estimate of its best option not
yet tried. Only what comes off the heap is shown to the language models, and only `effort` times
the beam's size comes off. Cube pruning (Chiang 2007) asks the language model about whatever goes
onto its heap. With a beam so wide that the heap runs empty, the two searches are the same.
"""

from typing import Any, NamedTuple

import numpy as np

from smt.engine.arrays import Array
from smt.engine.compiler import inner, kernel
from smt.engine.decoding.hashing import mix, slot_of
from smt.engine.decoding.heap import drop_top, heapify, sink
from smt.engine.decoding.layout import ARC, HEAP_ENTRY, MOVE, NODE, Graph, Scorer
from smt.engine.decoding.moves import add_moves, cover, future_scores, shift_reduce
from smt.engine.decoding.scoring import end_score, promise, score_option, turn
from smt.search import Beam


class Scratch(NamedTuple):
    """Room for filling one stack."""

    moves: Array  # MOVE
    heap: Array  # HEAP_ENTRY
    stack: Graph  # its hypotheses and their arrivals, before pruning
    keys: Array  # a hash table of states, for recombination
    places: Array  # for each key, the hypothesis in `stack`


def empty_graph(nodes: int, arcs: int, lms: int) -> Graph:
    return Graph(np.empty(nodes, NODE), np.empty((nodes, lms), np.int32), np.empty(arcs, ARC))


def beam_search(phrase_at: Array, scorer: Scorer, beam: Beam, effort: int) -> Graph:
    """Return the search graph of a sentence, given its rows of `Lookup.phrase_at`."""
    length, longest = phrase_at.shape
    tries, lms = beam.size * effort, len(scorer.lm_weights)
    future = np.empty((length + 1, min(scorer.limit, length) + 2))
    future_scores(phrase_at, scorer, future)
    moves = beam.size * longest * (min(scorer.limit, length) + 1)
    slots = 1 << (2 * tries).bit_length()
    scratch = Scratch(
        np.empty(moves, MOVE),
        np.empty(max(moves, tries), HEAP_ENTRY),
        empty_graph(tries, tries, lms),
        np.empty(slots, np.int64),
        np.empty(slots, np.int32),
    )
    graph = empty_graph(length * beam.size + tries + 2, (length + 1) * tries, lms)
    stacks = np.empty(length + 2, np.int64)
    sentence = phrase_at, future
    goal = fill_stacks(sentence, scorer, beam.size, float(beam.threshold), scratch, stacks, graph)
    nodes = graph.nodes[: goal + 1]
    return Graph(nodes, graph.histories[:goal], graph.arcs[: nodes["last_arc"][goal]])


@kernel
def fill_stacks(
    sentence: tuple,
    scorer: Scorer,
    size: int,
    threshold: float,
    scratch: Scratch,
    stacks: Array,
    graph: Graph,
) -> int:
    """Mirror `fill_stacks`, and return the goal. Stack n is nodes `stacks[n]:stacks[n + 1]`."""
    phrase_at, future = sentence
    first = graph.nodes[0]
    first.score, first.future, first.orientations = 0.0, future[0, -1], len(scorer.orientations) - 1
    first.window = first.gap = first.start = first.end = first.first_arc = first.last_arc = 0
    first.blocks = first.block_start = first.block_end = 0
    for k in range(len(scorer.lm_starts)):
        graph.histories[0, k] = scorer.lm_starts[k]
    stacks[0], stacks[1] = 0, 1
    for covered in range(1, len(phrase_at) + 1):
        moves: Any = np.int64(0)  # for a plain 0, Numba would compile `add_moves` twice
        for words in range(1, min(covered, phrase_at.shape[1]) + 1):
            for n in range(stacks[covered - words], stacks[covered - words + 1]):
                moves = add_moves(graph.nodes, n, words, sentence, scorer, scratch.moves, moves)
        found = try_options(graph, scorer, scratch, moves)
        beam = (size, threshold) if covered < len(phrase_at) else (found[0], np.inf)
        stacks[covered + 1] = prune_stack(scratch, found, beam, scorer, stacks[covered], graph)
    finish(graph, scorer, stacks[-2], stacks[-1])
    return stacks[-1]


@inner
def try_options(graph: Graph, scorer: Scorer, scratch: Scratch, waiting: int) -> tuple[int, int]:
    """Mirror `take` for the most promising options. Return the numbers of hypotheses and arcs."""
    heap, stack = scratch.heap, scratch.stack
    possible = 0
    for m in range(waiting):
        move = scratch.moves[m]
        heap[m].key, heap[m].value = promise(move, scorer), m
        possible += move.last_option - move.option
    heapify(heap, waiting)
    tries, mask, count = min(possible, len(stack.arcs)), 1, 0
    while mask < 2 * tries:
        mask = 2 * mask + 1
    for slot in range(mask + 1):
        scratch.keys[slot] = 0
    for a in range(tries):
        move, arc, new = scratch.moves[heap[0].value], stack.arcs[a], stack.nodes[count]
        option, tail = scorer.options[move.option], graph.nodes[move.node]
        score = move.score + option.score + turn(move, scorer)
        new.gap, new.window = cover(tail.gap + 0, tail.window, move.start + 0, move.end + 0)
        new.start, new.end = move.start if scorer.kinds else move.end, move.end
        key = mix(mix(new.window, (new.start << 32) + (new.end << 16)), option.expects + 0)
        if scorer.keeps_blocks:
            key = mix(key, shift_reduce(graph.nodes, move, new))
        for k in range(len(scorer.lm_weights)):
            log_probability, state = score_option(scorer, k, graph.histories[move.node, k], option)
            score += scorer.lm_weights[k] * log_probability
            stack.histories[count, k], key = state, mix(key, state)
        slot = slot_of(scratch.keys, mask, key | 1)
        if scratch.keys[slot] == 0:
            scratch.keys[slot], scratch.places[slot], count = key | 1, count, count + 1
            new.score, new.future, new.orientations = -np.inf, move.future, option.orientations
            new.last_arc = 0
        head = stack.nodes[scratch.places[slot]]
        head.score, head.last_arc = max(head.score, tail.score + score), head.last_arc + 1
        arc.score, arc.tail, arc.head, arc.option = (
            score,
            move.node,
            scratch.places[slot],
            move.option,
        )
        arc.previous, arc.following = move.previous, move.following
        move.option += 1
        if move.option < move.last_option:
            sink(heap, waiting, 0, promise(move, scorer), heap[0].value)
        else:
            waiting = drop_top(heap, waiting)
    return count, tries


@inner
def prune_stack(
    scratch: Scratch, found: tuple, beam: tuple, scorer: Scorer, kept: int, graph: Graph
) -> int:
    """Mirror `prune_stack`: move the survivors and their arcs to the graph. Return its size."""
    heap, stack, (waiting, arcs), (size, threshold) = scratch.heap, scratch.stack, found, beam
    for n in range(waiting):
        node = stack.nodes[n]
        jump_back = scorer.distortion_weight * max(0, node.end - node.gap)
        heap[n].key, heap[n].value, scratch.places[n] = node.score + node.future - jump_back, n, -1
    heapify(heap, waiting)
    lowest, most, next_arc = (
        heap[0].key - threshold,
        kept + size,
        graph.nodes[kept - 1].last_arc + 0,
    )
    first = kept
    while waiting > 0 and kept < most and (kept == first or heap[0].key >= lowest):
        n = heap[0].value
        graph.nodes[kept], scratch.places[n] = stack.nodes[n], kept
        graph.nodes[kept].first_arc = graph.nodes[kept].last_arc = next_arc
        next_arc += stack.nodes[n].last_arc  # in the stack, it counts the arrivals
        for k in range(len(scorer.lm_weights)):
            graph.histories[kept, k] = stack.histories[n, k]
        kept, waiting = kept + 1, drop_top(heap, waiting)
    for a in range(arcs):
        head = scratch.places[stack.arcs[a].head]
        if head >= 0:
            place = graph.nodes[head].last_arc
            graph.arcs[place], graph.nodes[head].last_arc = stack.arcs[a], place + 1
            graph.arcs[place].head = head
    return kept


@inner
def finish(graph: Graph, scorer: Scorer, last_stack: int, goal: int) -> None:
    """Mirror `finish`: lead an arc from each hypothesis of the last stack to the goal."""
    node = graph.nodes[goal]
    node.score, node.first_arc = -np.inf, graph.nodes[goal - 1].last_arc
    node.last_arc = node.first_arc + goal - last_stack
    for n in range(last_stack, goal):
        arc = graph.arcs[node.first_arc + n - last_stack]
        arc.score, arc.tail, arc.head, arc.option = 0.0, n, goal, -1
        for k in range(len(scorer.lm_weights)):
            arc.score += scorer.lm_weights[k] * end_score(scorer, k, graph.histories[n, k] + 0)
        node.score = max(node.score, graph.nodes[n].score + arc.score)
