"""Chapter 6's sentence, its counts, and smoothing worked out word by word."""

import math
from collections import Counter
from statistics import mean

from smt.core import BOS, EOS, ngrams
from smt.drawing.canvas import Canvas
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER
from smt.lm import continuation_counts, count_ngrams, kneser_ney
from smt.lm.counts import followers_by_context
from smt.lm.training import interpolate
from smt.rerank import rerank

from .shared import MARKERS, grid, num, said, system

SENTENCE = "nous voulons louer une voiture pour une semaine .".split()
DISCOUNTS = 0.5, 1.0, 1.5
candidates = system.extended([SENTENCE])[0]
seen = count_ngrams(system.english, 4)
predecessors = continuation_counts(seen)


def unseen(n):
    """Return the percentage of the test sentences' n-grams that the training text lacks."""
    padded = [(BOS, *words, EOS) for words in system.text.test.targets]
    return 100 * mean(ngram not in seen for words in padded for ngram in ngrams(words, n))


def held_out_table():
    """Set a bigram's count in one half of the corpus against its mean count in the other."""
    first, second = (count_ngrams(system.english[start::2], 2) for start in (0, 1))
    bigrams = Counter({ngram: count for ngram, count in first.items() if len(ngram) == 2})
    again = [mean(second[g] for g in bigrams if bigrams[g] == c) for c in range(1, 6)]
    head = ["times in one half", *map(str, range(1, 6))]
    excess = [count - other for count, other in enumerate(again, 1)]
    rows = {"in the other, on average": again, "excess": excess}
    return grid(head, [[name, *(num(value, 1) for value in row)] for name, row in rows.items()])


def share_picture(smoothed, context, vocabulary):
    """Draw each context as a bar of length 1, whose leftover opens into the next shorter one."""
    levels = [(f"after {' '.join(context)}", *smoothed[context]), ("no context", *smoothed[()])]
    levels.append(("any word", dict.fromkeys(vocabulary, 1 / len(vocabulary)), 0))
    canvas, left, width, height = Canvas(), 100, 590, 48
    for number, (name, shares, leftover) in enumerate(levels):
        x, y = left, 2 + 90 * number
        canvas.text((left - 10, y + height / 2), name, MUTED, SMALL + 1, "end")
        parts = [(MARKERS.get(w, w), p, BLUE if leftover else GREY) for w, p in shares.items()]
        for label, part, hue in parts + [("leftover", leftover, ORANGE)] * bool(leftover):
            canvas.box((x, y), (part * width, height), hue.tint, PAPER, 4)
            canvas.text((x + part * width / 2, y + 15), label, INK, SMALL + 1, "middle")
            canvas.text((x + part * width / 2, y + 34), f"{part:g}", INK, SMALL + 1, "middle")
            x += part * width
        if leftover:
            for start, end in (x - leftover * width, left), (x, x):
                canvas.line([(start, y + height), (end, y + 90)], ORANGE.strong, 1.5, "4 4")
    return canvas.finish(left + width + 4, 234, "Shares and leftovers of ever shorter contexts")


def kneser_ney_table(text, context, words):
    """Work out a bigram model's p(w | context) for some words, from the count to the sum."""
    counts = continuation_counts(count_ngrams(text, 2))
    smoothed = {h: kneser_ney(c, DISCOUNTS) for h, c in followers_by_context(counts).items()}
    size = len(smoothed[()].shares) + 1
    model, (shares, leftover) = interpolate(smoothed, size), smoothed[context]
    rows = []
    for word in words:
        shorter = math.exp(model.log_probability(context[1:], word)) if context else 1 / size
        total = math.exp(model.log_probability(context, word))
        working = f"{shares.get(word, 0):.4f} + {leftover:g} · {shorter:.4f} ≈ {total:.4f}"
        rows.append([said(word), counts.get((*context, word), 0), working])
    given = rf" \mid \text{{{' '.join(context)}}}" if context else ""
    counted = "count" if context else "continuation count"
    return grid(["$w$", counted, f"$p(w{given})$: share + leftover · shorter"], rows)


def continuation_table(counts):
    words = [ngram[0] for ngram in counts if len(ngram) == 1]
    before = [[said(g[0]) for g in counts if g[1:] == (word,)] for word in words]
    rows = [
        [said(w), counts[(w,)], ", ".join(b), len(b)] for w, b in zip(words, before, strict=True)
    ]
    return grid(["word", "count", "comes after", "continuation count"], rows)


def reranking_table(n):
    places = {candidate.words: place for place, candidate in enumerate(candidates, 1)}
    rows = [
        [said(c.words), places[c.words], num(c.features["lm4"], 1), c.score]
        for c in rerank(candidates, system.second_weights)[:n]
    ]
    return grid(["candidate", "old place", "`lm4`", "new score"], rows)
