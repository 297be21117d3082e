"""The n best paths through a search graph, by A* with an exact rest cost (Ueffing et al. 2002).

A* keeps unfinished paths in a queue, ordered by the score so far plus the best score still to
come. Since that rest cost is exact, paths reach the goal in order of their scores, and hardly any
path is extended that is not the beginning of one of the n best.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

from smt.core import Candidate, Sentence
from smt.search.graph import Arc, SearchGraph, candidate_of


class Path(NamedTuple):
    """A path from the start to `node`."""

    node: int
    arcs: tuple[Arc, ...]
    words: Sentence
    regret: float  # how far its best completion falls short of the best path of all


class Waiting(NamedTuple):
    """An entry of the queue: `path`, continued by the `rank`th best arc that leaves its node."""

    regret: float
    age: int  # the newest wins a tie, so that one of many equal paths is followed to its end
    path: Path
    rank: int


def rest_costs(graph: SearchGraph) -> list[float]:
    """Return the best score from each node to the goal; -inf where there is no way.

    rest(goal) = 0, and rest(n) = max over arcs n → m of score(arc) + rest(m). The name is the
    traditional one, though these are scores: higher is better.

    >>> from smt.search.graph import Step
    >>> rest_costs(SearchGraph(2, [Arc(0, 1, Step((), -1.0)), Arc(1, 2, Step((), -2.0))]))
    [-3.0, -2.0, 0.0]
    """
    rest = [-math.inf] * graph.goal + [0.0]
    for arcs in reversed(graph.outgoing()):
        for tail, head, step in arcs:
            rest[tail] = max(rest[tail], step.score + rest[head])
    return rest


def ranked_arcs(graph: SearchGraph) -> list[list[tuple[float, Arc]]]:
    """Return each node's useful arcs, best first, each with the score lost by taking it."""
    rest = rest_costs(graph)
    ranked: list[list[tuple[float, Arc]]] = [[] for _ in rest]
    for arc in graph.arcs:
        best_completion = arc.step.score + rest[arc.head]
        if best_completion > -math.inf:
            ranked[arc.tail].append((rest[arc.tail] - best_completion, arc))
    return [sorted(arcs, key=lambda entry: entry[0]) for arcs in ranked]


def explore(graph: SearchGraph, distinct: bool) -> Iterator[tuple[Path, list[Waiting]]]:
    """Yield each path as A* takes it from the queue, and the queue that it leaves behind.

    With `distinct`, a path is dropped when a better one has reached the same node with the same
    words, for whatever follows, the better one spells it too. Dropping repeats only at the goal
    would mean walking every segmentation of every output, and those are exponentially many.
    """
    ranked = ranked_arcs(graph)
    queue: list[Waiting] = []
    seen: set[tuple[int, Sentence]] = set()
    ages = count(0, -1)

    def enqueue(path: Path, rank: int) -> None:
        if rank < len(ranked[path.node]):
            loss, _ = ranked[path.node][rank]
            heapq.heappush(queue, Waiting(path.regret + loss, next(ages), path, rank))

    start = Path(0, (), (), 0.0)
    enqueue(start, 0)
    yield start, queue
    while queue:
        regret, _, parent, rank = heapq.heappop(queue)
        enqueue(parent, rank + 1)  # the next best arc could not have been needed before this one
        _, arc = ranked[parent.node][rank]
        words = parent.words + arc.step.words
        if distinct:
            if (arc.head, words) in seen:
                continue
            seen.add((arc.head, words))
        path = Path(arc.head, (*parent.arcs, arc), words, regret)
        enqueue(path, 0)
        yield path, queue


def best_paths(graph: SearchGraph, distinct: bool = False) -> Iterator[tuple[Arc, ...]]:
    """Yield the complete paths, best first; with `distinct`, only the best for each output."""
    return (path.arcs for path, _ in explore(graph, distinct) if path.node == graph.goal)


def n_best(graph: SearchGraph, n: int, distinct: bool = True) -> list[Candidate]:
    """Return the n best distinct outputs or, without `distinct`, the n best derivations.

    >>> from smt.search.graph import Step
    >>> choices = [Step(("a",), -2.0), Step(("b",), -3.0), Step(("a",), -1.0)]
    >>> graph = SearchGraph(1, [Arc(0, 1, step) for step in choices])
    >>> [(candidate.words, candidate.score) for candidate in n_best(graph, 5)]
    [(('a',), -1.0), (('b',), -3.0)]
    """
    return [candidate_of(path) for path in islice(best_paths(graph, distinct), n)]
