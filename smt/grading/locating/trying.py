"""The grader's end of `probing`: ask for each step, judge it, and count its effort."""

from collections.abc import Iterable, Sequence
from typing import Any

from smt.grading.judging.checking import Examiner
from smt.grading.locating.cases import MOST_WORK, SOME_WORK, large_cases, observed, small_cases
from smt.grading.locating.comparing import Result, Yardstick
from smt.grading.locating.evidence import Evidence, Line, Proposal, Run, Variant
from smt.grading.running.program import Outcome, Request

PER_EDIT, PER_VERDICT, PER_LEAF = 60, 120, 4  # in `probing`'s units


class ProbeError(Exception):
    """An edit cost the student's process its life, or the time is up."""


class Trials:
    """Gathers `evidence` on one failed task. Effort is counted, not timed, to be repeatable."""

    def __init__(self, examiner: Examiner, effort: float) -> None:
        self.examiner, self.evidence, self.left = examiner, Evidence(), effort
        self.yardsticks: list[Yardstick] = []

    def ask(self, request: Request, *probe: Any) -> Any:
        (outcome,) = self.examiner.runner.run([request._replace(probe=probe)])
        if outcome.kind != "value":
            raise ProbeError(outcome.detail)
        return outcome.value

    def observe(self) -> None:
        """Find the lines that failing cases run, outside the other tasks that pass."""
        examiner, evidence = self.examiner, self.evidence
        failing, passing = small_cases(examiner)
        if not (failing := failing or large_cases(examiner)[:1]):
            return
        calls = [run.request.call for run in failing[:5] + passing[:5]]
        others = [task.name for task in examiner.key.sheet.tasks if task != examiner.task]
        outline = self.ask(failing[0].request, "begin", calls, examiner.task.name, others)
        evidence.runs = observed(failing, passing, self.watch)
        self.yardsticks = [Yardstick(run.verdict) for run in evidence.runs]
        evidence.results[()] = {n: each.unchanged for n, each in enumerate(self.yardsticks)}
        reached = {line for run in evidence.runs if run.failed for line in run.lines}
        for line, owner, nodes, users in sorted(entry for entry in outline if entry[0] in reached):
            passes = {name: not examiner.fails(name, None) for name in users if name in others}
            if not passes.get(owner):
                evidence.lines[line] = Line(nodes, list(passes.values()))

    def watch(self, run: Run) -> Run:
        """Watching is slow, so of a large case only the beginning is seen."""
        work = run.verdict.outcome.lines
        is_large = work > MOST_WORK and run.request.lines != SOME_WORK
        request = run.request._replace(lines=SOME_WORK) if is_large else run.request
        kind, value, spent, effort, lines, raised_at = self.ask(request, "watch")
        self.left -= max(spent, 0)
        if is_large:
            return run._replace(effort=effort * work / SOME_WORK, lines=lines)
        verdict = self.examiner.judge(run.verdict.drawn, Outcome(kind, value, lines=work))
        return Run(request, verdict, effort, lines, raised_at)

    def proposed(self, lines: list[int], dearest: float) -> list[Variant]:
        proposals, known = self.evidence.proposals, len(self.evidence.proposals)
        new = self.ask(self.evidence.runs[0].request, "propose", lines, dearest)
        proposals += [Proposal(int(line), slip, float(cost)) for line, slip, cost in new]
        self.left -= PER_EDIT * len(new)
        return [(n,) for n in range(known, len(proposals))]

    def attempt(self, variants: Sequence[Variant], cases: Iterable[int]) -> None:
        """Run these variants on these cases, unless that is done."""
        results = self.evidence.results
        for n in cases:
            if untried := [variant for variant in variants if n not in results[variant]]:
                effort, groups = self.ask(self.evidence.runs[n].request, "attempt", untried)
                judging = PER_VERDICT + PER_LEAF * len(self.yardsticks[n].expected)
                self.left -= max(effort, 0) + 3 * PER_VERDICT + judging * len(groups)
                for variant in untried:
                    results[variant][n] = Result(0, True)
                for kind, value, positions in groups:
                    result = self.judged(self.yardsticks[n], Outcome(kind, value))
                    for position, work in positions:
                        results[untried[position]][n] = result._replace(work=work)

    def judged(self, yardstick: Yardstick, outcome: Outcome) -> Result:
        own = yardstick.own
        if (outcome.kind, outcome.value) == (own.outcome.kind, own.outcome.value):
            return yardstick.unchanged
        return yardstick.measure(self.examiner.judge(own.drawn, outcome))
