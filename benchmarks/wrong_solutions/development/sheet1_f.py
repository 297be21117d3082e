from collections import Counter, defaultdict
from itertools import groupby
from operator import itemgetter

from smt.core import NULL


def count_links(corpus):
    result = Counter()
    for pair in corpus:
        result.update((pair.source[j], pair.target[i]) for j, i in pair.links)
    return result


def _loose(words, positions):
    return [words[k] for k in sorted(set(range(len(words))) - positions)]


def count_unaligned(corpus):
    result = Counter()
    for pair in corpus:
        js = set(map(itemgetter(0), pair.links))
        is_ = set(map(itemgetter(1), pair.links))
        result += Counter((f, NULL) for f in _loose(pair.source, js))
        result += Counter((NULL, e) for e in _loose(pair.target, is_))
    return result


def _normalise(counts, given):
    table = {}
    entries = sorted(counts.items(), key=lambda item: item[0][given])
    for word, group in groupby(entries, key=lambda item: item[0][given]):
        row = {key[1 - given]: n for key, n in group}
        total = sum(row.values())
        table[word] = {other: n / total for other, n in row.items()}
    return table


def direct_frequencies(counts):
    return _normalise(counts, 0)


def inverse_frequencies(counts):
    return _normalise(counts, 1)


def prune_table(table, top, min_probability=0.0):
    out = {}
    for word, row in table.items():
        ranked = sorted(row.items(), key=itemgetter(1), reverse=True)
        kept = dict(ranked[:1])
        for e, p in ranked[1:top]:
            if p < min_probability:
                break
            kept[e] = p
        out[word] = kept
    return out
