"""From a task's findings to its points, and to what the student is told."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from textwrap import fill, indent

from smt.grading.feedback.drawing import beside, spell
from smt.grading.feedback.marks import Mark
from smt.grading.judging.checking import Examiner, Finding, Verdict
from smt.grading.running.plain_data import printable
from smt.grading.running.program import REASONS

LONGEST_CALL = 1500


def fill_in(mark: Mark, examiner: Examiner, findings: Sequence[Finding], story: str) -> None:
    earned = sum(finding.check.share for finding in findings if finding.passed)
    mark.score = round(mark.max_score * earned / sum(f.check.share for f in findings), 2)
    mark.status = "passed" if all(finding.passed for finding in findings) else "failed"
    mark.started = findings[0].hidden or findings[0].verdicts[-1].outcome.kind != "unwritten"
    if not mark.started:
        mark.output = REASONS["unwritten"]
        return
    listed = mark.status == "failed" and (len(findings) > 1 or findings[0].hidden)
    parts = ["\n".join(map(summary, findings)) if listed else "", story]
    if lent := [f.verdicts[0].drawn.case.lends for f in findings if f.lending and f.passed]:
        names = " and ".join(lent[0])
        parts.append(
            f"It fails with your {names}, but works with ours, so that costs nothing here."
        )
    if mistake := examiner.diagnose(findings):
        mark.mistake = mistake.name
        parts.append(fill(f"Hint ({mistake.name}): {mistake.hint}", 92))
    mark.output = "\n\n".join(filter(None, parts))


def summary(finding: Finding) -> str:
    """Say how a check went. Of a hidden case, nothing is told but the kind of failure."""
    name, failures = finding.check.name, finding.failures
    if not failures:
        return f"{'passed ' if finding.passed else 'skipped'}  {name}"
    if not finding.hidden:
        return f"FAILED   {name}"
    reason = REASONS.get(failures[0].outcome.kind, "The result is wrong.")
    return f"FAILED   {name}: the public cases pass, but not all hidden ones. {reason}"


def tell(examiner: Examiner, findings: Sequence[Finding]) -> str:
    """Show the smallest public case that the first failing check fails."""
    finding = next((finding for finding in findings if finding.failures), None)
    if finding is None:
        return ""
    verdict = examiner.smallest(finding)
    call, outcome = verdict.drawn.case.call, verdict.outcome
    heading = "The smallest failing input" if finding.check.shrinks else "The input"
    imports = examiner.key.sheet.imports(call)
    toys = [getattr(import_module(m), n) for m in imports if m.endswith("toys") for n in imports[m]]
    sections = {
        f"{heading}:": printable(call, LONGEST_CALL),
        "Our helpers in it:": "\n".join(
            f"{toy.__name__}: {toy.__doc__.splitlines()[0]}" for toy in toys
        ),
        printable(verdict.complaint or ""): outcome.detail or comparison(examiner, verdict),
        "It printed:": outcome.printed.rstrip(),
    }
    if len(call) <= LONGEST_CALL:
        lines = [f"from {module} import {', '.join(names)}" for module, names in imports.items()]
        paste = "; ".join([*lines, f"print({call})"])
        sections["To see it yourself, start python beside your file and paste:"] = paste
    shown = [(h, body) for h, body in sections.items() if body or not h.endswith(":")]
    return "\n".join(f"{heading}\n{indent(body, '    ')}".rstrip() for heading, body in shown)


def comparison(examiner: Examiner, verdict: Verdict) -> str:
    task, trial = examiner.task, verdict.trial
    if verdict.outcome.kind != "value":
        return ""
    with suppress(Exception):  # a result that could be judged may still be too odd to draw
        if trial:
            parts = [beside(trial.expected, trial.got, task.tolerance, unique=not task.judge)]
            parts += [printable(task.draw(trial))] if task.draw and verdict.drawn.case.data else []
            return "\n\n".join(parts)
    with suppress(RecursionError):
        return f"got {printable(spell(verdict.outcome.value), 300)}"
    return ""
