"""Sheet 1: a model-written second solution, made from the hand-out alone."""

from collections import defaultdict
from types import MappingProxyType

from smt.core import NULL


def count_links(corpus):
    counts = defaultdict(int)
    for pair in corpus:
        for j, i in sorted(pair.links, reverse=True):
            counts[pair.source[j], pair.target[i]] += 1
    return dict(counts)


def count_unaligned(corpus):
    counts = defaultdict(int)
    for pair in corpus:
        for i, e in enumerate(pair.target):
            if all(link[1] != i for link in pair.links):
                counts[NULL, e] += 1
        for j, f in enumerate(pair.source):
            if all(link[0] != j for link in pair.links):
                counts[f, NULL] += 1
    return MappingProxyType(dict(counts))


def direct_frequencies(counts):
    sums = defaultdict(int)
    for (f, _), count in counts.items():
        sums[f] += count
    table = defaultdict(dict)
    for (f, e), count in counts.items():
        table[f][e] = count * (1 / sums[f])
    return table


def inverse_frequencies(counts):
    return direct_frequencies({(e, f): count for (f, e), count in counts.items()})


def prune_table(table, top, min_probability=0.0):
    pruned = {}
    for word, row in table.items():
        best = sorted(((p, e) for e, p in row.items()), reverse=True)[:top]
        pruned[word] = {e: p for k, (p, e) in enumerate(best) if k == 0 or p >= min_probability}
    return pruned


def challenge(corpus, sources):
    counts = {**count_links(corpus), **count_unaligned(corpus)}
    direct, inverse = direct_frequencies(counts), inverse_frequencies(counts)
    best = {
        f: max((p * inverse[e][f] ** 0.2, e) for e, p in row.items())[1]
        for f, row in direct.items()
    }
    return [[best.get(f, f) for f in source if best.get(f, f) != NULL] for source in sources]
