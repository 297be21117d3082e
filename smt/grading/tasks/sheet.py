"""What a sheet consists of, and how one is found in `exercises/`."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from runpy import run_path
from typing import Any, NamedTuple

from smt.core import SmtError
from smt.core.parsing import parse_python
from smt.corpus.resources import resource_folder
from smt.grading.tasks.dice import Dice


class Case(NamedTuple):
    """One input, as the Python expression that tries it: what runs is what a student can paste."""

    call: str
    data: Any = None  # whatever the task's `judge` and `draw` need to know of the input
    aid: str | None = None  # a second expression, which only the model solution evaluates
    # If the case fails, it is tried again with right answers for the earlier tasks that it may
    # call. For each of those: a list of argument tuples, or a double, which may be told `{aid}`.
    lends: Mapping[str, str] = {}
    part: Callable[[Any], Any] | None = None  # what is compared of the result, if not all
    question: str = ""  # if the grader has rewritten `call`: the first, whose result is still due


class Trial(NamedTuple):
    """A case's data, the student's result and the model's, both as `Task.read` gives them."""

    data: Any
    got: Any
    expected: Any
    aid: Any


class Breach(str):
    """A sentence on how a result breaks one of the hand-out's rules, and the mistake's name."""

    name: str

    def __new__(cls, name: str, fact: str) -> "Breach":
        breach = super().__new__(cls, fact)
        breach.name = name
        return breach


@dataclass(frozen=True)
class Check:
    """One kind of case. It earns its share of the task's points if every case passes."""

    name: str
    generate: Callable[[Dice], Case]
    share: int = 1
    cases: int = 50
    lines: int = 300_000  # how many of the student's lines may run for one case
    shrinks: bool = True  # not where the size is the point


@dataclass(frozen=True)
class Task:
    """A function or class to write. Its namesake in the module `home` is the model solution."""

    name: str
    home: str
    points: float
    checks: tuple[Check, ...]
    returns: str  # for the student whose result has another shape
    read: Callable[[Any], Any] = lambda result: result  # drops the differences that do not matter
    judge: Callable[[Trial], str | None] | None = None  # where several results are right
    draw: Callable[[Trial], str] | None = None
    adapt: Callable[[Any], Any] | None = None  # from any accepted result to the system's own type
    tolerance: float = 6e-4  # three decimals are enough
    bonus: bool = False
    rules: Callable[[Trial], Breach | None] | None = None  # explains a result that is wrong
    shown: str = "{}"  # what a student should print of a case's value


class Mistake(NamedTuple):
    """The model solution with the text `old` replaced by `new`; without `old`, `new` is added."""

    task: str
    name: str
    hint: str
    old: str
    new: str
    # What the hint says of the results, as an expression in a `Trial`'s fields and `right`. The
    # hint is shown only if this is true of each of the student's results.
    claim: str = ""


class Item(NamedTuple):
    """What a challenge's entry made of one sentence."""

    statistics: Sequence[float]  # these add up over the items
    output: str
    about: Sequence[tuple[str, str]]  # such as the source and the reference, each with its label


class Challenge(NamedTuple):
    """An open task. The student's `challenge` and the `baseline` are both called on the inputs.

    With `items` and `total`, a student is shown samples and an interval besides the score.
    """

    measure: str  # higher is better
    prepare: Callable[[Any], tuple[tuple[Any, ...], Any]]  # from `Material` to inputs and truth
    score: Callable[[Any, Any], float]  # from a plain result and the truth
    baseline: Callable[..., Any]
    items: Callable[[Any, Any], list[Item]] | None = None  # from the same
    total: Callable[[Any], float] | None = None  # from summed statistics to the score


@dataclass(frozen=True)
class Sheet:
    """`packages` solve the sheet, so all their functions are withheld, except those `given`."""

    number: int
    title: str
    packages: tuple[str, ...]
    given: tuple[str, ...]  # "module" or "module:name"
    scope: Mapping[str, str]  # for each module, the names in it that cases may use
    tasks: tuple[Task, ...]
    spoilers: tuple[str, ...] = ()  # what else would give the sheet away

    def __post_init__(self) -> None:
        object.__setattr__(self, "scope", {**self.scope, "smt.grading.tasks.watching": "watching"})

    @property
    def module(self) -> str:
        """The name of the student's file, without `.py`."""
        return f"sheet{self.number}"

    @property
    def folder(self) -> Path:
        return sheet_folders()[self.number]

    def task(self, wanted: str) -> Task:
        """Return a task by its name or its number."""
        for number, task in enumerate(self.tasks, 1):
            if wanted in (task.name, str(number), f"{self.number}.{number}"):
                return task
        names = ", ".join(task.name for task in self.tasks)
        raise SmtError(f"Sheet {self.number} has no task {wanted!r}. Choose from {names}.")

    def imports(self, call: str) -> dict[str, list[str]]:
        """Return the names that a case uses, by module."""
        used = {node.id for node in ast.walk(parse_python(call)) if isinstance(node, ast.Name)}
        homes = {self.module: " ".join(task.name for task in self.tasks), **self.scope}
        needed = {home: sorted(used & set(names.split())) for home, names in homes.items()}
        return {home: names for home, names in needed.items() if names}


@cache
def sheet_folders() -> dict[int, Path]:
    """Return the folder of each sheet that is installed. A student's kit ends at its week."""
    folders = resource_folder("exercises").glob("sheet*_*/tasks.py")
    return dict(sorted((int(p.parent.name.split("_")[0][5:]), p.parent) for p in folders))


@cache
def sheet_file(number: int, name: str) -> dict[str, Any]:
    """Run one of a sheet's Python files, and return what it defines."""
    if number not in sheet_folders():
        numbers = ", ".join(map(str, sheet_folders()))
        raise SmtError(f"There is no sheet {number} here. Choose from {numbers}.")
    return run_path(str(sheet_folders()[number] / f"{name}.py"))


def load_sheet(number: int) -> Sheet:
    return sheet_file(number, "tasks")["SHEET"]
