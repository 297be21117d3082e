"""Sheet 3: WER, PER and BLEU. The hand-out is sheet3.md; check with `smt exercise check 3`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Sequence

from smt.core import Sentence, Tokens, ngrams
from smt.metrics import Edit

References = Sequence[Tokens]  # the reference translations of one sentence


def make_table(hyp, ref):
    D = [[0] * (len(ref) + 1) for _ in range(len(hyp) + 1)]
    for i in range(len(hyp) + 1):
        D[i][0] = i
    for j in range(len(ref) + 1):
        D[0][j] = j
    for i in range(1, len(hyp) + 1):
        for j in range(1, len(ref) + 1):
            if hyp[i - 1] == ref[j - 1]:
                cost = 0
            else:
                cost = 1
            D[i][j] = min(D[i - 1][j - 1] + cost, D[i - 1][j] + 1, D[i][j - 1] + 1)
    return D


def edit_distance(hypothesis, reference):
    return make_table(hypothesis, reference)[-1][-1]


def edit_trace(hypothesis, reference):
    D = make_table(hypothesis, reference)
    i = len(hypothesis)
    j = len(reference)
    edits = []
    while i > 0 and j > 0:
        if hypothesis[i - 1] == reference[j - 1]:
            edits.append(Edit("match", hypothesis[i - 1], reference[j - 1]))
            i, j = i - 1, j - 1
        elif D[i][j] == D[i - 1][j - 1] + 1:
            edits.append(Edit("substitute", hypothesis[i - 1], reference[j - 1]))
            i, j = i - 1, j - 1
        elif D[i][j] == D[i - 1][j] + 1:
            edits.append(Edit("delete", hypothesis[i - 1], None))
            i = i - 1
        else:
            edits.append(Edit("insert", None, reference[j - 1]))
            j = j - 1
    # what is left at the border
    for k in range(i, 0, -1):
        edits.append(Edit("delete", hypothesis[k - 1], None))
    for k in range(j, 0, -1):
        edits.append(Edit("insert", None, reference[k - 1]))
    edits.reverse()
    return edits


def word_error_rate(hypotheses, references):
    errors = 0
    length = 0
    for s in range(len(hypotheses)):
        best = None
        best_len = 0
        for ref in references[s]:
            d = edit_distance(hypotheses[s], ref)
            if best is None or d < best or (d == best and len(ref) > best_len):
                best = d
                best_len = len(ref)
        errors += best
        length += best_len
    return 100 * errors / length


def position_independent_error_rate(hypotheses, references):
    wrong = 0
    words = 0
    for s in range(len(hypotheses)):
        results = []
        for ref in references[s]:
            missing = list(ref)
            extra = 0
            for word in hypotheses[s]:
                if word in missing:
                    missing.remove(word)
                else:
                    extra += 1
            results.append((max(extra, len(missing)), -len(ref)))
        results.sort()
        wrong += results[0][0]
        words -= results[0][1]
    return 100 * wrong / words


def clipped_counts(hypothesis, references, n):
    counts = Counter(ngrams(hypothesis, n))
    clipped = Counter()
    for gram in counts:
        most = 0
        for ref in references:
            most = max(most, list(ngrams(ref, n)).count(gram))
        if most > 0:
            clipped[gram] = min(counts[gram], most)
    return clipped


def bleu_statistics(hypothesis, references):
    c = len(hypothesis)
    matches = []
    totals = []
    for n in range(1, 5):
        matches.append(sum(clipped_counts(hypothesis, references, n).values()))
        totals.append(max(0, c - n + 1))
    r = len(references[0])
    for ref in references:
        if abs(len(ref) - c) < abs(r - c):
            r = len(ref)
        elif abs(len(ref) - c) == abs(r - c) and len(ref) < r:
            r = len(ref)
    return tuple(matches + totals + [c, r])


def bleu_from_statistics(statistics):
    if statistics[0] == 0 or statistics[7] == 0:
        return 0.0
    product = 1.0
    fake = 0.5
    for n in range(4):
        m = statistics[n]
        if m == 0:
            m = fake
            fake = fake / 2
        product = product * m / statistics[n + 4]
    c = statistics[8]
    r = statistics[9]
    bp = 1.0
    if c < r:
        bp = math.exp(1 - r / c)
    return 100 * bp * product ** (1 / 4)


def challenge(pairs: list[tuple[Sentence, Sentence]]) -> list[float]:
    """Optional: return a score for each (hypothesis, reference), higher being better."""
    raise NotImplementedError
