"""Sheet 3: WER, PER and BLEU. The hand-out is sheet3.md; check with `smt exercise check 3`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Sequence

from smt.core import Sentence, Tokens, ngrams
from smt.metrics import Edit

References = Sequence[Tokens]  # the reference translations of one sentence


from functools import lru_cache


def _solver(h, r):
    @lru_cache(maxsize=None)
    def d(i, j):
        if i == 0 or j == 0:
            return i + j
        return min(d(i - 1, j - 1) + (h[i - 1] != r[j - 1]), d(i - 1, j) + 1, d(i, j - 1) + 1)

    return d


def edit_distance(hypothesis, reference):
    return _solver(hypothesis, reference)(len(hypothesis), len(reference))


def edit_trace(hypothesis, reference):
    h, r = hypothesis, reference
    d = _solver(h, r)

    def back(i, j):
        if i == j == 0:
            return []
        if i and d(i, j) == d(i - 1, j) + 1:
            return back(i - 1, j) + [Edit("delete", h[i - 1], None)]
        if j and d(i, j) == d(i, j - 1) + 1:
            return back(i, j - 1) + [Edit("insert", None, r[j - 1])]
        op = "match" if h[i - 1] == r[j - 1] else "substitute"
        return back(i - 1, j - 1) + [Edit(op, h[i - 1], r[j - 1])]

    return back(len(h), len(r))


def _rate(err, hs, rss):
    picks = [
        min(((err(h, r), len(r)) for r in rs), key=lambda t: (t[0], -t[1]))
        for h, rs in zip(hs, rss)
    ]
    return 100 * sum(e for e, _ in picks) / sum(n for _, n in picks)


def word_error_rate(hypotheses, references):
    return _rate(edit_distance, hypotheses, references)


def position_independent_error_rate(hypotheses, references):
    def bag(h, r):
        return max(len(h), len(r)) - sum((Counter(h) & Counter(r)).values())

    return _rate(bag, hypotheses, references)


def clipped_counts(hypothesis, references, n):
    cap = Counter()
    for r in references:
        cap |= Counter(ngrams(r, n))
    return Counter(ngrams(hypothesis, n)) & cap


def bleu_statistics(hypothesis, references):
    c, ns = len(hypothesis), (1, 2, 3, 4)
    ms = [sum(clipped_counts(hypothesis, references, n).values()) for n in ns]
    ts = [len(list(ngrams(hypothesis, n))) for n in ns]
    return (*ms, *ts, c, min(map(len, references), key=lambda k: (abs(k - c), k)))


def bleu_from_statistics(statistics):
    ms, ts, (c, r) = statistics[:4], statistics[4:8], statistics[8:]
    if not ms[0] or not ts[3]:
        return 0.0
    spare = iter((1 / 2, 1 / 4, 1 / 8))
    logs = [math.log((m or next(spare)) / t) for m, t in zip(ms, ts)]
    return 100 * math.exp(min(0, 1 - r / c) + sum(logs) / 4)


def challenge(pairs: list[tuple[Sentence, Sentence]]) -> list[float]:
    """Optional: return a score for each (hypothesis, reference), higher being better."""
    raise NotImplementedError
