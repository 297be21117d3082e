from collections import Counter

from smt.core import Segment, score_words, weighted_score
from smt.phrases.statistics import Frequencies
from smt.phrases.table import COPY_FEATURES
from smt.search.beam import SearchSpace
from smt.search.graph import Step
from smt.search.word_decoder import last_step


def is_consistent(links, source, target):
    rows = {link for link in links if source[0] <= link[0] < source[1]}
    columns = {link for link in links if target[0] <= link[1] < target[1]}
    return bool(rows) and rows == columns


def _widenings(low, high, aligned, length):
    start = low
    while True:
        end = high
        while True:
            yield start, end
            if end >= length or end in aligned:
                break
            end += 1
        if start == 0 or start - 1 in aligned:
            break
        start -= 1


def extract(pair, max_length=7, tight=False):
    aligned_f = {j for j, _ in pair.links}
    aligned_e = {i for _, i in pair.links}
    for j1 in range(len(pair.source)):
        for j2 in range(j1 + 1, min(len(pair.source), j1 + max_length) + 1):
            reached = [i for j, i in pair.links if j1 <= j < j2]
            if not reached:
                continue
            i1, i2 = min(reached), max(reached) + 1
            if i2 - i1 > max_length or not is_consistent(pair.links, (j1, j2), (i1, i2)):
                continue
            if tight:
                if j1 in aligned_f and j2 - 1 in aligned_f:
                    yield Segment((j1, j2), (i1, i2))
                continue
            for start, end in _widenings(i1, i2, aligned_e, len(pair.target)):
                if end - start <= max_length:
                    yield Segment((j1, j2), (start, end))


class PrefixTree:
    def __init__(self):
        self.children = {}
        self.value = None

    def _walk(self, phrase, create=False):
        node = self
        for word in phrase:
            if word not in node.children:
                if not create:
                    return None
                node.children[word] = PrefixTree()
            node = node.children[word]
        return node

    def put(self, phrase, value):
        self._walk(phrase, create=True).value = value

    def get(self, phrase):
        node = self._walk(phrase)
        return None if node is None else node.value

    def matches(self, words, start):
        node = self
        for k, word in enumerate(words[start:], start + 1):
            node = node.children.get(word)
            if node is None:
                return
            if node.value is not None:
                yield k, node.value

    def items(self):
        if self.value is not None:
            yield (), self.value
        for word, child in self.children.items():
            for phrase, value in child.items():
                yield (word, *phrase), value


def count_phrases(corpus, max_length=7, tight=False):
    tree = PrefixTree()
    for pair in corpus:
        for (j1, j2), (i1, i2) in extract(pair, max_length, tight):
            f, e = pair.source[j1:j2], pair.target[i1:i2]
            inner = tree.get(f)
            if inner is None:
                inner = PrefixTree()
                tree.put(f, inner)
            inner.put(e, (inner.get(e) or 0) + 1)
    return tree


def relative_frequencies(counts):
    target_totals = Counter()
    for _, inner in counts.items():
        for e, n in inner.items():
            target_totals[e] += n
    for f, inner in counts.items():
        total = sum(n for _, n in inner.items())
        for e, n in inner.items():
            yield Frequencies(f, e, n, n / total, n / target_totals[e])


def monotone_space(source, table, lm, weights):
    def make(words, features, links, start, end, history):
        lm_score, history = score_words(lm, history, words)
        features = dict(features)
        features["lm"] = lm_score
        step = Step(words, weighted_score(features, weights), features, (start, end), links)
        return step, (end, history)

    def expand(state):
        start, history = state
        covered = False
        for end, options in table.matches(source, start):
            covered = covered or end == start + 1
            for _, option in options.items():
                yield make(option.target, option.features, option.links, start, end, history)
        if not covered and start < len(source):
            yield make((source[start],), COPY_FEATURES, ((0, 0),), start, start + 1, history)

    def finish(state):
        return last_step(lm, state[1], weights)

    return SearchSpace(len(source), (0, lm.start()), expand, finish)
