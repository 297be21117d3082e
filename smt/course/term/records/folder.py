"""Open a graded folder with the roster and the config that it was last given, or with new ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from smt.core import InputError
from smt.corpus.files import replacing
from smt.course.term.handed_in.answers import worths
from smt.course.term.records.first_format import week_from_grades
from smt.course.term.records.marks import MarksFile
from smt.course.term.records.week import STORE, Week, stored_week
from smt.course.term.roster.reading import Roster, read_roster, with_groups
from smt.grading.config import Config, read_config

COPIES = {"roster": "roster.csv", "groups": "groups.csv", "config": "course.toml"}


@dataclass
class Folder:
    path: Path
    week: Week
    given: Mapping[str, Path]  # by the names of `COPIES`
    config: Config
    roster: Roster | None
    marks: MarksFile
    due: datetime | None

    def save(self) -> None:
        for name, file in self.given.items():
            content = file.read_bytes()
            with replacing(self.path / STORE / COPIES[name]) as copy:
                copy.write(content)
        self.week.save(self.path)


def week_in(out: Path, sheet: int | None = None) -> Week:
    """Return what was graded into a folder. Given a `sheet`, the folder may be new."""
    week = stored_week(out) or week_from_grades(out) or (Week(sheet) if sheet else None)
    if week is None:
        raise InputError(out, None, "Nothing was graded here.", "Give a folder of `smt grade`.")
    if sheet and week.sheet != sheet:
        cause = f"This holds the grades of sheet {week.sheet}."
        raise InputError(out, None, cause, f"Give sheet {sheet} a folder of its own with --out.")
    return week


def open_folder(out: Path, week: Week, **files: Path | None) -> Folder:
    """`files` are a new `roster`, `groups` or `config`."""
    given = {name: file for name, file in files.items() if file}
    kept = {name: path for name in COPIES if (path := out / STORE / COPIES[name]).exists()}
    paths = kept | given
    config, roster = read_config(paths.get("config")), None
    if "roster" in paths:
        roster = read_roster(paths["roster"], week.sheet, week.columns, week.encoding)
    if "groups" in paths:
        if not roster:
            raise InputError(paths["groups"], None, "Groups need a roster.", "Give --roster too.")
        roster = with_groups(roster, read_roster(paths["groups"], None, {}, week.encoding))
    due = datetime.fromisoformat(week.due) if week.due else None
    marks = MarksFile(out / "marks.csv", worths(week.sheet, config.written), due, week.encoding)
    return Folder(out, week, given, config, roster, marks, due)
