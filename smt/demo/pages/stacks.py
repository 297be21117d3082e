"""Sheet 2: the stacks of beam search, and what a narrow beam loses."""

from collections.abc import Sequence

from smt.core import Candidate, Sentence
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.word_search import (
    NO_PRUNING,
    WIDEST_BEAM,
    presets,
    read_beam,
    read_source,
    space_of,
)
from smt.demo.scene import Figure, Frame, Scene, View, counted
from smt.drawing.lettering import signed
from smt.drawing.lists import Row, sentence_list
from smt.drawing.stacks import Card, Fate, stack_columns
from smt.search import Beam, Step, beam_search, best_paths, n_best, oracle_errors
from smt.search.beam import Hypothesis, SearchSpace, Stack, fill_stacks

Arrival = tuple[Hypothesis, Step]


def show_stacks(room: Classroom, form: Form) -> Scene:
    beam = read_beam(form)
    source = read_source(room, form)
    space, words = space_of(room, source), room.source.words(source)
    stacks = list(fill_stacks(space, Beam(beam)))
    done = [settled(stacks, 0)]

    def frame(caption: str, *newest: list[Card]) -> Frame:
        drawing = stack_columns([*done, *newest], words)
        return Frame(caption, [[Figure("One stack for each number of words translated", drawing)]])

    frames = [frame("Search starts from one empty hypothesis, with a score of 0.")]
    for number, (word, stack) in enumerate(zip(words, stacks[1:], strict=True), 1):
        cards = arrivals(stacks, number)
        frames.append(
            frame(
                f"Expand: each surviving hypothesis tries each translation of “{word}”. "
                f"That makes {counted(len(cards), 'new one')}.",
                [card._replace(fate="new") for card in cards],
            )
        )
        if merged := sum(card.fate == "recombined" for card in cards):
            caption = (
                "Recombine: hypotheses that end alike have the same future, so only the best of "
                f"them goes on. That saves {merged}, and no better translation is lost."
            )
            frames.append(frame(caption, cards))
        if number <= 3:  # open the page where it has most to show
            first = len(frames) - 1
        done.append(settled(stacks, number))
        if stack.pruned:
            caption = (
                f"Prune: the beam keeps the best {beam} and drops {len(stack.pruned)}. "
                "This is a gamble, since a dropped one might have caught up."
            )
            frames.append(frame(caption))
    best = n_best(beam_search(space, Beam(beam)), 1)[0]
    ending = f"With the end of the sentence scored, the best is “{' '.join(best.words)}”"
    frames.append(frame(f"{ending}, at {signed(best.score)}."))
    return Scene(frames, first)


def show_errors(room: Classroom, form: Form) -> Scene:
    source = read_source(room, form)
    line = form.text("reference", "Reference", room.target.code)
    reference = room.target.words(room.target.tokens(line, "reference", may_be_empty=True))
    space, words = space_of(room, source), room.source.words(source)
    everything = beam_search(space, NO_PRUNING)
    best = n_best(everything, 1)[0]
    steps = [arc.step for arc in next(best_paths(everything))]
    reachable = oracle_errors(everything, reference) == 0
    frames = []
    for size in range(1, WIDEST_BEAM + 1):
        found = n_best(beam_search(space, Beam(size)), 1)[0]
        stacks = list(fill_stacks(space, Beam(size)))
        path = follow(space, steps[:-1], stacks)
        columns = [settled(stacks, number, hypothesis) for number, hypothesis in enumerate(path)]
        rows = [
            Row(f"beam {size}", found.words, signed(found.score), against=best.words),
            Row("no pruning", best.words, signed(best.score), chosen=True),
            *([Row("reference", reference, against=best.words)] if reference else []),
        ]
        figures = [
            [Figure("What was found", sentence_list(rows))],
            [Figure("The model's best translation, marked ★", stack_columns(columns, words, 5))],
        ]
        frames.append(Frame(verdict(found, best, reference, reachable, len(path) - 1), figures))
    return Scene(frames, 0, "Beam", [str(size) for size in range(1, WIDEST_BEAM + 1)])


def verdict(
    found: Candidate, best: Candidate, reference: Sentence, reachable: bool, at: int
) -> str:
    if found.score < best.score - 1e-9:
        return (
            f"A search error: the model's best translation was pruned from stack {at}, and the "
            f"one found scores {best.score - found.score:.2f} less. A wider beam mends that."
        )
    if not reference:
        return "No search error. Type a reference to see whether the model itself is wrong."
    if best.words == reference:
        return (
            "No error of either kind: the search finds the model's best, and that is the reference."
        )
    cause = "scores the reference lower" if reachable else "cannot spell the reference word by word"
    return f"No search error, but a model error: the model {cause}. No beam can mend that."


def follow(space: SearchSpace, steps: Sequence[Step], stacks: Sequence[Stack]) -> list[Hypothesis]:
    """Return the hypotheses that these steps pass through, up to the first that was pruned."""
    path = [stacks[0].kept[0]]
    for step, stack in zip(steps, stacks[1:], strict=True):
        state = next(state for option, state in space.expand(path[-1].state) if option == step)
        path.append(next(h for h in stack.kept + stack.pruned if h.state == state))
        if path[-1] in stack.pruned:
            break
    return path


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


STACKS = View("stacks", "Stacks", show_stacks, presets)
ERRORS = View("errors", "Search errors", show_errors, presets)
