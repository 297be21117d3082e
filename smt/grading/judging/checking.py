"""Check a solution: run the cases, judge the results, and lend what earlier tasks get wrong."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from smt.grading.config import Limits
from smt.grading.judging.catalogue import Catalogue
from smt.grading.judging.conduct import CASES, RULES, Rule
from smt.grading.judging.key import Drawn, Key, draw
from smt.grading.judging.verdicts import Finding, Verdict
from smt.grading.running.plain_data import same
from smt.grading.running.program import HARMLESS, REASONS, Outcome, Request, raised
from smt.grading.tasks.dice import Dice
from smt.grading.tasks.sheet import Check, Mistake, Task, Trial

# Shrinking stops after so many tries or lines. Neither is a time, so feedback is repeatable too.
SHRINKING_TRIES, SHRINKING_LINES = 250, 1_000_000
WRONG = "The result is wrong."


class Runner(Protocol):
    """A `Sandbox`, or a `Program` for code that can be trusted."""

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]: ...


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
        """Return a finding for each of the task's checks, and for each rule that is broken."""
        findings = [Finding(check) for check in self.task.checks]
        for position, check in enumerate(self.task.checks):
            findings[position] = finding = self.examine(check)
            if finding.verdicts[-1].outcome.kind not in (*HARMLESS, "unwritten"):
                break
        passed = [finding.check for finding in findings if finding.passed]
        ran = [f.check for f in findings if f.verdicts and f.verdicts[-1].outcome.kind in HARMLESS]
        tried = [self.conduct(rule, ran if rule.proof else passed) for rule in RULES]
        return findings + [f for f in tried if f.failures and f.rule and self.is_fair(f.rule)]

    def examine(self, check: Check, secret: str | None = None) -> Finding:
        if (name := (self.task.name, check.name, secret)) not in self.found:
            self.found[name] = self.run(check, self.key.cases(self.task, check, secret), secret)
        return self.found[name]

    def conduct(self, rule: Rule, checks: Sequence[Check]) -> Finding:
        """Try a rule on some of the small cases of these checks."""
        if (name := (self.task.name, rule.name, None)) not in self.found:
            small, cases = [check for check in checks if check.shrinks], []
            for check in small:
                drawn = self.key.cases(self.task, check)
                drawn = drawn[:: max(len(drawn) * len(small) // CASES, 1)]
                # What is lent fits one case alone, so then no other can run beside it.
                others = drawn if self.examine(check).lending else drawn[1:] + drawn[:1]
                for one, other in zip(drawn, others, strict=True):
                    calls = one.case.call, other.case.call
                    call = rule.rewrite(self.key.sheet.number, self.task.name, *calls)
                    cases += [one.asked_as(call)] if call else []
            lines = 2 * max(check.lines for check in small or self.task.checks)
            check = replace(self.task.checks[0], name=rule.name, share=0, lines=lines)
            cases.sort(key=lambda drawn: drawn.dice.rank())
            finding = self.run(check, cases, None)
            verdicts = [v for v in finding.verdicts if raised(v.outcome).startswith(rule.proof)]
            self.found[name] = replace(finding, verdicts=verdicts, rule=rule)
        return self.found[name]

    def is_fair(self, rule: Rule) -> bool:
        """A rule does not hold where the model solution breaks it, say by sorting in place."""

        def kept() -> bool:
            model = Examiner(self.key, self.task, self.key.program(), Limits())
            return not model.conduct(rule, self.task.checks).failures

        return self.key.recall(f"{self.task.name}: {rule.name}", kept)

    def run(self, check: Check, cases: Sequence[Drawn], secret: str | None) -> Finding:
        """Run the cases. If some fail, and so does a task that they build on, lend ours."""
        finding = Finding(check, self.verdicts(check, cases), hidden=secret is not None)
        if finding.failures:
            finding.lending = tuple(t for t in cases[0].case.lends if self.fails(t, secret))
        if finding.lending:
            finding.verdicts = self.verdicts(check, cases, finding.lending)
        return finding

    def fails(self, name: str, secret: str | None) -> bool:
        """Say whether another task goes wrong, be it only through one that it calls in turn."""
        other = replace(self, task=self.key.sheet.task(name))
        if any(finding.failures or finding.lending for finding in other.public()):
            return True
        hidden = (other.examine(check, secret) for check in other.task.checks if secret is not None)
        return any(finding.failures or finding.lending for finding in hidden)

    def request(self, check: Check, drawn: Drawn, lending: Collection[str] = ()) -> Request:
        loans = self.key.lent(drawn.case) if lending else {}
        lent = {name: loan for name, loan in loans.items() if name in lending}
        return Request(drawn.case.call, int(check.lines * self.limits.work), lent)

    def verdicts(
        self, check: Check, cases: Sequence[Drawn], lending: Collection[str] = ()
    ) -> list[Verdict]:
        requests = [self.request(check, drawn, lending) for drawn in cases]
        return list(map(self.judge, cases, self.runner.run(requests)))

    def judge(self, drawn: Drawn, outcome: Outcome) -> Verdict:
        task, case = self.task, drawn.case
        if outcome.detail.startswith(f"NameError: name {task.name!r}"):  # not from their own line
            outcome = outcome._replace(kind="unwritten")
        if outcome.kind != "value":
            return Verdict(drawn, outcome, REASONS[outcome.kind])
        expected = task.read(self.key.value(case.question or case.call))
        aid = self.key.value(case.aid)
        try:
            trial = Trial(case.data, task.read(outcome.value), expected, aid)
            verdict = Verdict(drawn, outcome, None, trial)
            if task.judge:
                return verdict._replace(complaint=task.judge(trial))
            right = same(*verdict.compared, task.tolerance)
            return verdict if right else verdict._replace(complaint=WRONG)
        except Exception:  # the result may be any plain value at all
            return Verdict(drawn, outcome, f"The result should be {task.returns}.")

    def diagnose(self, findings: Sequence[Finding]) -> Mistake | None:
        """Return the known mistake that best explains these findings, if any does."""
        return next(iter(Catalogue(self).matching(findings)), None)

    def smallest(self, finding: Finding, shown: Sequence[Drawn] = ()) -> Verdict:
        """Return the simplest case that can be found to fail in the same way as the first.

        One that is `shown` for another check will do, if it is a case of this check too.
        """
        best, check = finding.failures[0], finding.check
        if finding.rule or not check.shrinks or best.outcome.kind not in (*HARMLESS, "lines"):
            return best
        for case, dice in shown:
            if (drawn := draw(check, Dice(dice.choices))).case.call == case.call:
                (verdict,) = self.verdicts(check, [drawn], finding.lending)
                if verdict.complaint:
                    return verdict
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
