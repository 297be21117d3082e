"""Sheet 6: which n-gram gave each word its probability, and what backing off to it cost."""

import math

from smt.core import UNK, Sentence
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View
from smt.drawing.backoffs import backoff_chart
from smt.drawing.lettering import signed, spelled
from smt.lm.model import Lookup

ORDER = 4


def show(room: Classroom, form: Form) -> Scene:
    words = room.target.tokens(form.text("target", room.target.name, room.target.code))
    lm = room.language_model(ORDER)
    lookups = [shown(room, lookup) for lookup in lm.explain(words)]
    total = sum(lookup.log_probability for lookup in lookups)
    title = (
        f"The {lm.order}-gram model: log probability {signed(total)}, "
        f"perplexity {math.exp(-total / len(lookups)):,.1f}"
    )
    frames = [
        Frame(caption(lookup), [[Figure(title, backoff_chart(lookups, position))]])
        for position, lookup in enumerate(lookups)
    ]
    return Scene(frames, max(range(len(lookups)), key=lambda n: len(lookups[n].backoffs)), "Word")


def shown(room: Classroom, lookup: Lookup) -> Lookup:
    spell = room.target.words
    backoffs = tuple((spell(context), weight) for context, weight in lookup.backoffs)
    return Lookup(spell([lookup.word])[0], spell(lookup.ngram), backoffs, lookup.log_probability)


def caption(lookup: Lookup) -> str:
    def quoted(words: Sentence) -> str:
        return f"“{spelled(words)}”"

    word, cost = quoted((lookup.word,)), sum(weight for _, weight in lookup.backoffs)
    stored = f"the {len(lookup.ngram)}-gram {quoted(lookup.ngram)}"
    if lookup.ngram[-1] == UNK:
        stored = "the share kept for all unknown words"
    if not lookup.backoffs:
        return f"{word} gets {signed(lookup.log_probability)} straight from {stored}."
    return (
        f"{word} was never seen after {quoted(lookup.backoffs[-1][0])}. Backing off costs "
        f"{signed(cost)}, and {stored} gives {signed(lookup.log_probability - cost)}: "
        f"together {signed(lookup.log_probability)}."
    )


def presets(room: Classroom) -> list[Preset]:
    """A good sentence, the same with two words swapped, and another."""
    targets = [pair.target for pair in room.examples[:2]]
    if targets and len(first := targets[0]) > 3:
        targets.insert(1, (*first[:2], first[3], first[2], *first[4:]))
    return [Preset({"target": room.target.line(target)}) for target in targets]


VIEW = View("lm", "Word by word", show, presets)
