"""Chapter 3's sentences, and BLEU worked out line by line."""

import math
from collections import Counter

from smt.core import ngrams
from smt.drawing.edits import EditGrid, edit_strip  # noqa: F401
from smt.metrics.bleu import bleu_from_statistics, bleu_statistics, brevity_penalty, clipped_counts
from smt.metrics.error_rates import (
    bags_of_words,
    edit_table,
    edit_trace,
    position_independent_error_rate,
    position_independent_errors,
    word_error_rate,
)

from .shared import after, grid, line_chart, num, said, system

SENTENCE = "nous avons passé la nuit à l' hôpital .".split()
REFERENCE = system.reference(SENTENCE)
RIVALS = [
    after(2, SENTENCE),
    after(1, SENTENCE),
    ["the"] * 8,
    ["the", "night"],
    "hospital the at . night we the spent".split(),
]


def found(words):
    return num(100 * sum(word in REFERENCE for word in words) / len(words), 0)


def naive_table():
    return grid(["translation", "% of its words found"], [(said(w), found(w)) for w in RIVALS])


def verdicts():
    def row(words):
        measures = word_error_rate, position_independent_error_rate
        rates = [measure([words], [[REFERENCE]]) for measure in measures]
        bleu = bleu_from_statistics(bleu_statistics(words, [REFERENCE]))
        return said(words), found(words), *(num(score, 1) for score in (*rates, bleu))

    return grid(["translation", "% found", "WER ↓", "PER ↓", "BLEU ↑"], map(row, RIVALS))


def table_picture(hypothesis, reference):
    path = [(0, 0)]
    for _, ours, theirs in edit_trace(hypothesis, reference):
        path.append((path[-1][0] + (ours is not None), path[-1][1] + (theirs is not None)))
    return EditGrid(hypothesis, reference, edit_table(hypothesis, reference), 450).with_path(path)


def bag_table(sentences, reference):
    def row(words):
        left_over = (said(list(bag.elements())) for bag in bags_of_words(words, reference)[1:])
        rate = position_independent_error_rate([words], [[reference]])
        errors = position_independent_errors(words, reference)
        return said(words), *left_over, f"{errors} in {len(reference)}: {num(rate, 0)}"

    return grid(["hypothesis", "extra", "missing", "PER"], (row(s.split()) for s in sentences))


def ngram_table(hypothesis, reference):
    rows = []
    for n in range(1, 5):
        left, marked = Counter(clipped_counts(hypothesis, [reference], n)), []
        matches = left.total()
        for ngram in ngrams(hypothesis, n):
            marked.append(f"**{' '.join(ngram)}**" if left[ngram] > 0 else " ".join(ngram))
            left[ngram] -= 1
        rows.append([n, " · ".join(marked), f"{matches}/{len(marked)}"])
    return grid(["$n$", "the hypothesis's n-grams, with the matches in bold", "$p_n$"], rows)


def bleu_formula(hypothesis, reference):
    *counts, c, r = statistics = bleu_statistics(hypothesis, [reference])
    pairs = list(zip(counts[:4], counts[4:], strict=True))
    product = r" \cdot ".join(rf"\frac{{{m}}}{{{t}}}" for m, t in pairs)
    mean = math.prod(m / t for m, t in pairs) ** 0.25
    penalty, bleu = brevity_penalty(c, r), bleu_from_statistics(statistics)
    lines = [
        rf"\left( {product} \right)^{{1/4}} \approx {mean:.3f}",
        rf"\text{{BP}} = \exp(1 - {r}/{c}) \approx {penalty:.3f}",
        rf"\text{{BLEU}} \approx 100 \cdot {penalty:.3f} \cdot {mean:.3f} \approx {bleu:.1f}",
    ]
    return "\n\n".join(f"```math\n{line}\n```" for line in lines)


def penalty_picture(r):
    curve = [(c / 4, float(brevity_penalty(c / 4, r))) for c in range(1, 6 * r + 1)]
    return line_chart({"BP": curve}, "hypothesis length c", "penalty", (560, 230))
