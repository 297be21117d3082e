"""Sheet 2: the stacks of beam search."""

from collections.abc import Mapping, Sequence

from smt.core import Sentence
from smt.demo.arithmetic import equation, greatest, product, total
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.word_search import (
    WEIGHTS,
    presets,
    read_beam,
    read_source,
    space_of,
)
from smt.demo.scene import Figure, Frame, Scene, View, counted
from smt.drawing.lettering import signed, spelled
from smt.drawing.stacks import Card, Fate, stack_columns
from smt.search import Beam, Step, beam_search, n_best
from smt.search.beam import Hypothesis, Stack, fill_stacks

Arrival = tuple[Hypothesis, Step]


def show(room: Classroom, form: Form) -> Scene:
    beam = read_beam(form)
    source = read_source(room, form)
    space, words = space_of(room, source), room.source.words(source)
    stacks = list(fill_stacks(space, Beam(beam)))
    done = [settled(stacks, 0)]

    def frame(caption: str, lit: Mapping[str, Sequence[str]], *newest: list[Card]) -> Frame:
        title = "One stack for each number of words translated"
        return Frame(caption, [[Figure.fitted(title, stack_columns, [*done, *newest], words)]], lit)

    frames = [frame("Search starts from one empty hypothesis, with a score of 0.", {"start": []})]
    for number, (word, stack) in enumerate(zip(words, stacks[1:], strict=True), 1):
        cards = arrivals(stacks, number)
        caption = (
            f"Expand: each surviving hypothesis tries each translation of “{word}”. "
            f"That makes {counted(len(cards), 'new one')}."
        )
        lit = {"expand": scoring(*best_arrival(stack.kept[0]))}
        frames.append(frame(caption, lit, [card._replace(fate="new") for card in cards]))
        if merged := [h for h in stack.kept + stack.pruned if len(h.arrivals) > 1]:
            caption = (
                "Recombine: hypotheses that end alike have the same future, so only the best goes "
                f"on. That saves {sum(len(h.arrivals) - 1 for h in merged)}, and loses nothing."
            )
            frames.append(frame(caption, {"recombine": list(map(merging, merged[:3]))}, cards))
        done.append(settled(stacks, number))
        if stack.pruned:
            caption = (
                f"Prune: the beam keeps the best {beam} and drops {len(stack.pruned)}. "
                "This is a gamble, since a dropped one might have caught up."
            )
            last, first = signed(stack.kept[-1].score), signed(stack.pruned[0].score)
            frames.append(frame(caption, {"prune": [f"last kept {last}, first dropped {first}"]}))
    best = n_best(beam_search(space, Beam(beam)), 1)[0]
    ends = greatest(*(total(h.score, space.finish(h.state).score) for h in stacks[-1].kept))
    ending = f"With the end of the sentence scored, the best is “{' '.join(best.words)}”"
    frames.append(
        frame(f"{ending}, at {signed(best.score)}.", {"finish": [equation(ends, best.score)]})
    )
    return Scene(frames)


def scoring(parent: Hypothesis, step: Step) -> list[str]:
    """Return the arithmetic of one step, and of the hypothesis that it makes."""
    names = [name for name in WEIGHTS if name in step.features]
    weighted = total(*(product(f"{WEIGHTS[name]:g}", step.features[name]) for name in names))
    added = equation(total(parent.score, step.score), parent.score + step.score)
    return [
        f"“{spelled(step.words)}” by {', '.join(names)}: {equation(weighted, step.score)}",
        f"with the score so far: {added}",
    ]


def merging(hypothesis: Hypothesis) -> str:
    scores = greatest(*(parent.score + step.score for parent, step in hypothesis.arrivals))
    return f"… {spelled(words_of(hypothesis)[-1:])}: {equation(scores, hypothesis.score)}"


def best_arrival(hypothesis: Hypothesis) -> Arrival:
    return max(hypothesis.arrivals, key=lambda arrival: arrival[0].score + arrival[1].score)


def words_of(hypothesis: Hypothesis) -> Sentence:
    if not hypothesis.arrivals:
        return ()
    parent, step = best_arrival(hypothesis)
    return words_of(parent) + step.words


def card(arrival: Arrival, parents: Sequence[Hypothesis], fate: Fate) -> Card:
    parent, step = arrival
    score = parent.score + step.score
    return Card(words_of(parent), step.words, score, parents.index(parent), fate)


def arrivals(stacks: Sequence[Stack], number: int) -> list[Card]:
    """Return a card for every way into a stack, each recombined one beneath its better."""
    cards = []
    for hypothesis in stacks[number].kept + stacks[number].pruned:
        ways = [card(way, stacks[number - 1].kept, "recombined") for way in hypothesis.arrivals]
        winner, *losers = sorted(ways, key=lambda way: -way.score)
        cards += [winner._replace(fate="new"), *losers]
    return cards


def settled(stacks: Sequence[Stack], number: int, starred: Hypothesis | None = None) -> list[Card]:
    """Return a card for each hypothesis of a pruned stack."""
    if number == 0:
        return [Card((), (), 0.0, None, "kept")]
    kept, pruned = stacks[number]
    return [
        card(best_arrival(h), stacks[number - 1].kept, "kept" if h in kept else "pruned")._replace(
            starred=h is starred
        )
        for h in kept + pruned
    ]


VIEW = View("stacks", "Stacks", show, presets)
