"""A word graph as files see it: a list of arcs. Also how to draw one with Graphviz."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from smt.core import Features, Link, Sentence, Span


class ArcRow(NamedTuple):
    """An arc to a higher node. Paths start at node 0 and end at the highest.

    After `tail` and `head` come the fields of a decoder's step, in the same order.
    """

    tail: int
    head: int
    words: Sentence
    score: float
    features: Features
    span: Span = (0, 0)
    links: tuple[Link, ...] = ()


def goal_of(arcs: Sequence[ArcRow]) -> int:
    """Return the node at which paths end."""
    return max((arc.head for arc in arcs), default=0)


def in_path_order(arcs: Sequence[ArcRow], start: int | None, end: int | None) -> list[ArcRow]:
    """Keep the arcs on paths from `start` to `end`, and number the nodes so that all lead up.

    Where `start` or `end` is not given, it is the one node that no arc enters, or leaves.
    """
    if not arcs:
        return []
    tails, heads = {arc.tail for arc in arcs}, {arc.head for arc in arcs}
    starts = tails - heads if start is None else {start}
    ends = heads - tails if end is None else {end}
    if len(starts) != 1 or len(ends) != 1:
        raise ValueError(f"This graph has {len(starts)} start nodes and {len(ends)} end nodes.")
    order = _topological_order(arcs)
    rank = {node: n for n, node in enumerate(order)}
    by_tail = sorted(arcs, key=lambda arc: rank[arc.tail])
    reached, leading = set(starts), set(ends)
    for forward, backward in zip(by_tail, reversed(by_tail), strict=True):
        if forward.tail in reached:
            reached.add(forward.head)
        if backward.head in leading:
            leading.add(backward.tail)
    useful = reached & leading
    if not useful:
        raise ValueError("No path leads through this graph.")
    number = {node: n for n, node in enumerate(filter(useful.__contains__, order))}
    kept = (arc for arc in arcs if arc.tail in useful and arc.head in useful)
    return [arc._replace(tail=number[arc.tail], head=number[arc.head]) for arc in kept]


def _topological_order(arcs: Sequence[ArcRow]) -> list[int]:
    """Take the lowest ready node first, so that a graph already in order keeps its numbers."""
    waiting = Counter(arc.head for arc in arcs)
    heads = defaultdict(list)
    for arc in arcs:
        heads[arc.tail].append(arc.head)
    ready, order = sorted(set(heads) - set(waiting)), []
    while ready:
        order.append(node := heapq.heappop(ready))
        for head in heads[node]:
            waiting[head] -= 1
            if not waiting[head]:
                heapq.heappush(ready, head)
    if any(waiting.values()):
        raise ValueError("This graph has a cycle.")
    return order


def format_dot(arcs: Sequence[ArcRow], name: str = "graph") -> str:
    """Return the graph in Graphviz's DOT, left to right, with each arc's words and score.

    >>> print(format_dot([ArcRow(0, 1, ("red", "wine"), -1.5, {})]), end="")
    digraph "graph" {
      rankdir=LR; node [shape=circle];
      1 [shape=doublecircle];
      0 -> 1 [label="red wine / -1.50"];
    }
    """
    lines = [
        f"digraph {_quoted(name)} {{",
        "  rankdir=LR; node [shape=circle];",
        f"  {goal_of(arcs)} [shape=doublecircle];",
    ]
    for arc in arcs:
        label = f"{' '.join(arc.words) or 'ε'} / {arc.score:.2f}"
        lines.append(f"  {arc.tail} -> {arc.head} [label={_quoted(label)}];")
    return "\n".join([*lines, "}\n"])


def _quoted(text: str) -> str:
    # Graphviz reads both backslash escapes and HTML entities in a label.
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'
