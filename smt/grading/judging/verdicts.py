"""How one case went, and how one check went."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from smt.grading.judging.conduct import Rule
from smt.grading.judging.key import Drawn
from smt.grading.running.program import Outcome
from smt.grading.tasks.sheet import Check, Trial


class Verdict(NamedTuple):
    """`complaint` is None if the case passed. There is a `trial` if the result could be read."""

    drawn: Drawn
    outcome: Outcome
    complaint: str | None
    trial: Trial | None = None

    @property
    def compared(self) -> tuple[Any, Any]:
        """Of the expected result and the student's, the part that the case is about."""
        assert self.trial
        part = self.drawn.case.part or (lambda result: result)
        return part(self.trial.expected), part(self.trial.got)


@dataclass
class Finding:
    """How one check went. With no verdicts, it was skipped."""

    check: Check
    verdicts: list[Verdict] = field(default_factory=list)
    lending: tuple[str, ...] = ()  # the earlier tasks that ours stood in for
    hidden: bool = False
    rule: Rule | None = None  # if the check is of a rule that holds for every task

    @property
    def failures(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.complaint]

    @property
    def passed(self) -> bool:
        return bool(self.verdicts) and not self.failures
