"""Sheet 2: what a narrow beam loses, and what no beam can mend."""

from collections.abc import Sequence

from smt.core import Candidate, Sentence
from smt.demo.arithmetic import difference, equation
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.stacks import settled
from smt.demo.pages.word_search import NO_PRUNING, WIDEST_BEAM, presets, read_source, space_of
from smt.demo.scene import Figure, Frame, Scene, View
from smt.drawing.lettering import signed
from smt.drawing.lists import Row, sentence_list
from smt.drawing.stacks import stack_columns
from smt.search import Beam, Step, beam_search, best_paths, n_best, oracle_errors
from smt.search.beam import Hypothesis, SearchSpace, Stack, fill_stacks


def show(room: Classroom, form: Form) -> Scene:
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
        starred = "The model's best translation, marked ★"
        figures = [
            [Figure.fitted("What was found", sentence_list, rows)],
            [Figure.fitted(starred, stack_columns, columns, words, 6)],
        ]
        kind, caption = verdict(found, best, reference, reachable, len(path) - 1)
        lost = equation(difference(best.score, found.score), best.score - found.score)
        frames.append(Frame(caption, figures, {"compare": [f"the beam loses: {lost}"], kind: []}))
    invitation = "Type another reference to see a model error."
    labels = [str(size) for size in range(1, WIDEST_BEAM + 1)]
    return Scene(frames, "Beam", labels, invitation=invitation)


def verdict(
    found: Candidate, best: Candidate, reference: Sentence, reachable: bool, at: int
) -> tuple[str, str]:
    """Return the kind of error, and a caption."""
    if found.score < best.score - 1e-9:
        return "search", (
            f"A search error: the model's best translation was pruned from stack {at}, and the "
            f"one found scores {best.score - found.score:.2f} less. A wider beam mends that."
        )
    if not reference:
        return "neither", "No search error. Only a reference could show that the model is wrong."
    if best.words == reference:
        return "neither", (
            "No error of either kind: the search finds the model's best, and that is the reference."
        )
    cause = "scores the reference lower" if reachable else "cannot spell the reference word by word"
    return "model", f"No search error, but a model error: the model {cause}. No beam can mend that."


def follow(space: SearchSpace, steps: Sequence[Step], stacks: Sequence[Stack]) -> list[Hypothesis]:
    """Return the hypotheses that these steps pass through, up to the first that was pruned."""
    path = [stacks[0].kept[0]]
    for step, stack in zip(steps, stacks[1:], strict=True):
        state = next(state for option, state in space.expand(path[-1].state) if option == step)
        path.append(next(h for h in stack.kept + stack.pruned if h.state == state))
        if path[-1] in stack.pruned:
            break
    return path


VIEW = View("errors", "Search errors", show, presets)
