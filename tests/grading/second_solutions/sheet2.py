"""Sheet 2: a model-written second solution, made from the hand-out alone."""

import math
from collections import Counter, defaultdict

from smt.core import NULL, score_words, weighted_score
from smt.search.beam import Hypothesis, SearchSpace, Stack
from smt.search.graph import Step, candidate_of
from smt.search.word_decoder import last_step


def word_options(word, table):
    row = table.direct.get(word)
    if not row:
        return [((word,), {"unknown": 1, "word_penalty": -1})]
    options = []
    for e in sorted(row, reverse=True):
        features = {"direct": math.log(row[e]), "inverse": math.log(table.inverse[e][word])}
        if e == NULL:
            options.append(((), features))  # a missing name counts as 0
        else:
            options.append(((e,), features | {"word_penalty": -1}))
    return options


def word_space(source, table, lm, weights):
    def expand(state):
        j, history = state
        steps = []
        for words, own in word_options(source[j], table):
            log_probability, after = score_words(lm, history, words)
            features = dict(own, lm=log_probability)
            links = ((0, 0),) if words else ()
            step = Step(words, weighted_score(features, weights), features, (j, j + 1), links)
            steps.append((step, (j + 1, after)))
        return steps

    return SearchSpace(len(source), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


def _promise(hypothesis):
    return hypothesis.score + hypothesis.estimate


def prune_stack(hypotheses, beam):
    rest = sorted(hypotheses, key=_promise)
    kept = []
    while rest and len(kept) < beam.size:
        if kept and _promise(kept[0]) - _promise(rest[-1]) > beam.threshold:
            break
        kept.append(rest.pop())
    return Stack(kept, rest)


def fill_stacks(space, beam):
    waiting = defaultdict(lambda: defaultdict(list))
    stacks = []
    for n in range(space.length + 1):
        hypotheses = [
            Hypothesis(state, max(h.score + s.score for h, s in ways), space.estimate(state), ways)
            for state, ways in waiting[n].items()
        ]
        if n == 0:
            hypotheses = [Hypothesis(space.start, 0.0, space.estimate(space.start))]
        if n == space.length:
            stacks.append(Stack(sorted(hypotheses, key=_promise)[::-1], []))
            break
        stacks.append(prune_stack(hypotheses, beam))
        for hypothesis in reversed(stacks[-1].kept):
            for step, state in space.expand(hypothesis.state):
                waiting[n + step.span[1] - step.span[0]][state].append((hypothesis, step))
    return stacks


def rest_costs(graph):
    rest = [-math.inf] * graph.goal + [0.0]
    for arc in sorted(graph.arcs, key=lambda arc: -arc.tail):
        rest[arc.tail] = max(rest[arc.tail], arc.step.score + rest[arc.head])
    return rest


def n_best(graph, n, distinct=True):
    """Keep the n best endings of each node, from the goal backwards: no A*, but as exact."""
    outgoing = graph.outgoing()
    endings = {graph.goal: [(0.0, (), ())]}
    for node in reversed(range(graph.goal)):
        found = [
            (arc.step.score + score, (*arc.step.words, *words), (arc, *arcs))
            for arc in outgoing[node]
            for score, words, arcs in endings[arc.head]
        ]
        found.sort(key=lambda ending: ending[0])
        if distinct:
            found = sorted({e[1]: e for e in found}.values(), key=lambda ending: ending[0])
        endings[node] = found[::-1][:n]
    return [candidate_of(arcs) for _, _, arcs in endings[0][:n]]


class _Bigrams:
    def __init__(self, sentences):
        from smt.core import EOS

        self.pairs, self.words = Counter(), Counter()
        for sentence in sentences:
            self.words.update((*sentence, EOS))
            self.pairs.update(zip((EOS, *sentence), (*sentence, EOS), strict=True))
        self.first, self.total = EOS, self.words.total()

    def start(self):
        return self.first

    def advance(self, history, word):
        unigram = (self.words[word] + 1) / self.total
        return math.log((self.pairs[history, word] + 9 * unigram) / (self.words[history] + 9)), word


def challenge(corpus, sources):
    from smt import lexicon
    from smt.search import decode_words

    counts = Counter(lexicon.count_links(corpus)) + Counter(lexicon.count_unaligned(corpus))
    direct = lexicon.prune_table(lexicon.direct_frequencies(counts), 5, 0.02)
    table = lexicon.WordTable(direct, lexicon.inverse_frequencies(counts))
    lm = _Bigrams(pair.target for pair in corpus)
    weights = {"direct": 1, "inverse": 0.3, "lm": 0.5, "word_penalty": -1.5}
    return [n_best(decode_words(source, table, lm, weights), 1)[0].words for source in sources]
