"""Check a solution: run the cases, judge the results, shrink a failure and name the mistake."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol

from smt.grading.config import Limits
from smt.grading.judging.key import Drawn, Key
from smt.grading.running.plain_data import same
from smt.grading.running.program import HARMLESS, REASONS, Outcome, Request
from smt.grading.tasks.sheet import Check, Mistake, Task, Trial

# Shrinking stops after so many tries or lines. Neither is a time, so feedback is repeatable too.
SHRINKING_TRIES, SHRINKING_LINES = 250, 1_000_000
AGREEMENT = 0.7  # of the cases that either gets wrong; ties may account for the rest


class Runner(Protocol):
    """A `Sandbox`, or a `Program` for code that can be trusted."""

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]: ...


class Verdict(NamedTuple):
    """`complaint` is None if the case passed. There is a `trial` if the result could be read."""

    drawn: Drawn
    outcome: Outcome
    complaint: str | None
    trial: Trial | None = None


@dataclass
class Finding:
    """How one check went. With no verdicts, it was skipped."""

    check: Check
    verdicts: list[Verdict] = field(default_factory=list)
    lending: bool = False
    hidden: bool = False

    @property
    def failures(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.complaint]

    @property
    def passed(self) -> bool:
        return bool(self.verdicts) and not self.failures


@dataclass(frozen=True)
class Examiner:
    """Examines one task of one solution."""

    key: Key
    task: Task
    runner: Runner
    limits: Limits
    # What is known of the solution so far, which the examiners of its tasks may share.
    found: dict[tuple[str, str, str | None], Finding] = field(default_factory=dict)

    def public(self) -> list[Finding]:
        findings = [Finding(check) for check in self.task.checks]
        for position, check in enumerate(self.task.checks):
            findings[position] = finding = self.examine(check)
            if finding.verdicts[-1].outcome.kind not in (*HARMLESS, "unwritten"):
                break
        return findings

    def examine(self, check: Check, secret: str | None = None) -> Finding:
        """Run a check's cases. If some fail, and so does a task that they build on, lend ours."""
        if (name := (self.task.name, check.name, secret)) not in self.found:
            cases = self.key.cases(self.task, check, secret)
            finding = Finding(check, self.verdicts(check, cases, False), False, secret is not None)
            if finding.failures and any(self.fails(task, secret) for task in cases[0].case.lends):
                finding.verdicts, finding.lending = self.verdicts(check, cases, True), True
            self.found[name] = finding
        return self.found[name]

    def fails(self, name: str, secret: str | None) -> bool:
        other = replace(self, task=self.key.sheet.task(name))
        seeds = dict.fromkeys([None, secret])
        return any(other.examine(c, seed).failures for seed in seeds for c in other.task.checks)

    def verdicts(self, check: Check, cases: Sequence[Drawn], lending: bool) -> list[Verdict]:
        lines = int(check.lines * self.limits.work)
        requests = [Request(c.call, lines, self.key.lent(c) if lending else {}) for c, _ in cases]
        return list(map(self.judge, cases, self.runner.run(requests)))

    def judge(self, drawn: Drawn, outcome: Outcome) -> Verdict:
        task, case = self.task, drawn.case
        if outcome.kind != "value":
            return Verdict(drawn, outcome, REASONS[outcome.kind])
        expected, aid = task.read(self.key.value(case.call)), self.key.value(case.aid)
        try:
            trial = Trial(case.data, task.read(outcome.value), expected, aid)
            if task.judge:
                return Verdict(drawn, outcome, task.judge(trial), trial)
            right = same(trial.got, expected, task.tolerance)
            return Verdict(drawn, outcome, None if right else "The result is wrong.", trial)
        except Exception:  # the result may be any plain value at all
            return Verdict(drawn, outcome, f"The result should be {task.returns}.")

    def smallest(self, finding: Finding) -> Verdict:
        """Return the simplest case that can be found to fail in the same way as the first."""
        best, check = finding.failures[0], finding.check
        if not check.shrinks or best.outcome.kind not in (*HARMLESS, "lines"):
            return best
        tried: set[str] = set()
        lines = 0
        while True:
            for drawn in self.key.smaller(self.task, check, best.drawn):
                if len(tried) >= SHRINKING_TRIES or lines >= SHRINKING_LINES:
                    return best
                if drawn.case.call not in tried:
                    tried.add(drawn.case.call)
                    (verdict,) = self.verdicts(check, [drawn], finding.lending)
                    lines += verdict.outcome.lines
                    if verdict.complaint and verdict.outcome.kind == best.outcome.kind:
                        best = verdict
                        break
            else:
                return best

    def diagnose(self, findings: Sequence[Finding]) -> Mistake | None:
        """Return the known mistake that gives the same results: on all checks, or else on one."""
        failed = [finding for finding in findings if finding.failures]
        mistakes = self.key.mistakes(self.task)
        for scope in [findings, *([finding] for finding in failed)] if failed else []:
            agreements = [self.agreement(mistake, scope) for mistake in mistakes]
            if agreements and max(agreements) >= AGREEMENT:
                return mistakes[agreements.index(max(agreements))]
        return None

    def agreement(self, mistake: Mistake, findings: Sequence[Finding]) -> float:
        """Of the cases that the solution or the mistake fails, return the share failed alike."""

        def mistaken(check: Check, verdict: Verdict) -> Verdict:
            return self.judge(verdict.drawn, self.key.mistaken(mistake, check, verdict.drawn.case))

        runs = [(finding.check, verdict) for finding in findings for verdict in finding.verdicts]
        failures = [(check, verdict) for check, verdict in runs if verdict.complaint]
        alike = sum(self.alike(verdict, mistaken(check, verdict)) for check, verdict in failures)
        if alike < AGREEMENT * len(failures):
            return 0.0
        others = sum(bool(mistaken(c, v).complaint) for c, v in runs if not v.complaint)
        return alike / (len(failures) + others)

    def alike(self, a: Verdict, b: Verdict) -> bool:
        def result(verdict: Verdict) -> Any:
            return verdict.outcome.kind, verdict.complaint, verdict.trial and verdict.trial.got

        try:
            return same(result(a), result(b), self.task.tolerance)
        except OverflowError:
            return False
