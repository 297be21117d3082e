"""`marks.csv`, the instructor's own file. Rows are added for new students; none is ever changed."""

import hashlib
import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from smt.core import InputError
from smt.corpus.files import replacing
from smt.course.term.lateness import Extension
from smt.course.term.roster.times import read_time
from smt.course.term.spreadsheets import (
    Table,
    as_cell,
    heading,
    number_in,
    read_table,
    tidy,
    write_table,
)

WHO, OWN = ("student", "id", "key"), ("override", "extension", "comment")
EXCUSED = ("ex", "excused")
logger = logging.getLogger(__name__)


class Person(NamedTuple):
    """Someone who gets a row. The first key is written; any of them finds the row again."""

    name: str
    id: str
    keys: Sequence[str]


@dataclass(frozen=True)
class Marks:
    override: float | None = None
    excused: bool = False
    extension: Extension = None
    comment: str = ""
    written: Mapping[str, float] = field(default_factory=dict)


def key_of(handle: str) -> str:
    """Return a word that no spreadsheet takes for a number or a date, or loses a letter of."""
    return f"k{hashlib.sha256(handle.encode()).hexdigest()[:8]}"


class MarksFile:
    """`worths` are the written questions' points. `due` tells a date's day from its month."""

    def __init__(
        self, path: Path, worths: Mapping[str, float], due: datetime | None, encoding: str | None
    ) -> None:
        self.path, self.worths, self.due = path, worths, due
        self.table: Table | None = read_table(path, encoding) if path.exists() else None
        rows = self.table.rows if self.table else []
        top = next((n for n, row in enumerate(rows) if set(WHO) & set(map(heading, row[1]))), None)
        self.header = list(map(heading, rows[top][1])) if top is not None else []
        if self.table and (top is None or any(set(name) & set(",;") for name in self.header)):
            cause = f"This does not have the columns {', '.join(WHO + OWN)}, each on its own."
            raise InputError(path, None, cause, "In Excel, open it with Data > From Text/CSV.")
        self.rows = [
            (line, {name: tidy(cell) for name, cell in zip(self.header, cells, strict=True)})
            for line, cells in rows[(top or 0) + 1 :]
        ]
        self.typed = {line: self.parse(line, row) for line, row in self.rows}
        for name in sorted(set(self.header) - {*WHO, *OWN, *map(heading, worths)}):
            if any(row[name] for _, row in self.rows):
                logger.info("%s: the column %r is yours alone, and does not count.", path, name)

    def parse(self, line: int, row: Mapping[str, str]) -> Marks:
        def points(column: str, most: float = 0) -> float | None:
            cell = row.get(heading(column), "")
            if cell and ((value := number_in(cell)) is None or not 0 <= value <= (most or value)):
                remedy = (
                    f"Give a number from 0{f' to {most:g}' if most else ''}, such as 1.5 or 1,5."
                )
                raise InputError(self.path, line, f"{column} cannot be {cell!r}.", remedy)
            return number_in(cell)

        extension: Extension = None
        try:
            if (days := number_in(cell := row.get("extension", ""))) is not None:
                if not 0 <= days <= 365:  # a spreadsheet may turn a date into such a number
                    raise ValueError(f"An extension cannot be {cell} days.")
                extension = timedelta(days=days)
            elif cell:
                extension = read_time(cell, self.due, later=True)
        except ValueError as error:
            remedy = "Give the extension in days, or as 2026-11-30 18:00."
            raise InputError(self.path, line, str(error), remedy) from None
        excused = row.get("override", "").casefold() in EXCUSED
        given = {name: points(name, worth) for name, worth in self.worths.items()}
        written = {name: value for name, value in given.items() if value is not None}
        override = None if excused else points("override")
        return Marks(override, excused, extension, row.get("comment", ""), written)

    def lines_of(self, person: Person) -> list[int]:
        """Find a person's rows by key. One that was added by hand may have an id or a name."""

        def fits(row: Mapping[str, str]) -> bool:
            if row.get("key"):
                return row["key"].lower() in person.keys
            if row.get("id"):
                return row["id"].lstrip("0") == person.id.lstrip("0")
            return row.get("student") == person.name

        return [line for line, row in self.rows if fits(row)]

    def marks_for(self, people: Sequence[Person]) -> list[Marks]:
        typed = [line for line, marks in self.typed.items() if marks != Marks()]
        found = [[line for line in self.lines_of(person) if line in typed] for person in people]
        for person, lines in zip(people, found, strict=True):
            if len(lines) > 1:
                cause = f"{person.name} has marks on line {lines[0]} too."
                raise InputError(self.path, lines[1], cause, "Keep them in one row.")
        for line, row in self.rows:
            owners = sum(line in lines for lines in found)
            if owners > 1 and not row.get("key"):
                cause = "This row fits several students."
                raise InputError(self.path, line, cause, "Use the row that has the student's key.")
            if line in typed and not owners:
                logger.warning(
                    "%s, line %d: these marks fit nobody in this class.", self.path, line
                )
        return [self.typed[lines[0]] if lines else Marks() for lines in found]

    def add_rows(self, people: Collection[Person]) -> None:
        """Add those who have no row, below the file's own bytes and in its own form."""
        new = [(p.name, p.id, p.keys[0]) for p in people if not self.lines_of(p)]
        if not self.table:
            header = [*WHO, *map(str.lower, self.worths), *OWN]
            write_table(self.path, [header, *([*who, *[""] * (len(header) - 3)] for who in new)])
        elif new:
            named = [dict(zip(WHO, who, strict=True)) for who in new]
            rows = [[as_cell(row.get(name)) for name in self.header] for row in named]
            before, ending = self.path.read_bytes(), self.table.encoded([[]], start=False)
            with replacing(self.path) as file:
                file.write(before + ending * (not before.endswith(ending)))
                file.write(self.table.encoded(rows, start=False))
