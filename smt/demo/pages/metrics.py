"""Sheet 3: what WER, PER and BLEU each make of one hypothesis."""

from collections import Counter
from functools import partial
from itertools import count

import numpy as np

from smt.core import Sentence, ngrams
from smt.demo.arithmetic import difference, equation, exp, fourth_root, product, ratio
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing.edits import edit_strip
from smt.drawing.matches import Match, ngram_strip, penalty_curve, word_bags
from smt.metrics import BLEU, PER, WER
from smt.metrics.bleu import ORDER, brevity_penalty, clipped_counts
from smt.metrics.error_rates import bags_of_words, edit_trace

EXAMPLES = (
    ("the the train leaves at nine tonight", "the last train leaves at nine every night"),
    ("with ice a glass of water please", "a glass of water with ice please"),
    ("the the the the the the", "the key is on the table"),
    ("the museum is closed", "the museum is closed on monday and tuesday"),
)


def read(room: Classroom, form: Form) -> tuple[Sentence, Sentence]:
    side = room.target
    lines = form.text("hypothesis", "Hypothesis"), form.text("reference", "Reference")
    hypothesis = side.tokens(lines[0], "hypothesis")
    return side.words(hypothesis), side.words(side.tokens(lines[1], "reference"))


def show(room: Classroom, form: Form) -> Scene:
    hypothesis, reference = read(room, form)
    c, r = len(hypothesis), len(reference)
    counts = [metric.statistics(hypothesis, [reference]) for metric in (WER, PER, BLEU)]
    wer, per, bleu = (m.score(np.array(n)) for m, n in zip((WER, PER, BLEU), counts, strict=True))
    edits, errors = int(counts[0][0]), int(counts[1][0])
    precisions = [(int(counts[2][n]), int(counts[2][ORDER + n])) for n in range(ORDER)]
    penalty, words = float(brevity_penalty(c, r)), counted(r, "word")

    title = f"WER {wer:.1f}: {counted(edits, 'edit')} for {words}"
    trace = Figure.fitted(title, edit_strip, edit_trace(hypothesis, reference))
    title = f"PER {per:.1f}: {counted(errors, 'error')}, whatever the order"
    bags = Figure(title, word_bags(*bags_of_words(hypothesis, reference)))
    lengths = np.linspace(0, max(1.5 * r, c + 1), 61)
    curve = list(zip(lengths, np.asarray(brevity_penalty(lengths, r)), strict=True))
    title = f"Brevity penalty {penalty:.2f}: {c} for {words}"
    brevity = Figure(title, penalty_curve(curve, (c, penalty)))
    strips = [
        Figure.fitted(
            f"BLEU {bleu:.1f}. Its {n}-grams: {right} of {every} match",
            partial(ngram_strip, hypothesis, matches(hypothesis, reference, n), n),
        )
        for n, (right, every) in enumerate(precisions, 1)
    ]
    frames: list[Frame] = []

    def frame(caption: str, line: str, numbers: list[str], present: Figure, n: int = 1) -> None:
        rows = [[trace], [strips[n - 1]], [bags, brevity]]
        frames.append(Frame(caption, rows, {line: numbers}, present=present))

    caption = "WER counts the fewest edits that turn the hypothesis into the reference."
    frame(caption, "wer", [equation(product(100, ratio(edits, r)), wer, 1)], trace)
    caption = (
        "PER lets words move for free. One substitution mends an extra word and a missing one, so "
        "the larger of those two numbers counts."
    )
    frame(caption, "per", [equation(product(100, ratio(errors, r)), per, 1)], bags)
    for n, (right, every) in enumerate(precisions, 1):
        caption = f"BLEU looks for each {n}-gram in the reference. A match there counts only once."
        numbers = [f"{n}-grams: {equation(ratio(right, every), right / every)}"] if every else []
        frame(
            caption if every else f"There is no {n}-gram.", "precision", numbers, strips[n - 1], n
        )
    if c < r:
        caption = "To say little makes precision easy, so a short hypothesis pays a penalty."
        numbers = [equation(exp(difference(1, ratio(r, c))), penalty)]
    else:
        caption, numbers = "The hypothesis is long enough: no penalty.", [f"{c} ≥ {r}, so BP is 1"]
    frame(caption, "penalty", numbers, brevity, ORDER)
    caption, numbers = combined(precisions, penalty, bleu)
    frame(caption, "bleu", numbers, strips[-1], ORDER)
    return Scene(frames, invitation="Edit either sentence.")


def combined(
    precisions: list[tuple[int, int]], penalty: float, bleu: float
) -> tuple[str, list[str]]:
    """Return a caption for BLEU, and its equation with the precisions that it really uses."""
    if not precisions[0][0] or not precisions[-1][1]:
        reason = "there is no 4-gram" if precisions[0][0] else "no word matches"
        return f"BLEU is 0, since {reason}.", [f"0, since {reason}"]
    stand_ins = (f"{0.5**k:g}" for k in count(1))
    used = [ratio(right or next(stand_ins), every) for right, every in precisions]
    caption = "BLEU is the geometric mean of the four precisions, times the penalty."
    if not precisions[-1][0]:
        caption += " The first order with no match counts 0.5 of one, the next 0.25, and so on."
    return caption, [equation(product(100, penalty, fourth_root(product(*used))), bleu, 1)]


def matches(hypothesis: Sentence, reference: Sentence, n: int) -> list[Match]:
    """Say what each n-gram earns. Of repeated ones, the earliest get the credit."""
    allowed = clipped_counts(hypothesis, [reference], n)
    used: Counter[Sentence] = Counter()
    found: list[Match] = []
    for ngram in ngrams(hypothesis, n):
        used[ngram] += 1
        if used[ngram] <= allowed[ngram]:
            found.append("match")
        else:
            found.append("clipped" if allowed[ngram] else "miss")
    return found


def presets(room: Classroom) -> list[Preset]:
    return [Preset({"hypothesis": ours, "reference": theirs}) for ours, theirs in EXAMPLES]


VIEW = View("scores", "WER, PER and BLEU", show, presets)
