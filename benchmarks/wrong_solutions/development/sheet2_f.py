import heapq
import itertools
import math

from smt.core import NULL, score_words, weighted_score
from smt.search.beam import Hypothesis, SearchSpace, Stack
from smt.search.graph import Step, candidate_of
from smt.search.word_decoder import last_step


def word_options(word, table):
    if not table.direct.get(word):
        yield (word,), {"unknown": 1.0, "word_penalty": -1.0}
        return
    for target, p in table.direct[word].items():
        words = () if target == NULL else (target,)
        yield words, {
            "direct": math.log(p),
            "inverse": math.log(table.inverse[target][word]),
            "word_penalty": -float(len(words)),
        }


class _Expander:
    def __init__(self, source, table, lm, weights):
        self.source, self.table = source, table
        self.lm, self.weights = lm, weights

    def expand(self, state):
        position, history = state
        for words, features in word_options(self.source[position], self.table):
            lm_score, new_history = score_words(self.lm, history, words)
            features = {**features, "lm": lm_score}
            score = weighted_score(features, self.weights)
            step = Step(
                words=words,
                score=score,
                features=features,
                span=(position, position + 1),
                links=((0, 0),) if words else (),
            )
            yield step, (position + 1, new_history)

    def finish(self, state):
        return last_step(self.lm, state[1], self.weights)


def word_space(source, table, lm, weights):
    expander = _Expander(source, table, lm, weights)
    return SearchSpace(len(source), (0, lm.start()), expander.expand, expander.finish)


def prune_stack(hypotheses, beam):
    ranked = sorted(hypotheses, key=lambda h: h.score + h.estimate, reverse=True)
    if not ranked:
        return Stack([], [])
    floor = ranked[0].score + ranked[0].estimate - beam.threshold
    kept, dropped = [], []
    for h in ranked:
        if len(kept) < beam.size and h.score + h.estimate >= floor:
            kept.append(h)
        else:
            dropped.append(h)
    return Stack(kept, dropped)


def fill_stacks(space, beam):
    stacks = [{} for _ in range(space.length + 1)]
    stacks[0][space.start] = Hypothesis(space.start, 0.0, space.estimate(space.start), [])
    for covered in range(space.length):
        stack = prune_stack(stacks[covered].values(), beam)
        yield stack
        for old in stack.kept:
            for step, state in space.expand(old.state):
                target = stacks[covered + step.span[1] - step.span[0]]
                score = old.score + step.score
                if state not in target:
                    target[state] = Hypothesis(state, score, space.estimate(state), [(old, step)])
                    continue
                rival = target[state]
                ways = [*rival.arrivals, (old, step)]
                target[state] = Hypothesis(state, max(score, rival.score), rival.estimate, ways)
    last = sorted(stacks[-1].values(), key=lambda h: -(h.score + h.estimate))
    yield Stack(last, [])


def rest_costs(graph):
    best = [-math.inf] * (graph.goal + 1)
    best[graph.goal] = 0.0
    outgoing = graph.outgoing()
    node = graph.goal - 1
    while node >= 0:
        for arc in outgoing[node]:
            through = arc.step.score + best[arc.head]
            if through > best[node]:
                best[node] = through
        node -= 1
    return best


def n_best(graph, n, distinct=True):
    rest = rest_costs(graph)
    outgoing = graph.outgoing()
    tick = itertools.count()
    heap = [(-rest[0], next(tick), 0.0, 0, (), ())]
    seen = set()
    found = []
    while heap and len(found) < n:
        _, _, score, node, words, arcs = heapq.heappop(heap)
        if distinct:
            key = (node, words)
            if key in seen:
                continue
            seen.add(key)
        if node == graph.goal:
            found.append(candidate_of(arcs))
            continue
        for arc in outgoing[node]:
            if rest[arc.head] == -math.inf:
                continue
            g = score + arc.step.score
            f = g + rest[arc.head]
            entry = (-f, next(tick), g, arc.head, words + arc.step.words, arcs + (arc,))
            heapq.heappush(heap, entry)
    return found
