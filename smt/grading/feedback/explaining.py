"""From a task's findings to its points, and to what the student is told."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from textwrap import fill, indent

from smt.grading.feedback.drawing import beside, spell
from smt.grading.feedback.hints.choosing import breach, hints_for
from smt.grading.feedback.marks import Mark
from smt.grading.judging.checking import Examiner, Finding, Verdict
from smt.grading.judging.conduct import PRICE, UNCHANGED
from smt.grading.judging.exhibits import Exhibit, exhibit
from smt.grading.running.plain_data import printable
from smt.grading.running.program import REASONS

LONGEST_CALL, WIDTH = 1500, 92
PASTE = "To see it yourself, start python beside your file and paste:"


def tell(examiner: Examiner, findings: Sequence[Finding]) -> list[Exhibit]:
    """Find an input to show for each public check that failed."""
    exhibits: list[Exhibit] = []
    for finding in findings:
        if finding.failures and is_started(findings):
            exhibits.append(exhibit(examiner, finding, exhibits))
    return exhibits


def is_started(findings: Sequence[Finding]) -> bool:
    return findings[0].hidden or findings[0].verdicts[-1].outcome.kind != "unwritten"


def fill_in(
    mark: Mark, examiner: Examiner, findings: Sequence[Finding], exhibits: Sequence[Exhibit]
) -> None:
    earned = sum(f.check.share for f in findings if f.passed) / sum(f.check.share for f in findings)
    mark.score = round(mark.max_score * earned * (1 - PRICE * any(f.rule for f in findings)), 2)
    mark.status = "passed" if all(finding.passed for finding in findings) else "failed"
    mark.started = is_started(findings)
    if not mark.started:
        mark.output = REASONS["unwritten"]
        return
    listed = mark.status == "failed" and (len(findings) > 1 or findings[0].hidden)
    parts = ["\n".join(map(summary, findings)) if listed else ""]
    for n, shown in enumerate(exhibits):
        name = f"--- {shown.finding.check.name} ---\n" * (len(exhibits) > 1)
        parts.append(name + story(examiner, shown, exhibits[:n]))
    hints = hints_for(examiner, examiner.public() if exhibits else findings, exhibits)
    mark.mistake = hints[0].name if hints else None
    remarks = [borrowing(findings, exhibits), *(f"Hint ({h.name}): {h.text}" for h in hints)]
    mark.output = "\n\n".join(filter(None, [*parts, *(fill(printable(r), WIDTH) for r in remarks)]))


def summary(finding: Finding) -> str:
    """Say how a check went. Of a hidden case, nothing is told but the kind of failure."""
    name, failures = finding.check.name, finding.failures
    if not failures:
        return f"{'passed ' if finding.passed else 'skipped'}  {name}"
    if not finding.hidden:
        return f"FAILED   {name}" + " (a rule of every sheet)" * bool(finding.rule)
    reason = REASONS.get(failures[0].outcome.kind, "The result is wrong.")
    return f"FAILED   {name}: the public cases pass, but not all hidden ones. {reason}"


def borrowing(findings: Sequence[Finding], exhibits: Sequence[Exhibit]) -> str:
    """Say what the faults of other tasks cost here."""
    if leaning := " and ".join(dict.fromkeys(name for e in exhibits for name in e.leans_on)):
        return (
            f"This calls your {leaning}, which is wrong too, and ours could not stand in for those "
            "calls. That may be what costs points here, so mend it first."
        )
    if not (lent := " and ".join(dict.fromkeys(name for f in findings for name in f.lending))):
        return ""
    if all(finding.passed for finding in findings):
        return f"It fails with your {lent}, but works with ours, so that costs nothing here."
    return f"Your {lent} is wrong too, so ours stood in for it where it could."


def story(examiner: Examiner, shown: Exhibit, earlier: Sequence[Exhibit]) -> str:
    """Show a failing input, what came of it, and how to run it."""
    sheet, (finding, verdict, *_) = examiner.key.sheet, shown
    call, outcome = verdict.drawn.case.call, verdict.outcome
    if same := [e for e in earlier if e.verdict.drawn.case.call == call]:
        return f"It fails on the same input as in {same[0].finding.check.name!r}."
    smallest = finding.check.shrinks and not finding.rule and not verdict.drawn.case.question
    asked = verdict.drawn.case.question if finding.rule is UNCHANGED else call
    known = " ".join(e.verdict.drawn.case.call for e in earlier)
    imports = sheet.imports(asked)
    toys = [getattr(import_module(m), n) for m in imports if m.endswith("toys") for n in imports[m]]
    complaint, detail = breach(examiner, shown), outcome.detail or comparison(examiner, verdict)
    if finding.rule is UNCHANGED and detail.startswith("AssertionError: "):
        complaint, detail = detail.removeprefix("AssertionError: "), ""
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
