"""A solution's marks, task by task, as plain data that can be stored."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Self

from smt.grading.config import Config
from smt.grading.tasks.sheet import Sheet, Task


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
    suspects: list[int] = field(default_factory=list)  # lines of the solution, the likeliest first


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
        stored = {name: values[name] for name in cls.__dataclass_fields__ if name in values}
        return cls(**{**stored, "tests": [Mark(**mark) for mark in values["tests"]]})


def blank_report(
    sheet: Sheet, config: Config, tasks: Sequence[Task], hidden: bool, problem: str = ""
) -> Report:
    """Return a report with no points yet."""
    numbers = {task.name: f"{sheet.number}.{n}" for n, task in enumerate(sheet.tasks, 1)}
    marks = [Mark(t.name, numbers[t.name], config.worth(sheet, t), t.bonus) for t in tasks]
    return Report(sheet.number, marks, hidden, problem)
