"""A graded folder's memory. Each run adds to it, so that one late submission loses nobody else."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from random import Random
from typing import Any, Self

from smt.core import InputError
from smt.corpus.files import writing
from smt.corpus.folders import check_vacant, locked
from smt.course.term.handed_in.submissions import Submission
from smt.grading.feedback.marks import Report

STORE = ".graded"
COLOURS = "Amber Azure Bronze Coral Crimson Golden Indigo Ivory Jade Olive Scarlet Silver Teal"
BIRDS = "Crane Dove Falcon Finch Heron Ibis Kestrel Lark Magpie Owl Plover Puffin Raven Swift Wren"


@dataclass(frozen=True)
class Record:
    """A submission and its report. Without one, `failure` says how the grader itself failed."""

    submission: Submission
    report: Report | None
    failure: str = ""
    terms: str = ""  # a digest of the seed, the config and the grader
    run: int = 0  # in which it arrived or last changed
    alias: str = ""  # on the leaderboard
    former: Sequence[str] = ()  # its labels while the marking was anonymous
    feedback: str = ""  # where only the text is known, not what it was made from

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> Self:
        report = values["report"] and Report.from_json(values["report"])
        rest = {name: values[name] for name in values.keys() - {"submission", "report"}}
        return cls(Submission(*values["submission"]), report, **rest)


@dataclass
class Week:
    """The records, and the options that later runs need not repeat."""

    sheet: int
    records: list[Record] = field(default_factory=list)
    due: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    encoding: str | None = None

    def merge(self, arrived: Sequence[Record], seed: str) -> None:
        """Put each new record in the place of the same student's, and keep all the others."""
        run = 1 + max((record.run for record in self.records), default=0)
        earlier, merged = list(self.records), []
        taken = {record.alias for record in earlier}
        for record in arrived:
            new = record.submission
            old = next((old for old in earlier if succeeds(new, old.submission)), None)
            if old:
                earlier.remove(old)
            record = replace(record, run=run)
            merged.append(in_place_of(old, record) if old else record)
        self.records = sorted(earlier + merged, key=lambda r: order(r.submission))
        for n, record in enumerate(self.records):
            if not record.alias:
                alias = fresh_alias(Random(f"{seed} {self.sheet} {record.submission.label}"), taken)
                self.records[n] = replace(record, alias=alias)

    def save(self, out: Path) -> None:
        with writing(out / STORE / "week.json") as stream:
            json.dump(asdict(self), stream)


def in_place_of(old: Record, record: Record) -> Record:
    """Return the new record, with whatever it lacks and the old one had: answers, or a solution."""
    before, new = old.submission, record.submission
    new = new._replace(answers=new.answers or before.answers)
    if new.problem and old.report and not old.report.problem:
        note = f"The earlier solution counts, as the last has none to grade. {new.problem}"
        new = new._replace(source=before.source, helpers=before.helpers, late=before.late)
        new, record = new._replace(problem="", notes=[note]), old
    elif not new.problem and (before.source, before.helpers) == (new.source, new.helpers):
        record = replace(record if record.report else old, run=old.run)
    former = sorted({*old.former, before.label} - {new.label})
    return replace(record, submission=new, alias=old.alias, former=former)


def order(submission: Submission) -> tuple[str, ...]:
    return submission.student.casefold(), submission.student, submission.id


def succeeds(new: Submission, old: Submission) -> bool:
    """A hidden name may have been revealed. Moodle's number stays, and Canvas's for the file."""
    if old.anonymous and old.attachment and old.attachment == new.attachment:
        return True
    by_number = new.id and new.platform == old.platform == "moodle"
    return new.id == old.id and bool(by_number or new.student == old.student)


def fresh_alias(chance: Random, taken: set[str]) -> str:
    name = alias = f"{chance.choice(COLOURS.split())} {chance.choice(BIRDS.split())}"
    while alias in taken:
        alias = f"{name} {chance.randrange(2, 100 + len(taken))}"
    taken.add(alias)
    return alias


def stored_week(out: Path) -> Week | None:
    path = out / STORE / "week.json"
    try:
        values = json.loads(path.read_bytes())
        return Week(**values | {"records": list(map(Record.from_json, values["records"]))})
    except FileNotFoundError:
        return None
    except (ValueError, TypeError, KeyError):
        remedy = "Restore it, or grade into a new folder and copy marks.csv there."
        raise InputError(path, None, "This is damaged.", remedy) from None


@contextmanager
def claimed(out: Path) -> Iterator[Path]:
    """Take a new folder, or one that was graded into before. Give the place for its reports."""
    if not (out / STORE).is_dir():
        check_vacant(out, "Choose a new folder with --out.")
    (out / STORE).mkdir(parents=True, exist_ok=True)
    with locked(out / STORE / "lock", out):
        for draft in out.glob("**/.*.partial"):  # of a run that was killed
            draft.unlink()
        yield out / STORE
