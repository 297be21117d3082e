"""The front page: a translation, the phrases that it is made of, and why it won."""

import math

from smt.core import Sentence, Weights
from smt.demo.classroom import Classroom, once
from smt.demo.form import Control, Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import bar_chart, nbest_list, phrase_blocks
from smt.drawing.canvas import HALF
from smt.drawing.lettering import signed

LISTED = 8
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
        score = f"Score {signed(best.score)}: each weight × its feature"
    blocks = phrase_blocks(room.source.words(source), room.shown(best))
    lists = [nbest_list(list(map(room.shown, nbest[:n])), HALF + 20) for n in range(LISTED, 2, -1)]
    fitting = next((drawing for drawing in lists if drawing.height <= ROOM), lists[-1])
    rows = [
        [Figure(counted(len(best.segments), "phrase"), blocks)],
        [
            Figure(score, bar_chart(shares, width=310, row=max(21, ROOM / len(names))), sliders),
            Figure("The best translations", fitting),
        ],
    ]
    caption = remark(room, line, source, best.words, moved)
    return Scene([Frame(caption, rows, room.model.text(best.words, line))])


def remark(room: Classroom, line: str, source: Sentence, best: Sentence, moved: Weights) -> str:
    known = room.model.table.source_vocabulary.ids
    if unknown := list(dict.fromkeys(word for word in source if word not in known)):
        words = ", ".join(f"“{word}”" for word in room.source.words(unknown))
        return f"The phrase table does not know {words}. An unknown word is copied."
    if moved:
        return "You have moved the weights. Pick an example to get the tuned ones back."
    if room.model.second_weights and (final := room.model.best([source])[0]) != best:
        return f"Reranking (sheet 6) prefers: {room.model.text(final, line)}"
    return "Type any sentence, or move a weight and watch the decoder change its mind."


@once
def presets(room: Classroom) -> list[Preset]:
    known = room.model.table.source_vocabulary.ids
    fits = all(word in known for line in PHRASEBOOK for word in room.source.tokens(line))
    lines = PHRASEBOOK if fits else [room.source.line(pair.source) for pair in room.examples[:3]]
    return [Preset({"source": line}) for line in lines]


VIEW = View("sentence", "Translate a sentence", show, presets)
