"""Find the known mistakes, alone or in pairs, that give the same results as a solution."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import TYPE_CHECKING, Any

from smt.grading.judging.key import Drawn
from smt.grading.judging.verdicts import Finding, Verdict
from smt.grading.running.plain_data import same
from smt.grading.running.program import raised
from smt.grading.tasks.sheet import Check, Mistake

if TYPE_CHECKING:
    from smt.grading.judging.checking import Examiner

# Of the cases that either gets wrong, this share must be wrong alike. Where several results are
# right, ties account for more of the rest.
AGREEMENT, AGREEMENT_WITH_TIES = 0.9, 0.7
EVIDENCE = 3  # cases that must speak for a mistake, if it does not explain everything
OVERLAP = 8  # cases on which two mistakes are run together

Run = tuple[Check, Verdict]


class Catalogue:
    """One task's known mistakes."""

    def __init__(self, examiner: "Examiner") -> None:
        self.examiner, self.key, self.task = examiner, examiner.key, examiner.task
        self.mistakes = self.key.mistakes(self.task)
        self.least = AGREEMENT_WITH_TIES if self.task.judge else AGREEMENT
        self.judged: dict[tuple[str, ...], Verdict] = {}

    def matching(self, findings: Sequence[Finding], shown: Sequence[Verdict] = ()) -> list[Mistake]:
        """Return one mistake or two that explain all checks, or else those that explain one.

        What their hints claim is true of the findings, and of the results that are `shown`.
        """
        runs = runs_of(findings)
        if not any(verdict.complaint for _, verdict in runs):
            return []
        results = [*shown, *(verdict for _, verdict in runs)]
        tenable = [mistake for mistake in self.mistakes if is_tenable(mistake, results)]
        alone, agreement = self.best(tenable, runs)
        if agreement == 1:
            return alone
        suspected = list(self.suspected(runs))
        pairs = (p for p in combinations(suspected, 2) if self.explain(p, findings))
        if pair := next(pairs, None):
            return [mistake for mistake in pair if mistake in tenable]
        if not alone and len(findings) > 1:
            # A mistake that fails where the solution passes is not its mistake, however alike.
            possible = [mistake for mistake in tenable if mistake in suspected]
            for finding in findings:
                if len(finding.failures) >= EVIDENCE:
                    found, agreement = self.best(possible, runs_of([finding]))
                    alone += [m for m in found if agreement == 1 and m not in alone]
        return alone[:2]

    def best(self, mistakes: Sequence[Mistake], runs: Sequence[Run]) -> tuple[list[Mistake], float]:
        agreements = [self.agreement(mistake, runs) for mistake in mistakes]
        if (most := max(agreements, default=0)) < self.least:
            return [], 0
        return [mistakes[agreements.index(most)]], most

    def agreement(self, mistake: Mistake, runs: Sequence[Run]) -> float:
        """Of the cases that the solution or the mistake fails, return the share failed alike."""
        failures, unlike = sum(bool(verdict.complaint) for _, verdict in runs), 0
        alike = failures
        for check, verdict in runs:
            if not self.alike(verdict, self.made([mistake], check, verdict.drawn)):
                alike, unlike = alike - bool(verdict.complaint), unlike + 1
                if alike < self.least * (alike + unlike):
                    return 0.0
        return alike / (alike + unlike)

    def suspected(self, runs: Sequence[Run]) -> Iterator[Mistake]:
        """Yield the mistakes that seldom go wrong where the solution is right."""
        passed = [(check, verdict.drawn) for check, verdict in runs if not verdict.complaint]
        for mistake in self.mistakes:
            wrong = (run for run in passed if self.made([mistake], *run).complaint)
            if not any(islice(wrong, EVIDENCE, None)):
                yield mistake

    def explain(self, pair: Sequence[Mistake], findings: Sequence[Finding]) -> bool:
        """The solution must go wrong as one does, where only one does, and else as both do."""
        speaking, unlike, failures = [0, 0], 0, sum(len(f.failures) for f in findings)
        for check, verdict in runs_of(findings):
            made = [self.made([mistake], check, verdict.drawn) for mistake in pair]
            wrong = [n for n in (0, 1) if made[n].complaint]
            if len(wrong) < 2 and not self.alike(verdict, made[wrong[0] if wrong else 0]):
                if (unlike := unlike + 1) > (1 - AGREEMENT) * failures * bool(self.task.judge):
                    return False
            elif len(wrong) == 1:
                speaking[wrong[0]] += 1
        if min(speaking) >= EVIDENCE:
            return True
        own = {verdict.drawn.case.call: verdict for _, verdict in runs_of(findings)}
        both = [(own.get(verdict.drawn.case.call), verdict) for verdict in self.together(pair)]
        return bool(both) and all(mine and self.alike(mine, verdict) for mine, verdict in both)

    def together(self, pair: Sequence[Mistake]) -> list[Verdict]:
        """Return what both at once make of public cases, unless one of them hides the other."""
        found, telling = [], 0
        checks = [check for check in self.task.checks if check.shrinks and self.key.combine(pair)]
        for check, drawn in [(c, d) for c in checks for d in self.key.cases(self.task, c)[::-1]]:
            each = [self.made([mistake], check, drawn) for mistake in pair]
            if all(verdict.complaint for verdict in each):
                found.append(self.made(pair, check, drawn))
                telling += not any(self.alike(found[-1], verdict) for verdict in each)
                if len(found) == OVERLAP:
                    break
        return found if telling >= 2 else []

    def made(self, mistakes: Sequence[Mistake], check: Check, drawn: Drawn) -> Verdict:
        name = *(mistake.name for mistake in mistakes), check.name, drawn.case.call
        if name not in self.judged:
            outcome = self.key.mistaken(mistakes, check, drawn.case)
            self.judged[name] = self.examiner.judge(drawn, outcome)
        return self.judged[name]

    def alike(self, a: Verdict, b: Verdict) -> bool:
        def result(verdict: Verdict) -> Any:
            if verdict.outcome.kind != "value":
                return verdict.outcome.kind, raised(verdict.outcome).partition(":")[0]
            return verdict.compared[1] if verdict.trial else verdict.outcome.value

        if not (a.complaint and b.complaint):
            return not (a.complaint or b.complaint)
        try:
            return same(result(a), result(b), self.task.tolerance)
        except (OverflowError, RecursionError):
            return False


def runs_of(findings: Sequence[Finding]) -> list[Run]:
    """Return the failures first. Large cases are costly, so they come late, and only if failed."""
    runs = [(f.check, v) for f in findings for v in f.verdicts if v.complaint or f.check.shrinks]
    return sorted(runs, key=lambda run: (not run[0].shrinks, not run[1].complaint))


def is_tenable(mistake: Mistake, verdicts: Sequence[Verdict]) -> bool:
    """Test what the hint claims on every result that the solution gave."""
    if not mistake.claim:
        return True
    claim = compile(mistake.claim, mistake.name, "eval")
    for verdict in verdicts:
        if verdict.outcome.kind in ("lines", "time"):
            continue
        names = verdict.trial._asdict() if verdict.trial else {}
        try:
            if not eval(claim, {**names, "right": not verdict.complaint, "same": same}):
                return False
        except Exception:  # there is no result, or it has another shape
            return False
    return True
