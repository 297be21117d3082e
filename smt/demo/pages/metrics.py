"""Sheet 3: what WER, PER and BLEU each make of one hypothesis."""

from collections import Counter

import numpy as np

from smt.core import Sentence, ngrams
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing.edits import edit_strip, edit_table_chart
from smt.drawing.matches import Match, ngram_strip, penalty_curve, word_bags
from smt.metrics import BLEU, PER, WER
from smt.metrics.bleu import ORDER, brevity_penalty, clipped_counts
from smt.metrics.error_rates import bags_of_words, edit_table, edit_trace

EXAMPLES = (
    ("the the train leaves at nine tonight", "the last train leaves at nine every night"),
    ("with ice a glass of water please", "a glass of water with ice please"),
    ("the the the the the the", "the key is on the table"),
    ("the museum is closed", "the museum is closed on monday and tuesday"),
)
MOVES = {
    "match": "“{0}” matches: a diagonal step, for free.",
    "substitute": "Substitute “{1}” for “{0}”: a diagonal step, for 1.",
    "delete": "Delete “{0}”: a step down, for 1.",
    "insert": "Insert “{1}”: a step to the right, for 1.",
}


def read(room: Classroom, form: Form) -> tuple[Sentence, Sentence]:
    side = room.target
    lines = form.text("hypothesis", "Hypothesis"), form.text("reference", "Reference")
    hypothesis = side.tokens(lines[0], "hypothesis")
    return side.words(hypothesis), side.words(side.tokens(lines[1], "reference"))


def show_scores(room: Classroom, form: Form) -> Scene:
    hypothesis, reference = read(room, form)
    wer, per, bleu = (metric.statistics(hypothesis, [reference]) for metric in (WER, PER, BLEU))
    words = counted(len(reference), "word")
    trace = Figure(
        f"WER {WER.score(np.array(wer)):.1f}: {counted(int(wer[0]), 'edit')} for {words}",
        edit_strip(edit_trace(hypothesis, reference)),
    )
    bags = Figure(
        f"PER {PER.score(np.array(per)):.1f}: {counted(int(per[0]), 'error')}, whatever the order",
        word_bags(*bags_of_words(hypothesis, reference)),
    )
    lengths = np.linspace(0, max(1.5 * len(reference), len(hypothesis) + 1), 61)
    penalty = float(brevity_penalty(len(hypothesis), len(reference)))
    curve = zip(lengths, np.asarray(brevity_penalty(lengths, len(reference))), strict=True)
    brevity = Figure(
        f"Brevity penalty {penalty:.2f}: {len(hypothesis)} for {words}",
        penalty_curve(list(curve), (len(hypothesis), penalty)),
    )
    precisions = [f"{bleu[n]}/{bleu[ORDER + n]}" for n in range(ORDER)]
    caption = f"BLEU {BLEU.score(np.array(bleu)):.1f} = 100 × {penalty:.2f} × "
    caption += f"⁴√({' × '.join(precisions)})."
    if not bleu[0] or not bleu[2 * ORDER - 1]:
        caption = f"BLEU is 0, since {'there is no 4-gram' if bleu[0] else 'no word matches'}."
    elif not all(bleu[:ORDER]):
        caption += " In place of no matches at all, an order counts ½ of one, and the next ¼."
    frames = []
    for n in range(1, ORDER + 1):
        strip = ngram_strip(hypothesis, matches(hypothesis, reference, n), n)
        title = f"BLEU's {n}-grams: {precisions[n - 1].replace('/', ' of ')} match"
        frames.append(Frame(caption, [[trace], [Figure(title, strip)], [bags, brevity]]))
    return Scene(frames, 0, "n =", [str(n) for n in range(1, ORDER + 1)])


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


def show_table(room: Classroom, form: Form) -> Scene:
    hypothesis, reference = read(room, form)
    table, trace = edit_table(hypothesis, reference), edit_trace(hypothesis, reference)
    captions = [
        "Each cell is the fewest edits that turn the hypothesis so far into the reference so far."
    ]
    cells = [(0, 0)]
    for edit in trace:
        i, j = cells[-1]
        cells.append((i + (edit.hypothesis is not None), j + (edit.reference is not None)))
        captions.append(MOVES[edit.operation].format(edit.hypothesis, edit.reference))
    captions[-1] += f" The last cell is the edit distance: {table[-1][-1]}."
    title = "The hypothesis downwards, the reference across"
    drawings = edit_table_chart(hypothesis, reference, table, cells)
    frames = [Frame(c, [[Figure(title, d)]]) for c, d in zip(captions, drawings, strict=True)]
    return Scene(frames, len(frames) - 1)


def presets(room: Classroom) -> list[Preset]:
    return [Preset({"hypothesis": ours, "reference": theirs}) for ours, theirs in EXAMPLES]


SCORES = View("scores", "WER, PER and BLEU", show_scores, presets)
TABLE = View("table", "Edit distance", show_table, presets)
