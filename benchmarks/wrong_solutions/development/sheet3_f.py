import math
from collections import Counter

import numpy as np

from smt.core import ngrams
from smt.metrics import Edit

MAX_ORDER = 4


def _matrix(hyp, ref):
    d = [[0] * (len(ref) + 1) for _ in range(len(hyp) + 1)]
    for i in range(len(hyp) + 1):
        d[i][0] = i
    for j in range(len(ref) + 1):
        d[0][j] = j
    for i, h in enumerate(hyp, 1):
        for j, r in enumerate(ref, 1):
            d[i][j] = min(
                d[i - 1][j] + 1,
                d[i][j - 1] + 1,
                d[i - 1][j - 1] + (0 if h == r else 1),
            )
    return d


def edit_distance(hypothesis, reference):
    return _matrix(hypothesis, reference)[-1][-1]


def edit_trace(hypothesis, reference):
    d = _matrix(hypothesis, reference)
    i, j = len(hypothesis), len(reference)
    trace = []
    while i or j:
        if i and j and hypothesis[i - 1] == reference[j - 1]:
            trace.append(Edit("match", hypothesis[i - 1], reference[j - 1]))
            i, j = i - 1, j - 1
        elif i and j and d[i][j] == d[i - 1][j - 1] + 1:
            trace.append(Edit("substitute", hypothesis[i - 1], reference[j - 1]))
            i, j = i - 1, j - 1
        elif i and d[i][j] == d[i - 1][j] + 1:
            trace.append(Edit("delete", hypothesis[i - 1], None))
            i -= 1
        else:
            trace.append(Edit("insert", None, reference[j - 1]))
            j -= 1
    trace.reverse()
    return trace


def word_error_rate(hypotheses, references):
    edits, lengths = [], []
    for hyp, refs in zip(hypotheses, references):
        best = min(refs, key=lambda ref: (edit_distance(hyp, ref), -len(ref)))
        edits.append(edit_distance(hyp, best))
        lengths.append(len(best))
    return 100 * sum(edits) / sum(lengths)


def _bag_errors(hyp, ref):
    left = list(ref)
    matched = 0
    for word in hyp:
        if word in left:
            left.remove(word)
            matched += 1
    return max(len(hyp), len(ref)) - matched


def position_independent_error_rate(hypotheses, references):
    errors = words = 0
    for hyp, refs in zip(hypotheses, references):
        e, minus_length = min((_bag_errors(hyp, ref), -len(ref)) for ref in refs)
        errors += e
        words -= minus_length
    return 100 * errors / words


def clipped_counts(hypothesis, references, n):
    ceiling = Counter()
    for ref in references:
        ceiling |= Counter(ngrams(ref, n))
    return Counter(ngrams(hypothesis, n)) & ceiling


def bleu_statistics(hypothesis, references):
    matches, totals = [], []
    for n in range(1, MAX_ORDER + 1):
        matches.append(sum(clipped_counts(hypothesis, references, n).values()))
        totals.append(len(list(ngrams(hypothesis, n))))
    c = len(hypothesis)
    r = min((abs(len(ref) - c), len(ref)) for ref in references)[1]
    return (*matches, *totals, c, r)


def bleu_from_statistics(statistics):
    matches, totals = statistics[:4], statistics[4:8]
    c, r = statistics[8:]
    if matches[0] == 0 or 0 in totals:
        return 0.0
    logs = []
    k = 1
    for m, t in zip(matches, totals):
        if m == 0:
            k *= 2
            m = 1 / k
        logs.append(math.log(m / t))
    penalty = 1.0 if c >= r else math.exp(1 - r / c)
    return 100 * penalty * math.exp(sum(logs) / MAX_ORDER)
