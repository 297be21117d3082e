"""Sheet 3: a model-written second solution, made from the hand-out alone."""

import math
from collections import Counter
from functools import cache

from smt.core import ngrams
from smt.metrics import Edit


def _distances(hypothesis, reference):
    """Return the function that gives the distance between two suffixes."""

    @cache
    def distance(i, j):
        if i == len(hypothesis) or j == len(reference):
            return len(hypothesis) - i + len(reference) - j
        if hypothesis[i] == reference[j]:
            return distance(i + 1, j + 1)
        return 1 + min(distance(i + 1, j + 1), distance(i + 1, j), distance(i, j + 1))

    return distance


def edit_distance(hypothesis, reference):
    return _distances(hypothesis, reference)(0, 0)


def edit_trace(hypothesis, reference):
    distance = _distances(hypothesis, reference)
    i, j, edits = 0, 0, []
    while i < len(hypothesis) or j < len(reference):
        if j < len(reference) and distance(i, j + 1) < distance(i, j):
            edits.append(Edit("insert", None, reference[j]))
            j += 1
        elif i < len(hypothesis) and distance(i + 1, j) < distance(i, j):
            edits.append(Edit("delete", hypothesis[i], None))
            i += 1
        else:
            kind = "match" if hypothesis[i] == reference[j] else "substitute"
            edits.append(Edit(kind, hypothesis[i], reference[j]))
            i, j = i + 1, j + 1
    return tuple(edits)


def _rate(errors, hypotheses, references):
    chosen = [
        max((-errors(hypothesis, reference), len(reference)) for reference in own)
        for hypothesis, own in zip(hypotheses, references, strict=True)
    ]
    return -sum(e for e, _ in chosen) / sum(length for _, length in chosen) * 100


def word_error_rate(hypotheses, references):
    return _rate(edit_distance, hypotheses, references)


def position_independent_error_rate(hypotheses, references):
    def errors(a, b):
        return max(len(a), len(b)) - (Counter(a) & Counter(b)).total()

    return _rate(errors, hypotheses, references)


def clipped_counts(hypothesis, references, n):
    own = list(ngrams(hypothesis, n))
    others = [list(ngrams(reference, n)) for reference in references]
    return {g: min(own.count(g), max(other.count(g) for other in others)) for g in own}


def bleu_statistics(hypothesis, references):
    c = len(hypothesis)
    matches = [sum(clipped_counts(hypothesis, references, n).values()) for n in (1, 2, 3, 4)]
    r = min(sorted(map(len, references)), key=lambda length: abs(length - c))
    return [*matches, *(max(0, c - k) for k in range(4)), c, r]


def bleu_from_statistics(statistics):
    *counts, c, r = statistics
    if not counts[0] or not counts[7]:
        return 0
    product, stand_in = 1.0, 1.0
    for matches, total in zip(counts[:4], counts[4:], strict=True):
        if not matches:
            stand_in /= 2
        product *= (matches or stand_in) / total
    return 100 * min(1, math.exp(1 - r / c)) * product**0.25


def challenge(pairs):
    def distance(a, b):
        x, y = (Counter(ngrams(("<", *words, ">"), 2)) for words in (a, b))
        return (x - y).total() + (y - x).total() + 0.1 * edit_distance(a, b)

    return [-distance(a, b) for a, b in pairs]
