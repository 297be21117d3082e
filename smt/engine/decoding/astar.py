"""The twin of `best_paths`. It walks from the goal back to the start.

In that direction the scores that the beam search left in the nodes are the exact rest costs, and
no arc leads to a dead end. A path is an element of `paths`: an arc, the path that it extends, its
regret, and a hash of its words. It is written when it enters the queue.
"""

import numpy as np

from smt.engine.arrays import Array, Ragged
from smt.engine.compiler import inner, kernel
from smt.engine.decoding.hashing import mix, slot_of
from smt.engine.decoding.heap import drop_top, push
from smt.engine.decoding.layout import HEAP_ENTRY, Graph, record

PATH = record(regret=np.float64, words=np.int64, parent=np.int32, arc=np.int32)


def best_paths(graph: Graph, options: Array, words: Array, n: int, distinct: bool) -> Ragged:
    """Return the arcs of the n best paths, each from the start to the goal."""
    steps = int(graph.nodes["gap"][-2]) + 1  # a path has at most an arc a word, and one to end
    room = 1 << (8 * n * steps).bit_length()
    arcs, offsets = np.empty(n * steps, np.int64), np.zeros(n + 1, np.int64)
    is_ranked = np.zeros(len(graph.nodes), bool)
    while True:
        seen = np.zeros(2 * room if distinct else 0, np.int64)
        scratch = np.empty(room, PATH), np.empty(room, HEAP_ENTRY), seen, is_ranked
        found = explore(graph, options, words, scratch, Ragged(arcs, offsets))
        if found >= 0:
            return Ragged(arcs[: offsets[found]], offsets[: found + 1])
        room *= 4


@kernel
def explore(graph: Graph, options: Array, words: Array, scratch: tuple, out: Ragged) -> int:
    """Mirror `explore`. Return the number of complete paths, or -1 if `scratch` is too small."""
    paths, queue, seen, is_ranked = scratch
    paths[0].regret, paths[0].words, paths[0].parent = 0.0, 0, -1  # the empty path, at the goal
    count, waiting, found, p, node = 1, 0, 0, 0, len(graph.nodes) - 1
    while True:
        if node == 0:
            write_path(paths, p, out, found)
            found += 1
        elif node > 0:
            if not is_ranked[node]:
                rank_arcs(graph, node)
                is_ranked[node] = True
            waiting = enqueue(
                graph, paths, count, p, graph.nodes[node].first_arc + 0, queue, waiting
            )
            count += 1
        if waiting == 0 or found == len(out.offsets) - 1:
            return found
        if count + 2 > len(paths):
            return -1
        p, waiting = queue[0].value, drop_top(queue, waiting)
        path = paths[p]
        arc = graph.arcs[path.arc]
        if path.arc + 1 < graph.nodes[arc.head].last_arc:
            waiting = enqueue(graph, paths, count, path.parent + 0, path.arc + 1, queue, waiting)
            count += 1
        node = arc.tail
        if len(seen):
            if arc.option >= 0:
                option = options[arc.option]
                for w in range(option.last_word - 1, option.first_word - 1, -1):
                    path.words = mix(path.words, words[w] + 0)
            key = mix(path.words, node << 32) | 1
            slot = slot_of(seen, len(seen) - 1, key)
            node, seen[slot] = -1 if seen[slot] else node, key


@inner
def enqueue(
    graph: Graph, paths: Array, p: int, parent: int, a: int, queue: Array, waiting: int
) -> int:
    path = paths[p]
    loss = graph.nodes[graph.arcs[a].head].score - through(graph, a)
    path.regret, path.words = paths[parent].regret + loss, paths[parent].words
    path.parent, path.arc = parent, a
    return push(queue, waiting, -path.regret, p)


@inner
def through(graph: Graph, a: int) -> float:
    return graph.nodes[graph.arcs[a].tail].score + graph.arcs[a].score


@inner
def rank_arcs(graph: Graph, node: int) -> None:
    """Mirror `ranked_arcs` for one node, in place. The search left its arcs nearly in order."""
    arcs, first = graph.arcs, graph.nodes[node].first_arc + 0
    for a in range(first + 1, graph.nodes[node].last_arc):
        while a > first and through(graph, a - 1) < through(graph, a):
            x, y = arcs[a - 1], arcs[a]
            x.score, x.tail, x.option, y.score, y.tail, y.option = (
                y.score, y.tail, y.option, x.score, x.tail, x.option,
            )  # fmt: skip
            x.previous, y.previous = y.previous, x.previous
            x.following, y.following = y.following, x.following
            a -= 1


@inner
def write_path(paths: Array, p: int, out: Ragged, row: int) -> None:
    end = out.offsets[row]
    while p > 0:
        out.values[end], end, p = paths[p].arc, end + 1, paths[p].parent
    out.offsets[row + 1] = end
