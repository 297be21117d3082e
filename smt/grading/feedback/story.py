"""Tell of one failing input: what it is, what came of it, and how to run it."""

from contextlib import suppress
from importlib import import_module
from textwrap import fill, indent

from smt.grading.feedback.drawing import beside, spell
from smt.grading.feedback.places import PASTE
from smt.grading.judging.checking import Examiner
from smt.grading.judging.conduct import unwatched
from smt.grading.judging.exhibits import Exhibit
from smt.grading.judging.verdicts import Verdict
from smt.grading.running.plain_data import printable

LONGEST_CALL, WIDTH = 1500, 92


def story(examiner: Examiner, shown: Exhibit, complaint: str, known: str) -> str:
    """Our helpers and an exception are explained, unless they are in what is `known` already."""
    sheet, (finding, verdict, *_) = examiner.key.sheet, shown
    call, outcome = verdict.drawn.case.call, verdict.outcome
    smallest = finding.check.shrinks and not finding.rule and not verdict.drawn.case.question
    asked = unwatched(call)
    imports = sheet.imports(asked)
    toys = [getattr(import_module(m), n) for m in imports if m.endswith("toys") for n in imports[m]]
    detail = outcome.detail or comparison(examiner, verdict)
    if detail.startswith("AssertionError: "):  # one of our helpers says what is wrong
        complaint, detail = detail.removeprefix("AssertionError: "), ""
    elif outcome.kind == "error" and detail in known:
        complaint, detail = "It ends in the same exception as an input above.", ""
    sections = {
        "The smallest failing input:" if smallest else "The input:": printable(asked, LONGEST_CALL),
        "Our helpers in it:": "\n".join(
            f"{toy.__name__}: {toy.__doc__.splitlines()[0]}"
            for toy in toys
            if toy.__name__ not in known
        ),
        fill(printable(complaint), WIDTH): detail,
        "It printed:": outcome.printed.rstrip(),
    }
    if shown.repeatable:
        lines = [f"from {m} import {', '.join(names)}" for m, names in sheet.imports(call).items()]
        sections[PASTE] = "; ".join([*lines, f"print({examiner.task.shown.format(call)})"])
    else:
        sections["Run again by itself, this input did not fail in the same way."] = ""
    kept = [(h, body) for h, body in sections.items() if body or not h.endswith(":")]
    return "\n".join(f"{heading}\n{indent(body, '    ')}".rstrip() for heading, body in kept)


def comparison(examiner: Examiner, verdict: Verdict) -> str:
    task, trial = examiner.task, verdict.trial
    if verdict.outcome.kind != "value":
        return ""
    parts = []
    with suppress(Exception):  # a result that could be judged may still be too odd to draw
        if trial:
            parts.append(beside(*verdict.compared, task.tolerance, unique=not task.judge))
            parts += [printable(task.draw(trial))] if task.draw and trial.data else []
    with suppress(RecursionError):
        parts = parts or [f"got {printable(spell(verdict.outcome.value), 300)}"]
    return "\n\n".join(filter(None, parts))
