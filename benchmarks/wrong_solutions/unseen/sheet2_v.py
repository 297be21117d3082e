"""Sheet 2: beam search and A*. The hand-out is sheet2.md; check with `smt exercise check 2`."""
# ruff: noqa: F401

import heapq
import math
from collections.abc import Iterable, Iterator
from itertools import count, islice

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


def _rank(h):
    return h.score + h.estimate


def word_options(word: str, table: WordTable) -> Iterator[tuple[Sentence, Features]]:
    """Yield what a source word may become, with the features."""
    row = table.direct.get(word) or {}
    if not row:
        yield (word,), dict(unknown=1, word_penalty=-1)
    for e, p in row.items():
        ws = () if e == NULL else (e,)
        q = table.inverse[e][word]
        yield ws, dict(direct=math.log(p), inverse=math.log(q), word_penalty=-len(ws))


def word_space(
    source: Tokens, table: WordTable, lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the word-by-word translations of a sentence to the beam search."""
    opts = [list(word_options(f, table)) for f in source]

    def expand(state):
        j, h = state
        for ws, fs in opts[j]:
            lp, h2 = score_words(lm, h, ws)
            fs = {**fs, "lm": lp}
            links = ((0, 0),) if ws else ()
            yield Step(ws, weighted_score(fs, weights), fs, (j, j + 1), links), (j + 1, h2)

    return SearchSpace(len(opts), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


def prune_stack(hypotheses: Iterable[Hypothesis], beam: Beam) -> Stack:
    """Divide a stack by score plus estimate, with histogram and threshold pruning."""
    hs = sorted(hypotheses, key=_rank, reverse=True)
    k = sum(_rank(h) >= _rank(hs[0]) - beam.threshold for h in hs[: beam.size])
    return Stack(hs[:k], hs[k:])


def fill_stacks(space: SearchSpace, beam: Beam) -> Iterator[Stack]:
    """Yield stacks 0 to `space.length`, each once it is complete."""
    bins = [{} for _ in range(space.length + 1)]

    def at(j, s):
        if s not in bins[j]:
            bins[j][s] = Hypothesis(s, estimate=space.estimate(s))
        return bins[j][s]

    at(0, space.start).score = 0.0
    for j, b in enumerate(bins[:-1]):
        st = prune_stack(b.values(), beam)
        yield st
        for h in st.kept:
            for step, s in space.expand(h.state):
                lo, hi = step.span
                g = at(j + hi - lo, s)
                g.score = max(g.score, h.score + step.score)
                g.arrivals.append((h, step))
    yield Stack(sorted(bins[-1].values(), key=_rank, reverse=True), [])


def rest_costs(graph: SearchGraph) -> list[float]:
    """Return the best score from each node to the goal; -inf where there is no way."""
    r = [-math.inf] * graph.goal + [0.0]
    for a in sorted(graph.arcs, key=lambda a: -a.tail):
        r[a.tail] = max(r[a.tail], a.step.score + r[a.head])
    return r


def n_best(graph: SearchGraph, n: int, distinct: bool = True) -> list[Candidate]:
    """Return the n best distinct outputs or, without `distinct`, the n best derivations."""
    r = rest_costs(graph)
    out = [[a for a in arcs if r[a.head] > -math.inf] for arcs in graph.outgoing()]

    def paths():
        # keyed by the loss against the best path
        tick, seen = count(1), set()
        pq = [(0.0, 0, 0, (), ())]
        while pq:
            loss, _, v, ws, path = heapq.heappop(pq)
            if distinct and (v, ws) in seen:
                continue
            seen.add((v, ws))
            if v == graph.goal:
                yield path
            for a in out[v]:
                d = r[v] - (a.step.score + r[a.head])
                heapq.heappush(pq, (loss + d, -next(tick), a.head, ws + a.step.words, (*path, a)))

    return [candidate_of(p) for p in islice(paths(), n)]


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
