"""How a `SearchSpace` is read and explained, for the word decoder and the phrase decoder alike."""

from collections.abc import Callable, Mapping
from typing import Any

from smt.grading.feedback.drawing import spell
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import read_derivations
from smt.grading.tasks.sheet import Breach, Trial


def read_space(result: Mapping[str, Any]) -> dict[Any, Any]:
    """Read what `toys.derivations` gives. The single steps only serve to explain a failure."""
    return {**read_derivations(result), "_steps": result["steps"]}


def aspect(states: bool, scores: bool) -> Callable[[Any], Any]:
    """Return a case's `part`: the paths and their links, and what else is asked for."""

    def part(space: dict[str, Any]) -> dict[str, Any]:
        paths = {name: path for name, path in space.items() if name[:1].isdigit() or not name}
        if not scores:
            paths = {name: {"links:": path["links:"]} for name, path in paths.items()}
        return {"different states:": space["different states:"], **paths} if states else paths

    return part


def space_rules(trial: Trial) -> Breach | None:
    """Go through the steps from the start, and tell of the first that is not as it should be."""
    got, due = ({s[0]: s[1:] for s in side["_steps"]} for side in (trial.got, trial.expected))
    for way in sorted({**got, **due}, key=len):
        step = f"the step {way[-1]!r}" + f" after {' | '.join(way[:-1])!r}" * (len(way) > 1)
        absent = [other[-1] for other in due if other[:-1] == way[:-1] and other not in got]
        if way not in due and absent:
            fact = f"You have {step}, where {absent[0]!r} is due."
            is_span = way[-1].split()[1:] == absent[0].split()[1:]
            return Breach("a wrong span" if is_span else "a step with the wrong words", fact)
        if way not in due:
            return Breach("a step too many", f"You have {step}, which should not be there.")
        if way not in got:
            return Breach("a step missing", f"You lack {step}.")
        if broken := step_rules(step, got[way], due[way]):
            return broken
    if len(trial.got["_steps"]) > len(got):
        return Breach("a step too many", "One state gives the same step twice.")
    if got.keys() == due.keys() and trial.got.keys() == trial.expected.keys():
        fact = "Each step is right when `expand` gives it, but a whole path is not."
        return Breach("a wrong start or finish, or a step changed afterwards", fact)
    return None


def step_rules(step: str, got: tuple[Any, ...], due: tuple[Any, ...]) -> Breach | None:
    if got[0] != due[0]:
        fact = f"After {step} comes the state {got[0]}, where {due[0]} is due."
        return Breach("a wrong next state", fact)
    features, right = without_zeros(got[1]), without_zeros(due[1])
    for name in {**right, **features}:
        if not same(mine := features.get(name, 0), theirs := right.get(name, 0)):
            fact = f"In {step}, the feature {name!r} is {spell(mine)}, not {spell(theirs)}."
            return Breach(f"the feature {name} is wrong", fact)
    if not same(got[2], due[2]):
        fact = f"The features of {step} are right, but its score is not their weighted sum."
        return Breach("a score that is not the weighted sum", fact)
    if got[3] != due[3]:
        return Breach("wrong links", f"The links of {step} are {got[3]}, not {due[3]}.")
    return None
