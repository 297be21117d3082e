"""Sheet 4: a model-written second solution, made from the hand-out alone."""

import math
from collections import Counter, defaultdict, deque

from smt.core import Segment, score_words, weighted_score
from smt.phrases.statistics import Frequencies
from smt.phrases.table import COPY_FEATURES, Option
from smt.search.beam import SearchSpace
from smt.search.graph import Step
from smt.search.word_decoder import last_step


def is_consistent(links, source, target):
    kinds = {(j in range(*source), i in range(*target)) for j, i in links}
    return kinds - {(False, False)} == {(True, True)}


def extract(pair, max_length=7, tight=False):
    """Go through the target spans, and find the source spans that fit each."""
    sources, targets = defaultdict(set), defaultdict(set)
    for j, i in pair.links:
        sources[i].add(j)
        targets[j].add(i)
    boxes = set()
    for a in range(len(pair.target)):
        for b in range(a + 1, min(a + max_length, len(pair.target)) + 1):
            linked = [j for i in range(a, b) for j in sources[i]]
            if not linked or (tight and not (sources[a] and sources[b - 1])):
                continue
            low, high = min(linked), max(linked) + 1
            if high - low > max_length:
                continue
            if any(not a <= i < b for j in range(low, high) for i in targets[j]):
                continue
            starts, ends = [low], [high]
            while not tight and starts[-1] > 0 and not targets[starts[-1] - 1]:
                starts.append(starts[-1] - 1)
            while not tight and ends[-1] < len(pair.source) and not targets[ends[-1]]:
                ends.append(ends[-1] + 1)
            boxes |= {Segment((s, e), (a, b)) for s in starts for e in ends if e - s <= max_length}
    return boxes


class PrefixTree:
    def __init__(self):
        self.children = {}
        self.value = None

    def put(self, phrase, value):
        if phrase:
            self.children.setdefault(phrase[0], PrefixTree()).put(phrase[1:], value)
        else:
            self.value = value

    def get(self, phrase):
        if not phrase:
            return self.value
        return self.children[phrase[0]].get(phrase[1:]) if phrase[0] in self.children else None

    def matches(self, words, start):
        found, node, end = [], self, start
        while node is not None:
            if node.value is not None:
                found.append((end, node.value))
            node = node.children.get(words[end]) if end < len(words) else None
            end += 1
        return found

    def items(self):
        found, queue = [], deque([((), self)])
        while queue:
            phrase, node = queue.popleft()
            if node.value is not None:
                found.append((phrase, node.value))
            queue.extend(((*phrase, word), child) for word, child in node.children.items())
        return found


def count_phrases(corpus, max_length=7, tight=False):
    counts = Counter(
        (pair.source[slice(*box.source)], pair.target[slice(*box.target)])
        for pair in corpus
        for box in extract(pair, max_length, tight)
    )
    tree = PrefixTree()
    for (f, e), count in counts.items():
        if tree.get(f) is None:
            tree.put(f, PrefixTree())
        tree.get(f).put(e, count)
    return tree


def relative_frequencies(counts):
    rows = [(f, e, count) for f, inner in counts.items() for e, count in inner.items()]
    by_source, by_target = Counter(), Counter()
    for f, e, count in rows:
        by_source[f] += count
        by_target[e] += count
    return [Frequencies(f, e, n, n / by_source[f], n / by_target[e]) for f, e, n in rows[::-1]]


def monotone_space(source, table, lm, weights):
    def expand(state):
        j, history = state
        options = [(end, o) for end, inner in table.matches(source, j) for _, o in inner.items()]
        if j < len(source) and table.get([source[j]]) is None:
            options.append((j + 1, Option((source[j],), COPY_FEATURES, ((0, 0),))))
        steps = []
        for end, option in reversed(options):
            log_probability, after = score_words(lm, history, option.target)
            features = {"lm": log_probability, **option.features}
            score = weighted_score(features, weights)
            step = Step(option.target, score, features, (j, end), option.links)
            steps.append((step, (end, after)))
        return steps

    return SearchSpace(len(source), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


class _Unigrams:
    def __init__(self, corpus):
        self.counts = Counter(word for pair in corpus for word in pair.target)
        self.total = self.counts.total()

    def start(self):
        return ()

    def no_context(self):
        return ()

    def advance(self, history, word):
        return math.log((self.counts[word] + 1) / self.total), ()


def challenge(corpus, sources):
    from smt.phrases import TableSettings, best_options, build_table, decode_monotone, table_of
    from smt.search import n_best

    lm = _Unigrams(corpus)
    weights = {"direct": 1, "inverse": 0.5, "lm": 0.1, "word_penalty": -1, "unknown": -5}
    table = table_of(build_table(corpus, TableSettings(max_length=4)))
    table = best_options(table, {"lm": lm}, weights, 10)
    return [n_best(decode_monotone(source, table, lm, weights), 1)[0].words for source in sources]
