"""Sheet 1: a word table. The hand-out is sheet1.md; check with `smt exercise check 1`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Iterable, Mapping

from smt.core import NULL, AlignedPair, Sentence

WordCounts = Mapping[tuple[str, str], int]  # counts[source word, target word]
Distributions = Mapping[str, Mapping[str, float]]  # p[given word][predicted word]


def count_links(corpus):
    return Counter((p.source[j], p.target[i]) for p in corpus for j, i in p.links)


def _loose(words, linked):
    """The words whose position is not in `linked`."""
    return [w for k, w in enumerate(words) if k not in linked]


def count_unaligned(corpus):
    c = Counter()
    for p in corpus:
        c.update((f, NULL) for f in _loose(p.source, {j for j, _ in p.links}))
        c.update((NULL, e) for e in _loose(p.target, {i for _, i in p.links}))
    return c


def _normalise(row):
    z = sum(row.values())
    return {w: n / z for w, n in row.items()}


def direct_frequencies(counts):
    rows = {f: {} for f, _ in counts}
    for (f, e), n in counts.items():
        rows[f][e] = n
    return {f: _normalise(row) for f, row in rows.items()}


def inverse_frequencies(counts):
    return direct_frequencies({(e, f): n for (f, e), n in counts.items()})


def prune_table(table, top, min_probability=0.0):
    def cut(row):
        ranked = sorted(row.items(), key=lambda kv: -kv[1])[:top]
        return {e: p for e, p in ranked if p >= min_probability} or dict(ranked[:1])

    return {f: cut(row) for f, row in table.items()}


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
