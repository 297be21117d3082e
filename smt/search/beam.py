"""Beam search with recombination. It knows nothing of words or phrases: a decoder supplies those.

Stack n holds the hypotheses that have translated n source words, so only hypotheses that did
the same amount of work compete. A hypothesis's *state* is all that its future depends on. Two
hypotheses in one state are recombined: only the better one is expanded, but both ways of
getting there stay in the search graph, for the n-best list.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from smt.search.graph import Arc, SearchGraph, Step


@dataclass(frozen=True)
class Beam:
    """How much of each stack survives."""

    size: int = 100  # histogram pruning: at most this many hypotheses
    threshold: float = math.inf  # threshold pruning: none further than this below the best


@dataclass(frozen=True)
class SearchSpace:
    """What a decoder tells the search about one sentence."""

    length: int  # the number of source words
    start: Hashable  # the state before the first step
    expand: Callable[[Any], Iterable[tuple[Step, Hashable]]]  # state -> each (step, next state)
    finish: Callable[[Any], Step]  # state -> the step that ends the sentence
    estimate: Callable[[Any], float] = lambda state: 0.0  # state -> a guess at the score to come


@dataclass(eq=False)
class Hypothesis:
    """A state, the best score with which it was reached, and every way of reaching it."""

    state: Hashable
    score: float = -math.inf
    estimate: float = 0.0
    arrivals: list[tuple["Hypothesis", Step]] = field(default_factory=list, repr=False)


class Stack(NamedTuple):
    """A stack after pruning, best first."""

    kept: list[Hypothesis]
    pruned: list[Hypothesis]


def prune_stack(hypotheses: Iterable[Hypothesis], beam: Beam) -> Stack:
    """Divide a stack by score plus estimate, with histogram and threshold pruning.

    >>> stack = prune_stack([Hypothesis("a", -4.0), Hypothesis("b", -1.0)], Beam(threshold=2.0))
    >>> [hypothesis.state for hypothesis in stack.kept]
    ['b']
    """
    ranked = sorted(hypotheses, key=lambda h: h.score + h.estimate, reverse=True)
    if not ranked:
        return Stack([], [])
    lowest = ranked[0].score + ranked[0].estimate - beam.threshold
    kept = [h for h in ranked[: beam.size] if h.score + h.estimate >= lowest]
    return Stack(kept, ranked[len(kept) :])


def fill_stacks(space: SearchSpace, beam: Beam) -> Iterator[Stack]:
    """Yield stacks 0 to `space.length`, each once it is complete and pruned (Koehn 2004)."""
    stacks: list[dict[Hashable, Hypothesis]] = [{} for _ in range(space.length + 1)]
    stacks[0][space.start] = Hypothesis(space.start, 0.0)
    for covered in range(space.length):
        stack = prune_stack(stacks[covered].values(), beam)
        stacks[covered].clear()  # frees what was pruned
        yield stack
        for hypothesis in stack.kept:
            for step, state in space.expand(hypothesis.state):
                start, end = step.span
                next_stack = stacks[covered + end - start]
                if state not in next_stack:
                    next_stack[state] = Hypothesis(state, estimate=space.estimate(state))
                successor = next_stack[state]  # recombined, if it was there already
                successor.score = max(successor.score, hypothesis.score + step.score)
                successor.arrivals.append((hypothesis, step))
    # Nothing is expanded from the last stack, so pruning it would save nothing.
    yield prune_stack(stacks[-1].values(), Beam(size=len(stacks[-1])))


def beam_search(space: SearchSpace, beam: Beam) -> SearchGraph:
    """Return the graph whose nodes are the surviving hypotheses, stack by stack, and a goal."""
    stacks = [stack.kept for stack in fill_stacks(space, beam)]
    survivors = [hypothesis for stack in stacks for hypothesis in stack]
    node = {hypothesis: number for number, hypothesis in enumerate(survivors)}
    goal = len(survivors)
    arcs = [Arc(node[tail], node[head], step) for head in survivors for tail, step in head.arrivals]
    arcs += [Arc(node[last], goal, space.finish(last.state)) for last in stacks[-1]]
    return SearchGraph(goal, arcs)
