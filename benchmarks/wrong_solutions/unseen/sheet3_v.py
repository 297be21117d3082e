"""Sheet 3: WER, PER and BLEU. The hand-out is sheet3.md; check with `smt exercise check 3`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import product
from operator import or_

import numpy as np

from smt.core import Sentence, Tokens, ngrams
from smt.metrics import Edit

References = Sequence[Tokens]  # the reference translations of one sentence


def _table(h, r):
    D = np.zeros((len(h) + 1, len(r) + 1), dtype=int)
    D[:, 0], D[0] = range(len(h) + 1), range(len(r) + 1)
    for (i, x), (j, y) in product(enumerate(h), enumerate(r)):
        D[i + 1, j + 1] = min(D[i, j] + (x != y), D[i, j + 1] + 1, D[i + 1, j] + 1)
    return D


def _rate(dist, hyps, refs):
    best = [
        min(((dist(h, r), len(r)) for r in rs), key=lambda x: (x[0], -x[1]))
        for h, rs in zip(hyps, refs)
    ]
    return 100 * sum(e for e, _ in best) / (sum(k for _, k in best) or 1)


def edit_distance(hypothesis: Tokens, reference: Tokens) -> int:
    """Return the fewest substitutions, deletions and insertions of words."""
    return int(_table(hypothesis, reference)[-1, -1])


def edit_trace(hypothesis: Tokens, reference: Tokens) -> list[Edit]:
    """Return one cheapest way to turn the hypothesis into the reference, left to right."""
    h, r = hypothesis, reference
    D, i, j, ops = _table(h, r), len(h), len(r), []
    while i or j:
        if i and j and D[i, j] == D[i - 1, j - 1] + (h[i - 1] != r[j - 1]):
            i, j = i - 1, j - 1
            ops.append(Edit("match" if h[i] == r[j] else "substitute", h[i], r[j]))
        elif j and D[i, j] == D[i, j - 1] + 1:
            j -= 1
            ops.append(Edit("insert", None, r[j]))
        else:
            i -= 1
            ops.append(Edit("delete", h[i], None))
    return ops[::-1]


def word_error_rate(hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
    """Return all edits over all reference words, in percent."""
    return _rate(edit_distance, hypotheses, references)


def position_independent_error_rate(
    hypotheses: Sequence[Tokens], references: Sequence[References]
) -> float:
    """Return all position-independent errors over all reference words, in percent."""
    def dist(h, r):
        a, b = Counter(h), Counter(r)
        return max((a - b).total(), (b - a).total())

    return _rate(dist, hypotheses, references)


def clipped_counts(hypothesis: Tokens, references: References, n: int) -> Counter[Sentence]:
    """Count the hypothesis's n-grams, each at most as often as any one reference has it."""
    cap = reduce(or_, (Counter(ngrams(r, n)) for r in references), Counter())
    return Counter(ngrams(hypothesis, n)) & cap


def bleu_statistics(hypothesis: Tokens, references: References) -> tuple[int, ...]:
    """Return (matches 1..4, totals 1..4, hypothesis length, reference length)."""
    c, ns = len(hypothesis), (1, 2, 3, 4)
    m = [clipped_counts(hypothesis, references, n).total() for n in ns]
    t = [max(c - n + 1, 0) for n in ns]
    r = min(map(len, references), key=lambda k: (abs(k - c), k))
    return (*m, *t, c, r)


def bleu_from_statistics(statistics: Sequence[float]) -> float:
    """Return BLEU in percent from ten summed statistics."""
    s = np.array(statistics, dtype=float)
    m, t, (c, r) = s[:4], s[4:8], s[8:]
    if not (m[0] and t[3]):
        return 0.0
    z = m == 0
    m[z] = 0.5 ** np.cumsum(z)[z]
    return float(100 * np.exp(min(0, 1 - r / c) + np.log(m / t).mean()))


def challenge(pairs: list[tuple[Sentence, Sentence]]) -> list[float]:
    """Optional: return a score for each (hypothesis, reference), higher being better."""
    raise NotImplementedError
