"""The course's config file: what each task is worth, and the limits on a student's code."""

import math
import re
import tomllib
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from smt.core import InputError, SmtError
from smt.corpus.resources import resource_folder
from smt.grading.tasks.sheet import Sheet, Task, load_sheet, sheet_folders

ISOLATIONS = ("auto", "required", "none")
VISIBILITIES = ("visible", "after_due_date", "after_published")  # Gradescope's own words


@dataclass(frozen=True)
class Limits:
    seconds: float = 5  # of CPU time for one case
    memory_mb: float = 600
    output_characters: float = 1000  # kept of what one case prints
    work: float = 1  # multiplies the number of lines that each case may run
    challenge_seconds: float = 60
    forbidden_imports: tuple[str, ...] = ("nltk", "sacrebleu", "jiwer", "kenlm")
    submission_seconds: float = 480  # by the clock: half for the tasks, half for the challenge
    isolation: str = "auto"


@dataclass(frozen=True)
class Late:
    percent_per_day: float = 0  # of the points earned, for each day begun
    most_percent: float = 100
    grace_minutes: float = 0
    days_if_unknown: float = 1  # where the platform marks work as late but gives no time


@dataclass(frozen=True)
class Written:
    """What each written answer is worth. At 0, points given for it are extra."""

    question: float = 0
    experiment: float = 0


@dataclass(frozen=True)
class Term:
    weights: dict[str, float] = field(default_factory=dict)  # by sheet; 1 unless named
    drop_lowest: int = 0
    pass_percent: float = 50
    bonus_weight: float = 0  # what a bonus point adds to a sheet's score


@dataclass(frozen=True)
class Config:
    limits: Limits = field(default_factory=Limits)
    points: dict[str, dict[str, float]] = field(default_factory=dict)  # by sheet, then task
    text: str = ""  # the file, to pass on to a kit
    python: tuple[int, int] | None = None  # the grader's version
    hidden_cases: str = "visible"  # when Gradescope shows how they went
    late: Late = Late()
    written: Written = Written()
    term: Term = field(default_factory=Term)
    suspects: bool = True  # whether to search a failed task for the line at fault

    def worth(self, sheet: Sheet, task: Task) -> float:
        return self.points.get(sheet.module, {}).get(task.name, task.points)

    def isolated(self, isolation: str | None) -> "Config":
        """Return the config with the choice of `--isolation`, if one was made."""
        if isolation not in (None, *ISOLATIONS):
            raise SmtError(f"There is no isolation {isolation!r}. Choose auto, required or none.")
        return replace(
            self, limits=replace(self.limits, isolation=isolation or self.limits.isolation)
        )


def read_config(path: Path | None = None) -> Config:
    """Read a config file; without one, that in `exercises/`."""
    from smt.corpus.files import read_text

    path = path or resource_folder("exercises") / "course.toml"
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(path, None, f"{error}.", "Write it as TOML: name = value.") from None

    def table(value: Any, place: str, keys: list[str] | None) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise InputError(path, None, f"{place} is not a table.", f"Write it as [{place}].")
        for key in value:
            if keys is not None and key not in keys:
                cause = f"There is no {key!r} in {place}."
                raise InputError(path, None, cause, f"Choose from {', '.join(keys)}.")
        return value

    def number(value: Any, place: str, least: float) -> None:
        if type(value) not in (int, float) or not least <= value < math.inf:
            cause = f"{place} cannot be {value!r}."
            raise InputError(path, None, cause, f"Give a number, {least:g} or more.")

    def choice(value: Any, place: str, options: tuple[str, ...]) -> str:
        if value not in options:
            cause = f"{place} cannot be {value!r}."
            raise InputError(path, None, cause, f"Choose from {', '.join(map(repr, options))}.")
        return value

    def rules(kind: Any) -> Any:
        place = kind.__name__.lower()
        values = table(document.get(place, {}), place, [key.name for key in fields(kind)])
        for key, value in values.items():
            if key == "weights":
                for name, weight in table(value, "term.weights", [*installed, *later]).items():
                    number(weight, name, 0)
            else:
                number(value, key, 0)
        if type(dropped := values.get("drop_lowest", 0)) is not int:
            raise InputError(path, None, f"drop_lowest cannot be {dropped}.", "Give a count.")
        return kind(**values)

    tables = ["feedback", "gradescope", "limits", "points", "late", "written", "term"]
    table(document, "the file", ["python", *tables])
    limits = table(document.get("limits", {}), "limits", [key.name for key in fields(Limits)])
    for key, value in limits.items():
        if key == "isolation":
            choice(value, key, ISOLATIONS)
        elif key != "forbidden_imports":
            number(value, key, 256 if key == "memory_mb" else 0.1)
        elif isinstance(value, list) and all(isinstance(name, str) for name in value):
            limits[key] = tuple(value)
        else:
            raise InputError(path, None, f"{key} cannot be {value!r}.", 'Give a list: ["nltk"].')

    installed = {f"sheet{n}": n for n in sheet_folders()}
    later = [f"sheet{n}" for n in range(max(sheet_folders()) + 1, 7)]  # which a kit lacks
    points = table(document.get("points", {}), "points", [*installed, *later])
    for name, worths in points.items():
        tasks = [t.name for t in load_sheet(installed[name]).tasks] if name in installed else None
        for task, value in table(worths, f"points.{name}", tasks).items():
            number(value, task, 0)

    gradescope = table(document.get("gradescope", {}), "gradescope", ["hidden_cases"])
    shown = choice(gradescope.get("hidden_cases", "visible"), "hidden_cases", VISIBILITIES)
    suspects = table(document.get("feedback", {}), "feedback", ["suspects"]).get("suspects", True)
    if not isinstance(suspects, bool):
        raise InputError(path, None, f"suspects cannot be {suspects!r}.", "Give true or false.")
    python = document.get("python")
    if python is not None:
        if not isinstance(python, str) or not re.fullmatch(r"3\.(1[1-9]|[2-9]\d)", python):
            remedy = 'Give 3.11 or later, in quotes: python = "3.12".'
            raise InputError(path, None, f"python cannot be {python!r}.", remedy)
        python = (3, int(python[2:]))
    late, written, term = map(rules, (Late, Written, Term))
    return Config(Limits(**limits), points, text, python, shown, late, written, term, suspects)
