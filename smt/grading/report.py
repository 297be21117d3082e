"""From findings to a report: the points of each task, and what to tell the student."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from importlib import import_module
from textwrap import fill, indent
from typing import Any, Self

from smt.grading.checking import Examiner, Finding, Verdict
from smt.grading.config import Config
from smt.grading.drawing import beside, spell
from smt.grading.key import key_for
from smt.grading.plain import printable
from smt.grading.program import REASONS
from smt.grading.sandbox import Sandbox
from smt.grading.sheet import Sheet, Task

LONGEST_CALL = 1500


@dataclass
class Mark:
    """One task's result. The field names are those of Gradescope's tests."""

    name: str
    number: str
    max_score: float
    bonus: bool
    score: float = 0.0
    status: str = "failed"
    output: str = ""
    mistake: str | None = None
    started: bool = True


@dataclass
class Report:
    """`problem` is why no task could run. `challenge` is a score, if there was an entry."""

    sheet: int
    tests: list[Mark]
    hidden: bool  # whether hidden cases were run too
    problem: str = ""
    notes: list[str] = field(default_factory=list)
    challenge: float | None = None

    @property
    def score(self) -> float:
        return round(sum(mark.score for mark in self.tests if not mark.bonus), 2)

    @property
    def max_score(self) -> float:
        return round(sum(mark.max_score for mark in self.tests if not mark.bonus), 2)

    @property
    def bonus(self) -> float:
        return round(sum(mark.score for mark in self.tests if mark.bonus), 2)

    @property
    def passed(self) -> bool:
        """Whether every task passed. Bonus tasks count only where there is nothing else."""
        required = [mark for mark in self.tests if not mark.bonus] or self.tests
        return all(mark.status == "passed" for mark in required)

    def to_json(self) -> dict[str, Any]:
        totals = {"score": self.score, "max_score": self.max_score, "bonus": self.bonus}
        return totals | asdict(self)

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> Self:
        stored = {name: values[name] for name in cls.__dataclass_fields__}
        return cls(**{**stored, "tests": [Mark(**mark) for mark in values["tests"]]})


def blank_report(
    sheet: Sheet, config: Config, tasks: Sequence[Task], hidden: bool, problem: str = ""
) -> Report:
    """Return a report with no points yet."""
    numbers = {task.name: f"{sheet.number}.{n}" for n, task in enumerate(sheet.tasks, 1)}
    marks = [Mark(t.name, numbers[t.name], config.worth(sheet, t), t.bonus) for t in tasks]
    return Report(sheet.number, marks, hidden, problem)


def check_solution(
    sheet: Sheet, source: str, config: Config, secret: str | None = None, only: Task | None = None
) -> Report:
    """Check a solution on the public cases and, given the secret seed, on hidden ones too."""
    tasks = [only] if only else sheet.tasks
    report = blank_report(sheet, config, tasks, secret is not None)
    with Sandbox(sheet, source, config.limits) as sandbox:
        if (loaded := sandbox.load()).kind != "value":
            problem = f"{sheet.module}.py cannot be imported. {REASONS[loaded.kind]}"
            report.problem = f"{problem}\n{loaded.detail}".strip()
            return report
        first = Examiner(key_for(sheet.number), tasks[0], sandbox, config.limits)
        examiners = [replace(first, task=task) for task in tasks]
        found = [examiner.public() for examiner in examiners]
        # All that will be shown is settled before the first hidden input enters the process, so
        # that no later result or exception can carry one out.
        stories = list(map(tell, examiners, found))
        for examiner, findings, story, mark in zip(
            examiners, found, stories, report.tests, strict=True
        ):
            if secret is not None:
                findings = [examiner.examine(f.check, secret) if f.passed else f for f in findings]
            fill_in(mark, examiner, findings, story)
    return report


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
