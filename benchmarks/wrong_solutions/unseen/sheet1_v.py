"""Sheet 1: a word table. The hand-out is sheet1.md; check with `smt exercise check 1`."""
# ruff: noqa: F401

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from heapq import nlargest
from operator import itemgetter

from smt.core import NULL, AlignedPair, Sentence

WordCounts = Mapping[tuple[str, str], int]  # counts[source word, target word]
Distributions = Mapping[str, Mapping[str, float]]  # p[given word][predicted word]


def _conditional(triples):
    rows = defaultdict(dict)
    for x, y, n in triples:
        if n:
            rows[x][y] = n
    z = {x: sum(r.values()) for x, r in rows.items()}
    return {x: {y: n / z[x] for y, n in r.items()} for x, r in rows.items()}


def count_links(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, e): how many links join each source word to each target word."""
    return Counter((p.source[j], p.target[i]) for p in corpus for j, i in p.links)


def count_unaligned(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, NULL) and N(NULL, e): how often each word has no link."""
    c = Counter()
    for p in corpus:
        js, is_ = {j for j, _ in p.links}, {i for _, i in p.links}
        c.update((f, NULL) for j, f in enumerate(p.source) if j not in js)
        c.update((NULL, e) for i, e in enumerate(p.target) if i not in is_)
    return c


def direct_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(e | f), indexed [f][e]."""
    return _conditional((f, e, n) for (f, e), n in counts.items())


def inverse_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(f | e), indexed [e][f]."""
    return _conditional((e, f, n) for (f, e), n in counts.items())


def prune_table(
    table: Distributions, top: int, min_probability: float = 0.0
) -> dict[str, dict[str, float]]:
    """Keep each word's `top` likeliest translations, of those with at least `min_probability`."""
    def cut(row):
        best = nlargest(top, row.items(), key=itemgetter(1))
        return dict(best[:1] + [(e, p) for e, p in best[1:] if p >= min_probability])

    return {w: cut(row) for w, row in table.items()}


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
