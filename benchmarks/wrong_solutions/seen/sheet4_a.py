"""Sheet 4: phrases. The hand-out is sheet4.md; check with `smt exercise check 4`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Generic, TypeVar

from smt.core import (
    AlignedPair,
    LanguageModel,
    Link,
    Segment,
    Sentence,
    Span,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.phrases.statistics import Frequencies
from smt.phrases.table import COPY_FEATURES, Option
from smt.search.beam import SearchSpace
from smt.search.graph import Step
from smt.search.word_decoder import last_step

Value = TypeVar("Value")


def is_consistent(links, source, target):
    found = False
    for j, i in links:
        in_source = source[0] <= j < source[1]
        in_target = target[0] <= i < target[1]
        if in_source != in_target:
            return False
        if in_source:
            found = True
    return found


def extract(pair, max_length=7, tight=False):
    J = len(pair.source)
    I = len(pair.target)
    targets_of = [[] for _ in range(J)]
    sources_of = [[] for _ in range(I)]
    for j, i in pair.links:
        targets_of[j].append(i)
        sources_of[i].append(j)
    boxes = []
    for j1 in range(J):
        lo = I
        hi = -1
        for j2 in range(j1 + 1, min(J, j1 + max_length) + 1):
            for i in targets_of[j2 - 1]:
                lo = min(lo, i)
                hi = max(hi, i)
            if hi < 0:
                continue  # no link yet
            if hi - lo + 1 > max_length:
                break
            ok = True
            for i in range(lo, hi + 1):
                for j in sources_of[i]:
                    if j < j1 or j >= j2:
                        ok = False
            if not ok:
                continue
            if tight:
                if targets_of[j1] and targets_of[j2 - 1]:
                    boxes.append(Segment((j1, j2), (lo, hi + 1)))
                continue
            # grow over the unaligned words
            left = lo
            while left > 0 and not sources_of[left - 1] and lo - left < max_length:
                left -= 1
            right = hi + 1
            while right < I and not sources_of[right] and right - hi < max_length:
                right += 1
            for i1 in range(left, lo + 1):
                for i2 in range(hi + 1, right + 1):
                    if i2 - i1 <= max_length:
                        boxes.append(Segment((j1, j2), (i1, i2)))
    return boxes


class PrefixTree(Generic[Value]):
    def __init__(self) -> None:
        self.children = {}
        self.value = None

    def put(self, phrase, value):
        node = self
        for word in phrase:
            if word not in node.children:
                node.children[word] = PrefixTree()
            node = node.children[word]
        node.value = value

    def get(self, phrase):
        node = self
        for word in phrase:
            if word not in node.children:
                return None
            node = node.children[word]
        return node.value

    def matches(self, words, start):
        result = []
        node = self
        if node.value is not None:
            result.append((start, node.value))
        for k in range(start, len(words)):
            if words[k] not in node.children:
                break
            node = node.children[words[k]]
            if node.value is not None:
                result.append((k + 1, node.value))
        return result

    def items(self):
        result = []
        todo = [((), self)]
        while len(todo) > 0:
            phrase, node = todo.pop()
            if node.value is not None:
                result.append((phrase, node.value))
            for word in node.children:
                todo.append((phrase + (word,), node.children[word]))
        return result


def count_phrases(corpus, max_length=7, tight=False):
    tree = PrefixTree()
    for pair in corpus:
        for box in extract(pair, max_length, tight):
            f = pair.source[box.source[0] : box.source[1]]
            e = pair.target[box.target[0] : box.target[1]]
            if tree.get(f) is None:
                tree.put(f, PrefixTree())
            inner = tree.get(f)
            old = inner.get(e)
            if old is None:
                old = 0
            inner.put(e, old + 1)
    return tree


def relative_frequencies(counts):
    f_sum = Counter()
    e_sum = Counter()
    for f, inner in counts.items():
        for e, n in inner.items():
            f_sum[f] += n
            e_sum[e] += n
    for f, inner in counts.items():
        for e, n in inner.items():
            yield Frequencies(f, e, n, n / f_sum[f], n / e_sum[e])


def monotone_space(source, table, lm, weights):
    def expand(state):
        j, history = state
        options = []
        for end, inner in table.matches(source, j):
            for _, option in inner.items():
                options.append((end, option))
        if table.get((source[j],)) is None:
            options.append((j + 1, Option((source[j],), COPY_FEATURES, ((0, 0),))))
        for end, option in options:
            lm_score, new_history = score_words(lm, history, option.target)
            features = dict(option.features)
            features["lm"] = lm_score
            score = weighted_score(features, weights)
            yield Step(option.target, score, features, (j, end), option.links), (end, new_history)

    def finish(state):
        return last_step(lm, state[1], weights)

    return SearchSpace(len(source), (0, lm.start()), expand, finish)


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
