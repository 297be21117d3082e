"""Sheet 2: beam search and A*. The hand-out is sheet2.md; check with `smt exercise check 2`."""
# ruff: noqa: F401

import heapq
import math
from collections.abc import Iterable, Iterator

from smt.core import (
    NULL,
    AlignedPair,
    Candidate,
    Features,
    LanguageModel,
    Sentence,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.lexicon import WordTable
from smt.search.beam import Beam, Hypothesis, SearchSpace, Stack
from smt.search.graph import Arc, SearchGraph, Step, candidate_of
from smt.search.word_decoder import last_step


def word_options(word, table):
    if not table.direct.get(word):
        yield (word,), {"unknown": 1, "word_penalty": -1}
        return
    for e, p in table.direct[word].items():
        words = () if e == NULL else (e,)
        yield words, {
            "direct": math.log(p),
            "inverse": math.log(table.inverse[e][word]),
            "word_penalty": -len(words),
        }


def word_space(source, table, lm, weights):
    def expand(state):
        j, history = state
        for words, features in word_options(source[j], table):
            lm_score, after = score_words(lm, history, words)
            features = {**features, "lm": lm_score}
            links = ((0, 0),) if words else ()
            step = Step(words, weighted_score(features, weights), features, (j, j + 1), links)
            yield step, (j + 1, after)

    def finish(state):
        return last_step(lm, state[1], weights)

    return SearchSpace(len(source), (0, lm.start()), expand, finish)


def outlook(h):
    return h.score + h.estimate


def prune_stack(hypotheses, beam):
    ranked = sorted(hypotheses, key=outlook, reverse=True)
    if not ranked:
        return Stack([], [])
    floor = outlook(ranked[0]) - beam.threshold
    kept = [h for h in ranked[: beam.size] if outlook(h) >= floor]
    return Stack(kept, ranked[len(kept) :])


def fill_stacks(space, beam):
    stacks = [{} for _ in range(space.length + 1)]
    stacks[0][space.start] = Hypothesis(space.start, 0.0, space.estimate(space.start))
    for n in range(space.length):
        stack = prune_stack(stacks[n].values(), beam)
        yield stack
        for hyp in stack.kept:
            for step, state in space.expand(hyp.state):
                target = stacks[n + step.span[1] - step.span[0]]
                if state not in target:
                    target[state] = Hypothesis(state, estimate=space.estimate(state))
                new = target[state]
                new.score = max(new.score, hyp.score + step.score)
                new.arrivals.append((hyp, step))
    yield Stack(sorted(stacks[-1].values(), key=outlook, reverse=True), [])


def rest_costs(graph):
    rest = [-math.inf] * graph.goal + [0.0]
    for arc in sorted(graph.arcs, key=lambda a: -a.tail):
        rest[arc.tail] = max(rest[arc.tail], arc.step.score + rest[arc.head])
    return rest


class Agenda:
    """Max-heap. Among equals the newest comes first, so that ties go deep."""

    def __init__(self):
        self.heap = []
        self.ticket = 0

    def push(self, priority, item):
        self.ticket -= 1
        heapq.heappush(self.heap, (-round(priority, 10), self.ticket, item))

    def pop(self):
        return heapq.heappop(self.heap)[-1]


def n_best(graph, n, distinct=True):
    rest, leaving = rest_costs(graph), graph.outgoing()
    agenda, closed, found = Agenda(), set(), []
    agenda.push(rest[0], (0, 0.0, (), ()))
    while agenda.heap and len(found) < n:
        node, score, words, path = agenda.pop()
        if distinct:
            if (node, words) in closed:
                continue
            closed.add((node, words))
        if node == graph.goal:
            found.append(candidate_of(path))
            continue
        for arc in leaving[node]:
            if rest[arc.head] == -math.inf:
                continue
            total = score + arc.step.score
            item = (arc.head, total, words + arc.step.words, path + (arc,))
            agenda.push(total + rest[arc.head], item)
    return found


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
