"""The front page: a translation, the phrases that it is made of, and why it won."""

import math

from smt.core import Candidate, Sentence, Weights
from smt.demo.arithmetic import equation, product, total
from smt.demo.classroom import Classroom, once
from smt.demo.form import Control, Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import bar_chart, nbest_list, phrase_blocks
from smt.drawing.canvas import HALF, NARROW
from smt.drawing.lettering import signed
from smt.drawing.ribbons import phrase_columns

LISTED = 8
WORKED = 3  # features whose products are written out
ROOM = 298  # for the lower figures
PHRASEBOOK = (
    "Ma femme voudrait une robe bleue pour ce soir.",
    "Nous cherchons un hôtel calme près du port.",
    "Je voudrais une chambre calme avec vue sur la mer.",
)


def show(room: Classroom, form: Form) -> Scene:
    line = form.text("source", room.source.name, room.source.code)
    source = room.source.tokens(line)
    tuned = room.model.weights
    reach = math.ceil(20 * max(map(abs, tuned.values()))) / 10 or 1
    names = room.model.system.feature_names
    moved = {n: form.number(f"w.{n}", 0, -reach, reach) for n in names if form.state.get(f"w.{n}")}
    weights = {**tuned, **moved}
    [nbest] = room.model.first_pass_only(weights).n_best([source], LISTED)
    best = nbest[0]

    shares = {name: weights.get(name, 0.0) * best.features.get(name, 0.0) for name in names}
    sliders = [
        Control("slider", f"w.{n}", n, f"{weights.get(n, 0.0):z.2f}", limits=(-reach, reach, 0.01))
        for n in names
    ]
    if sparse := [name for name in best.features if ":" in name]:
        rest = sum(weights.get(name, 0.0) * best.features[name] for name in sparse)
        score = f"Score {signed(best.score)}, sparse features {signed(rest)}"
    else:
        score = f"Score {signed(best.score)}: weight × feature"
    phrases = room.source.words(source), room.shown(best)
    blocks = phrase_blocks(*phrases), phrase_columns(*phrases, NARROW)
    lists = [nbest_list(list(map(room.shown, nbest[:n])), HALF + 20) for n in range(LISTED, 2, -1)]
    fitting = next((drawing for drawing in lists if drawing.height <= ROOM), lists[-1])
    bars = bar_chart(shares, width=310, row=max(30, ROOM / len(names)))
    rows = [
        [Figure(counted(len(best.segments), "phrase"), *blocks)],
        [
            Figure(score, bars, sliders=sliders),
            Figure("The best translations", fitting),
        ],
    ]
    caption = remark(room, line, source, best.words, moved)
    frame = Frame(caption, rows, worked(best, weights, shares), room.model.text(best.words, line))
    invitation = "Type any sentence, or move a weight and watch the decoder change its mind."
    return Scene([frame], terms=names, invitation=invitation)


def worked(best: Candidate, weights: Weights, shares: Weights) -> dict[str, list[str]]:
    """Return the arithmetic of the largest shares, and of the whole score."""
    largest = sorted(shares, key=lambda name: -abs(shares[name]))[:WORKED]
    products = [
        f"{n}: {equation(product(weights.get(n, 0.0), best.features.get(n, 0.0)), shares[n])}"
        for n in largest
    ]
    others = sum(weights.get(n, 0.0) * h for n, h in best.features.items() if n not in largest)
    added = equation(total(*(shares[name] for name in largest), float(others)), best.score)
    return {"shares": [*products, f"all others: {signed(others)}"], "score": [added]}


def remark(room: Classroom, line: str, source: Sentence, best: Sentence, moved: Weights) -> str:
    known = room.model.table.source_vocabulary.ids
    if unknown := list(dict.fromkeys(word for word in source if word not in known)):
        words = ", ".join(f"“{word}”" for word in room.source.words(unknown))
        return f"The phrase table does not know {words}. An unknown word is copied."
    if moved:
        return "You have moved the weights. Pick an example to get the tuned ones back."
    if room.model.second_weights and (final := room.model.best([source])[0]) != best:
        return f"Reranking (sheet 6) prefers: {room.model.text(final, line)}"
    return "Of all the translations that the decoder tried, this one has the highest score."


@once
def presets(room: Classroom) -> list[Preset]:
    known = room.model.table.source_vocabulary.ids
    fits = all(word in known for line in PHRASEBOOK for word in room.source.tokens(line))
    lines = PHRASEBOOK if fits else [room.source.line(pair.source) for pair in room.examples[:3]]
    return [Preset({"source": line}) for line in lines]


VIEW = View("sentence", "Translate a sentence", show, presets)
