"""A sheet's open challenge: run a student's entry on held-out text, and score it out here."""

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from functools import cache, partial
from typing import Any, NamedTuple

from smt.core.parsing import parse_python
from smt.grading.config import Limits
from smt.grading.judging.key import key_for
from smt.grading.judging.own_system import own_functions
from smt.grading.running.plain_data import decode, encode, printable
from smt.grading.running.program import REASONS, Outcome, Request
from smt.grading.running.sandbox import runner_for
from smt.grading.tasks.practice_text import material
from smt.grading.tasks.sheet import Challenge, Sheet, load_sheet, sheet_file

MISSHAPEN = "Its result does not have the form that the hand-out asks for."


class Entry(NamedTuple):
    """A score, or why there is none. On held-out text, that and the notes are all that is kept."""

    score: float | None
    reason: str = ""
    detail: str = ""
    notes: tuple[str, ...] = ()  # of refused attempts
    printed: str = ""
    result: Any = None


class Rival(NamedTuple):
    """An entry of ours. It has `items` only on public text."""

    score: float
    items: Sequence[Any]
    idea: str


def challenge_of(number: int) -> Challenge:
    return sheet_file(number, "challenge")["CHALLENGE"]


@cache
def prepared(number: int, held_out: bool) -> tuple[tuple[Any, ...], Any]:
    return challenge_of(number).prepare(material(held_out=held_out))


def rival(number: int, entry: Callable[..., Any], held_out: bool, idea: str = "") -> Rival:
    challenge, (inputs, truth) = challenge_of(number), prepared(number, held_out)
    result = decode(encode(entry(*inputs)))
    items = challenge.items(result, truth) if challenge.items and not held_out else []
    return Rival(round(challenge.score(result, truth), 2), items, idea)


def baseline_entry(number: int, held_out: bool) -> Rival:
    work_out = partial(rival, number, challenge_of(number).baseline, held_out)
    return Rival(*key_for(number).recall(f"baseline {held_out}", work_out))


def baseline(number: int, held_out: bool) -> float:
    return baseline_entry(number, held_out).score


def stronger_entry(number: int) -> Rival | None:
    """Return how the sheet's `stronger.py` does on public text. A kit knows it without the file."""

    def work_out() -> Rival | None:
        if not (load_sheet(number).folder / "stronger.py").exists():
            return None
        names = sheet_file(number, "stronger")
        return rival(number, names["challenge"], False, names["IDEA"])._replace(items=())

    found = key_for(number).recall("stronger", work_out)
    return Rival(*found) if found else None


def has_entry(source: str) -> bool:
    """Say whether a solution has a `challenge` other than the stub's."""
    body = parse_python(source).body
    entries = [node for node in body if getattr(node, "name", "") == "challenge"]
    return bool(entries) and not ast.unparse(entries[-1]).endswith(
        "\n    raise NotImplementedError"
    )


def enter(number: int, names: Mapping[str, Any], inputs: tuple[Any, ...]) -> Any:
    """Call the entry, in the student's process. The given code then uses the student's tasks."""
    if "challenge" not in names:
        raise NotImplementedError
    with own_functions(load_sheet(number), names):
        return decode(encode(names["challenge"](*inputs)))  # a generator, too, must run in here


def run_challenge(
    sheet: Sheet, source: str, limits: Limits, held_out: bool, helpers: Mapping[str, str] = {}
) -> Entry:
    inputs, truth = prepared(sheet.number, held_out)
    call = f"enter({sheet.number}, globals(), inputs)"
    request = Request(call, None, {}, {"enter": enter, "inputs": inputs})
    with runner_for(sheet, source, limits, helpers, graded=held_out, challenge=True) as runner:
        outcome = loaded = runner.load()
        known = len(runner.notes)  # the check has told of the top level
        if outcome.kind == "value":
            with runner.concealed() if held_out else nullcontext():
                (outcome,) = runner.run([request])
    entry = scored(sheet.number, outcome, truth)._replace(notes=tuple(runner.notes[known:]))
    if held_out:  # a print, an exception or a result could quote the text
        return Entry(entry.score, entry.reason, notes=entry.notes)
    printed = loaded.printed + outcome.printed * (outcome is not loaded)
    return entry._replace(printed=printed, result=outcome.value)


def scored(number: int, outcome: Outcome, truth: Any) -> Entry:
    if outcome.kind != "value":
        return Entry(None, REASONS[outcome.kind], outcome.detail)
    try:
        score = float(challenge_of(number).score(outcome.value, truth))
    except Exception as error:  # the result may be any plain value at all
        return Entry(None, MISSHAPEN, printable(str(error), 300))
    return Entry(round(score, 2)) if math.isfinite(score) else Entry(None, MISSHAPEN)


def verdict(number: int, entry: Entry, held_out: bool) -> str:
    """Say how an entry did, with nothing of the held-out text."""
    if entry.score is None:
        return " ".join([f"Challenge: no score. {entry.reason}", *entry.notes])
    goal, measure = baseline(number, held_out), challenge_of(number).measure
    outcome = "beats" if entry.score > goal else "does not beat"
    text = f"Challenge: {measure} {entry.score:.2f}, which {outcome} the baseline's {goal:.2f}."
    return " ".join([text, *entry.notes])
