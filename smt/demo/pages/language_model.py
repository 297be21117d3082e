"""Sheet 6: which n-gram gave each word its probability, and what backing off to it cost."""

import math
from itertools import accumulate

from smt.core import UNK, Sentence
from smt.demo.arithmetic import equation, exp, ratio, total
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
    so_far = list(accumulate((lookup.log_probability for lookup in lookups), initial=0.0))
    perplexity = math.exp(-so_far[-1] / len(lookups))
    title = (
        f"The {lm.order}-gram model: log probability {signed(so_far[-1])}, "
        f"perplexity {perplexity:,.1f}"
    )
    frames = []
    for position, lookup in enumerate(lookups):
        before, after = so_far[position : position + 2]
        lit = {
            **looking_up(lookup),
            "sum": [equation(total(before, lookup.log_probability), after)],
        }
        if position == len(lookups) - 1:
            lit["perplexity"] = [equation(exp(ratio(-after, len(lookups))), perplexity, 1)]
        figure = Figure.fitted(title, backoff_chart, lookups, position)
        frames.append(Frame(caption(lookup), [[figure]], lit))
    return Scene(frames, "Word", invitation="Swap two words, or type any sentence.")


def looking_up(lookup: Lookup) -> dict[str, list[str]]:
    costs = [cost for _, cost in lookup.backoffs]
    if not costs:
        return {"stored": [f"{spelled(lookup.ngram)}: {signed(lookup.log_probability)}"]}
    added = equation(total(*costs, lookup.log_probability - sum(costs)), lookup.log_probability)
    return {
        "back": [f"{spelled(context)}: {signed(cost)}" for context, cost in lookup.backoffs],
        "stored": [f"{spelled(lookup.ngram)}: {added}"],
    }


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
        f"{signed(cost)}, and {stored} gives {signed(lookup.log_probability - cost)}."
    )


def presets(room: Classroom) -> list[Preset]:
    """A good sentence, the same with two words swapped, and another."""
    targets = [pair.target for pair in room.examples[:2]]
    if targets and len(first := targets[0]) > 3:
        targets.insert(1, (*first[:2], first[3], first[2], *first[4:]))
    return [Preset({"target": room.target.line(target)}) for target in targets]


VIEW = View("lm", "Word by word", show, presets)
