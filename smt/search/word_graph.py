"""A search graph as a product in its own right: make it smaller, and ask how good it could be."""

import math

from smt.core import Tokens, as_sentence
from smt.search.astar import rest_costs
from smt.search.graph import Arc, SearchGraph

ROUNDING = 1e-9  # sums taken in different orders must not cost the best path an arc


def prune_graph(graph: SearchGraph, margin: float = math.inf) -> SearchGraph:
    """Keep the arcs on paths that score within `margin` of the best (Ueffing et al. 2002).

    The best path through an arc is the best way to its tail, the arc, and the rest cost of its
    head. Dead ends go at any margin.
    """
    rest = rest_costs(graph)
    so_far = [0.0] + [-math.inf] * graph.goal
    kept = []
    for arc in sorted(graph.arcs, key=lambda arc: arc.tail):
        reached = so_far[arc.tail] + arc.step.score
        so_far[arc.head] = max(so_far[arc.head], reached)
        through = reached + rest[arc.head]
        if through > -math.inf and through >= rest[0] - margin - ROUNDING:
            kept.append(arc)
    nodes = sorted({0, graph.goal, *(arc.tail for arc in kept), *(arc.head for arc in kept)})
    number = {node: n for n, node in enumerate(nodes)}
    arcs = [Arc(number[tail], number[head], step) for tail, head, step in kept]
    return SearchGraph(number[graph.goal], arcs)


def oracle_errors(graph: SearchGraph, reference: Tokens) -> float:
    """Return the fewest word edits that turn any path into the reference; inf if there is no path.

    It is the edit distance of sheet 3, with a row of the table for each node.

    >>> from smt.search.graph import Step
    >>> graph = SearchGraph(1, [Arc(0, 1, Step(("a", "b"), 0.0)), Arc(0, 1, Step(("c",), -9.0))])
    >>> oracle_errors(graph, ["c", "d"])
    1
    """
    reference = as_sentence(reference)
    rows: dict[int, list[int]] = {0: list(range(len(reference) + 1))}
    for tail, head, step in sorted(graph.arcs, key=lambda arc: arc.tail):
        if tail not in rows:
            continue
        row = rows[tail]
        for word in step.words:
            above, row = row, [row[0] + 1]
            for i, wanted in enumerate(reference):
                row.append(min(above[i] + (word != wanted), above[i + 1] + 1, row[i] + 1))
        rows[head] = list(map(min, row, rows.get(head, row)))
    return rows[graph.goal][-1] if graph.goal in rows else math.inf
