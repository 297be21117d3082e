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
    rows = {(j, i) for j, i in links if j in range(*source)}
    cols = {(j, i) for j, i in links if i in range(*target)}
    return bool(rows) and rows == cols


class _Grid:
    """An alignment, indexed from both sides."""

    def __init__(self, pair):
        self.by_j, self.by_i = {}, {}
        for j, i in pair.links:
            self.by_j.setdefault(j, []).append((j, i))
            self.by_i.setdefault(i, []).append((j, i))

    def core(self, a, b):
        """The least target span for source[a:b], if it is consistent."""
        hit = [i for j in range(a, b) for _, i in self.by_j.get(j, ())]
        if not hit:
            return None
        c, d = min(hit), max(hit) + 1
        back = (j for i in range(c, d) for j, _ in self.by_i.get(i, ()))
        return (c, d) if all(a <= j < b for j in back) else None

    def free(self, positions):
        for i in positions:
            if i in self.by_i:
                return
            yield i


def extract(pair, max_length=7, tight=False):
    g, n, m = _Grid(pair), len(pair.source), len(pair.target)
    for a in range(n):
        for b in range(a + 1, min(n, a + max_length) + 1):
            if tight and not (a in g.by_j and b - 1 in g.by_j):
                continue
            if (core := g.core(a, b)) is None:
                continue
            c, d = core
            starts, ends = [c], [d]
            if not tight:
                starts += g.free(range(c - 1, -1, -1)[:max_length])
                ends += [i + 1 for i in g.free(range(d, m)[:max_length])]
            yield from (Segment((a, b), (s, e)) for s in starts for e in ends if e - s <= max_length)


class PrefixTree(Generic[Value]):
    """Each node is itself a tree, so everything is recursive."""

    def __init__(self) -> None:
        self.children: dict[str, PrefixTree[Value]] = {}
        self.value: Value | None = None

    def put(self, phrase, value):
        if not phrase:
            self.value = value
        else:
            self.children.setdefault(phrase[0], PrefixTree()).put(phrase[1:], value)

    def get(self, phrase):
        if not phrase:
            return self.value
        child = self.children.get(phrase[0])
        return None if child is None else child.get(phrase[1:])

    def matches(self, words, start):
        if self.value is not None:
            yield start, self.value
        if start < len(words) and words[start] in self.children:
            yield from self.children[words[start]].matches(words, start + 1)

    def items(self):
        if self.value is not None:
            yield (), self.value
        for w, child in self.children.items():
            yield from (((w, *rest), v) for rest, v in child.items())


def count_phrases(corpus, max_length=7, tight=False):
    flat = Counter()
    for p in corpus:
        boxes = extract(p, max_length, tight)
        flat.update([(p.source[slice(*s)], p.target[slice(*t)]) for s, t in boxes])
    tree = PrefixTree()
    for (f, e), k in flat.items():
        if tree.get(f) is None:
            tree.put(f, PrefixTree())
        tree.get(f).put(e, k)
    return tree


def relative_frequencies(counts):
    triples = [(f, e, k) for f, sub in counts.items() for e, k in sub.items()]
    nf, ne = Counter(), Counter()
    for f, e, k in triples:
        nf[f] += k
        ne[e] += k
    return [Frequencies(f, e, k, k / nf[f], k / ne[e]) for f, e, k in triples]


def monotone_space(source, table, lm, weights):
    def choices(j):
        found = [(end, o) for end, sub in table.matches(source, j) for _, o in sub.items()]
        if all(end != j + 1 for end, _ in found):
            found.append((j + 1, Option((source[j],), COPY_FEATURES, ((0, 0),))))
        return found

    def move(j, h, end, o):
        logp, h2 = score_words(lm, h, o.target)
        fs = {**o.features, "lm": logp}
        return Step(o.target, weighted_score(fs, weights), fs, (j, end), o.links), (end, h2)

    return SearchSpace(
        len(source),
        (0, lm.start()),
        lambda s: [move(*s, end, o) for end, o in choices(s[0])],
        lambda s: last_step(lm, s[1], weights),
    )


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
