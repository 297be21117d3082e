"""From a task's findings to its points, and to what the student is told."""

from collections.abc import Sequence
from dataclasses import replace
from textwrap import fill

from smt.grading.feedback.hints.choosing import breach, hints_for
from smt.grading.feedback.marks import Mark
from smt.grading.feedback.story import WIDTH, comparison, story
from smt.grading.judging.checking import Examiner
from smt.grading.judging.conduct import PRICE
from smt.grading.judging.exhibits import Exhibit, exhibit
from smt.grading.judging.verdicts import Finding
from smt.grading.running.plain_data import printable
from smt.grading.running.program import REASONS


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
    hints = hints_for(examiner, examiner.public() if exhibits else findings, exhibits)
    mark.mistake = hints[0].name if hints else None
    # A hint on how one result breaks a rule stands beside that result. The others come last.
    remarks = {hint.text: f"Hint ({hint.name}): {hint.text}" for hint in hints}
    known = ""
    for group in grouped(examiner, exhibits):
        names = "; ".join(shown.finding.check.name for shown in group)
        complaint = breach(examiner.task, group[0].verdict)
        told = story(examiner, group[0], remarks.pop(complaint, complaint), known)
        known += group[0].verdict.drawn.case.call + group[0].verdict.outcome.detail
        parts.append(f"--- {names} ---\n" * (len(exhibits) > 1) + told)
    closing = [borrowing(examiner, findings, exhibits), *remarks.values()]
    mark.output = "\n\n".join(filter(None, [*parts, *(fill(printable(r), WIDTH) for r in closing)]))


def grouped(examiner: Examiner, exhibits: Sequence[Exhibit]) -> list[list[Exhibit]]:
    """Gather the checks that fail on the same input in the same way."""
    groups: dict[tuple[str, str], list[Exhibit]] = {}
    for shown in exhibits:
        way = shown.verdict.drawn.case.call, comparison(examiner, shown.verdict)
        groups.setdefault(way, []).append(shown)
    return list(groups.values())


def summary(finding: Finding) -> str:
    """Say how a check went. Of a hidden case, nothing is told but the kind of failure."""
    name, failures = finding.check.name, finding.failures
    if not failures:
        return f"{'passed ' if finding.passed else 'skipped'}  {name}"
    if not finding.hidden:
        return f"FAILED   {name}" + " (a rule of every sheet)" * bool(finding.rule)
    reason = REASONS.get(failures[0].outcome.kind, "The result is wrong.")
    return f"FAILED   {name}: the public cases pass, but not all hidden ones. {reason}"


def borrowing(examiner: Examiner, findings: Sequence[Finding], exhibits: Sequence[Exhibit]) -> str:
    """Say what the faults of other tasks cost here."""
    if leaning := culprits(examiner, [name for shown in exhibits for name in shown.leans_on]):
        return (
            f"This calls your {leaning}, which is wrong too, and ours could not stand in for those "
            "calls. That may be what costs points here, so mend it first."
        )
    if not (lent := culprits(examiner, [name for finding in findings for name in finding.lending])):
        return ""
    if all(finding.passed for finding in findings):
        return f"It fails with your {lent}, but works with ours, so that costs nothing here."
    return f"Your {lent} is wrong too, so ours stood in for it where it could."


def culprits(examiner: Examiner, names: Sequence[str]) -> str:
    """Name these tasks or, for one that fails only through what it calls, those."""

    def roots(name: str) -> list[str]:
        findings = replace(examiner, task=examiner.key.sheet.task(name)).public()
        lent = [earlier for finding in findings for earlier in finding.lending]
        if not lent or any(finding.failures for finding in findings):
            return [name]
        return [root for earlier in dict.fromkeys(lent) for root in roots(earlier)]

    return " and ".join(dict.fromkeys(root for name in names for root in roots(name)))
