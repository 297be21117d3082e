"""Sheet 4: phrases. The hand-out is sheet4.md; check with `smt exercise check 4`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from itertools import chain, product, takewhile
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


def is_consistent(links: Collection[Link], source: Span, target: Span) -> bool:
    fs, es = range(*source), range(*target)
    sides = [(j in fs, i in es) for j, i in links]
    return (True, True) in sides and all(a == b for a, b in sides)


def extract(pair: AlignedPair, max_length: int = 7, tight: bool = False) -> Iterator[Segment]:
    n, m = len(pair.source), len(pair.target)
    f2e, e2f = [[] for _ in range(n)], [[] for _ in range(m)]
    for j, i in pair.links:
        f2e[j].append(i)
        e2f[i].append(j)

    def free(positions):
        return sum(1 for _ in takewhile(lambda i: not e2f[i], positions[:max_length]))

    for a in range(n):
        for b in range(a + 1, min(n, a + max_length) + 1):
            hit = list(chain.from_iterable(f2e[a:b]))
            if not hit or (tight and not (f2e[a] and f2e[b - 1])):
                continue
            lo, hi = min(hit), max(hit) + 1
            if hi - lo > max_length or any(not a <= j < b for js in e2f[lo:hi] for j in js):
                continue
            left, right = (0, 0) if tight else (free(range(lo - 1, -1, -1)), free(range(hi, m)))
            spans = product(range(lo - left, lo + 1), range(hi, hi + right + 1))
            yield from (Segment((a, b), (c, d)) for c, d in spans if d - c <= max_length)


class PrefixTree(Generic[Value]):
    def __init__(self) -> None:
        self.children: dict[str, PrefixTree[Value]] = {}
        self.value: Value | None = None

    def put(self, phrase: Tokens, value: Value) -> None:
        reduce(lambda t, w: t.children.setdefault(w, PrefixTree()), phrase, self).value = value

    def get(self, phrase: Tokens) -> Value | None:
        t = self
        for w in phrase:
            if (t := t.children.get(w)) is None:
                return None
        return t.value

    def matches(self, words: Tokens, start: int) -> Iterator[tuple[int, Value]]:
        t, end = self, start
        while t is not None:
            if t.value is not None:
                yield end, t.value
            t = t.children.get(words[end]) if end < len(words) else None
            end += 1

    def items(self) -> Iterator[tuple[Sentence, Value]]:
        todo = [((), self)]
        while todo:
            path, t = todo.pop()
            if t.value is not None:
                yield path, t.value
            todo += [((*path, w), c) for w, c in t.children.items()]


def count_phrases(
    corpus: Iterable[AlignedPair], max_length: int = 7, tight: bool = False
) -> PrefixTree[PrefixTree[int]]:
    seen = Counter(
        (tuple(p.source[slice(*s.source)]), tuple(p.target[slice(*s.target)]))
        for p in corpus
        for s in extract(p, max_length, tight)
    )
    root = PrefixTree()
    for (f, e), c in seen.items():
        if (inner := root.get(f)) is None:
            root.put(f, inner := PrefixTree())
        inner.put(e, c)
    return root


def relative_frequencies(counts: PrefixTree[PrefixTree[int]]) -> Iterator[Frequencies]:
    rows = [(f, e, c) for f, inner in counts.items() for e, c in inner.items()]
    nf, ne = Counter(), Counter()
    for f, e, c in rows:
        nf[f] += c
        ne[e] += c
    return (Frequencies(f, e, c, c / nf[f], c / ne[e]) for f, e, c in rows)


def monotone_space(
    source: Tokens, table: PrefixTree[PrefixTree[Option]], lm: LanguageModel, weights: Weights
) -> SearchSpace:
    def options(j):
        opts = [(k, o) for k, t in table.matches(source, j) for _, o in t.items()]
        if j < len(source) and table.get(source[j : j + 1]) is None:
            opts.append((j + 1, Option((source[j],), COPY_FEATURES, ((0, 0),))))
        return opts

    at = [options(j) for j in range(len(source) + 1)]

    def expand(state):
        j, h = state
        for k, o in at[j]:
            lp, h2 = score_words(lm, h, o.target)
            fs = {**o.features, "lm": lp}
            yield Step(o.target, weighted_score(fs, weights), fs, (j, k), o.links), (k, h2)

    return SearchSpace(len(source), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
