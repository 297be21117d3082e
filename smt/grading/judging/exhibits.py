"""The failing input that a student is shown. It is tried afresh, so that it fails for them too."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import Drawn
from smt.grading.judging.verdicts import Finding, Verdict
from smt.grading.running.program import HARMLESS

T = TypeVar("T")
TRIES = 8  # other inputs, in each way
REPEATS = 3  # so that a solution which rolls its own dice is not taken for one that keeps state


class Exhibit(NamedTuple):
    """A failed check, an input that fails it, and what was learnt in trying that."""

    finding: Finding
    verdict: Verdict
    stateful: bool = False  # an input that had failed passes in a solution that is loaded anew
    leans_on: tuple[str, ...] = ()  # other tasks that are wrong, and whose code ran
    repeatable: bool = True


def exhibit(examiner: Examiner, finding: Finding, earlier: Sequence[Exhibit] = ()) -> Exhibit:
    smallest = examiner.smallest(finding, [shown.verdict.drawn for shown in earlier])
    # What is costly is not seen again, unless an earlier failure may have left something behind.
    costly = ["time", "memory", "crash", *["lines"] * (not finding.check.shrinks)]
    if smallest.outcome.kind in costly and not (earlier and finding.check.shrinks):
        return Exhibit(finding, smallest)
    others = [task.name for task in examiner.key.sheet.tasks if task is not examiner.task]

    def afresh(drawn: Drawn, lending: bool = True) -> Verdict:
        request = examiner.request(finding.check, drawn, finding.lending if lending else ())
        lent = {**dict.fromkeys(others, ("[]", "[]")), **request.lent}  # only to see who is called
        (outcome,) = examiner.runner.run([request._replace(lent=lent, fresh=True)])
        return examiner.judge(drawn, outcome)

    cases = [] if finding.rule else examiner.key.cases(examiner.task, finding.check)
    for drawn in candidates(smallest.drawn, finding, cases):
        verdict = afresh(drawn)
        if verdict.complaint and (not finding.lending or afresh(drawn, False).complaint):
            called = [name for name in others if name in verdict.outcome.called]
            wrong = tuple(name for name in called if examiner.fails(name, None))
            again = (afresh(smallest.drawn).complaint for _ in range(REPEATS))
            return Exhibit(finding, verdict, drawn is not smallest.drawn and not any(again), wrong)
        if verdict.outcome.kind not in HARMLESS:
            break
    return Exhibit(finding, smallest, repeatable=False)


def spread(items: Sequence[T]) -> Sequence[T]:
    return items[:: len(items) // TRIES + 1]


def candidates(smallest: Drawn, finding: Finding, cases: Sequence[Drawn]) -> Iterator[Drawn]:
    """Yield the smallest input, then other failing ones, and then failing ones after another."""
    first = finding.failures[0].drawn
    yield smallest
    yield from (verdict.drawn for verdict in spread(finding.failures))
    # The first to fail did so after all that came before it, which is how a stale cache shows.
    earlier = cases[: cases.index(first)] if cases else []
    for then, befores in (smallest, [smallest, *spread(cases)]), (first, earlier):
        for before in befores:
            yield then.asked_as(f"[({before.case.call}), ({then.case.call})][-1]")
