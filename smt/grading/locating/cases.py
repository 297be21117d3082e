"""Choose the public cases for a search, and have the student's code watched on the first few."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, zip_longest

from smt.grading.judging.checking import Examiner
from smt.grading.judging.verdicts import Finding, Verdict
from smt.grading.locating.evidence import MOST_CASES, SOME_CASES, Run
from smt.grading.running.program import HARMLESS

MOST_WORK = 20_000  # of a case that is small enough to be run so often
SOME_WORK = 4_000  # in which an endless loop shows
WATCHED = 8  # failing cases, and as many passing ones


def small_cases(examiner: Examiner) -> tuple[list[Run], list[Run]]:
    """Return the failing and the passing cases, from each check in turn and of mixed sizes."""
    findings = examiner.public()
    own = [finding for finding in findings if not finding.rule]
    for preferred in [finding for finding in own if finding.check.shrinks], own:
        if any(finding.failures for finding in preferred):
            findings = preferred
            break
    failing, passing = [], []
    for finding in findings:
        verdicts = [*finding.verdicts, *after_a_loop(examiner, finding)]
        runs = [small(examiner, finding, v) for v in verdicts if is_small(finding, v)]
        failing.append(mixed([run for run in runs if run.failed]))
        passing.append(mixed([run for run in runs[::-1] if not run.failed]))  # large ones say most
    return in_turn(*failing), in_turn(*passing)


def after_a_loop(examiner: Examiner, finding: Finding) -> Iterator[Verdict]:
    """An endless loop ends a check, but one failing case says little. Try the next few."""
    if finding.failures and finding.verdicts[-1].outcome.kind == "lines" and not finding.rule:
        rest = examiner.key.cases(examiner.task, finding.check)[len(finding.verdicts) :]
        for drawn in rest[: SOME_CASES * finding.check.shrinks]:
            request = examiner.request(finding.check, drawn, finding.lending)
            (outcome,) = examiner.runner.run([request._replace(lines=SOME_WORK)])
            yield examiner.judge(drawn, outcome)
            if outcome.kind not in (*HARMLESS, "lines"):
                return


def mixed(runs: list[Run]) -> list[Run]:
    return runs[0::3] + runs[1::3] + runs[2::3]


def is_small(finding: Finding, verdict: Verdict) -> bool:
    if verdict.outcome.kind == "lines":  # an endless loop
        return finding.check.shrinks
    return verdict.outcome.kind in HARMLESS and verdict.outcome.lines <= MOST_WORK


def small(examiner: Examiner, finding: Finding, verdict: Verdict) -> Run:
    """Many edits loop for ever, so allow little more work than the case takes as it is."""
    request = examiner.request(finding.check, verdict.drawn, finding.lending)
    allowed = SOME_WORK if verdict.outcome.kind == "lines" else 1000 + 4 * verdict.outcome.lines
    return Run(request._replace(lines=allowed), verdict)


def large_cases(examiner: Examiner) -> list[Run]:
    """Return the cases that fail where no small one does, the least work first."""
    runs = [
        Run(examiner.request(finding.check, verdict.drawn, finding.lending), verdict)
        for finding in examiner.public()
        for verdict in finding.failures
        if verdict.outcome.kind in (*HARMLESS, "lines")
    ]
    return sorted(runs, key=lambda run: run.verdict.outcome.lines)


def observed(failing: list[Run], passing: list[Run], watch: Callable[[Run], Run]) -> list[Run]:
    """Return the cases in the order of their use: three that fail, and then both kinds in turn."""
    failed = [watch(run) for run in failing[:WATCHED]]
    if sum(run.failed for run in failed) <= len(failed) // 2:
        # Each passes when it runs alone, so what earlier calls leave behind must matter.
        calls = [run.request.call for run in failing]
        failed, failing, passing = [watch(after(calls, run)) for run in failing[:WATCHED]], [], []
    passed = [watch(run) for run in passing[:WATCHED]]
    if any(run.failed for run in passed):  # the excerpt lacks something that the file has
        return []
    failed, passed = [r for r in failed if r.failed], passed + [r for r in failed if not r.failed]
    runs = failed[:3] + in_turn(passed, failed[3:]) + in_turn(failing[WATCHED:], passing[WATCHED:])
    return runs[:MOST_CASES] if failed else []


def after(calls: Sequence[str], run: Run) -> Run:
    """Return a case that is run after some others, in the same copy of the definitions."""
    earlier = [*calls[-2:], calls[calls.index(run.request.call) - 1]]
    call = "[{}][-1]".format(", ".join(f"({call})" for call in [*earlier, run.request.call]))
    return run._replace(request=run.request._replace(call=call, lines=MOST_WORK))


def in_turn(*lists: Iterable[Run]) -> list[Run]:
    return [run for run in chain.from_iterable(zip_longest(*lists)) if run]
