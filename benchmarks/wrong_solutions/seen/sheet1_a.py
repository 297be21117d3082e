"""Sheet 1: a word table. The hand-out is sheet1.md; check with `smt exercise check 1`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Iterable, Mapping

from smt.core import NULL, AlignedPair, Sentence

WordCounts = Mapping[tuple[str, str], int]  # counts[source word, target word]
Distributions = Mapping[str, Mapping[str, float]]  # p[given word][predicted word]


def count_links(corpus):
    result = Counter()
    for pair in corpus:
        for link in pair.links:
            french = pair.source[link[0]]
            english = pair.target[link[1]]
            result[(french, english)] += 1
    return result


def count_unaligned(corpus):
    result = Counter()
    for pair in corpus:
        used_source = []
        used_target = []
        for j, i in pair.links:
            used_source.append(j)
            used_target.append(i)
        # french words first
        for j in range(len(pair.source)):
            if j not in used_source:
                result[(pair.source[j], NULL)] += 1
        # now the same for english
        for i in range(len(pair.target)):
            if i not in used_target:
                result[(NULL, pair.target[i])] += 1
    return result


def direct_frequencies(counts):
    sums = {}
    for f, e in counts:
        if f not in sums:
            sums[f] = 0
        sums[f] = sums[f] + counts[(f, e)]
    table = {}
    for f, e in counts:
        if f not in table:
            table[f] = {}
        table[f][e] = counts[(f, e)] / sums[f]
    return table


def inverse_frequencies(counts):
    # copied from above
    column = {}
    for f, e in counts:
        column[e] = column.get(e, 0) + counts[(f, e)]
    table = {}
    for f, e in counts:
        if e not in table:
            table[e] = {}
        table[e][f] = counts[(f, e)] / column[e]
    return table


def prune_table(table, top, min_probability=0.0):
    new_table = {}
    for word in table:
        entries = []
        for translation in table[word]:
            entries.append((table[word][translation], translation))
        entries.sort(reverse=True)
        # print(word, entries)
        new_table[word] = {}
        for k in range(min(top, len(entries))):
            prob, translation = entries[k]
            if k == 0 or prob >= min_probability:
                new_table[word][translation] = prob
    return new_table


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
