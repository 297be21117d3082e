"""Read a roster: Moodle's grading worksheet, Canvas's gradebook export, or a plain list."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from email.utils import parseaddr
from pathlib import Path

from smt.core import InputError
from smt.course.term.roster.columns import assignment_column, find_header, platform_of
from smt.course.term.spreadsheets import Table, heading, number_in, read_table, tidy


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""  # Moodle's holds for one assignment only
    address: str = ""
    number: str = ""  # the university's own
    group: str = ""
    status: str = ""  # this and the times are as the platform words them
    time: str = ""
    due: str = ""
    grade: str = ""  # what the platform has already
    line: int = 0  # in the roster

    @property
    def label(self) -> str:
        return f"{self.name} ({known})" if (known := self.address or self.id) else self.name


@dataclass(frozen=True)
class Roster:
    table: Table
    platform: str  # "moodle", "canvas" or ""
    header: int  # its place among the rows; -1 if there is none
    columns: Mapping[str, int]
    students: list[Student]
    maximum: str  # as the platform spells it


def read_roster(
    path: Path, sheet: int | None, named: Mapping[str, str] = {}, encoding: str | None = None
) -> Roster:
    """Given a `sheet`, also find where its grades belong."""
    table = read_table(path, encoding)
    if not table.rows:
        raise InputError(path, None, "This roster is empty.", "Export it again.")
    header, columns = find_header(table, named)
    platform, rows = platform_of(table, header, columns), table.rows[header + 1 :]
    maxima = [cells[columns["maximum"]] for _, cells in rows if "maximum" in columns]
    if platform == "canvas":
        if sheet and "grade" not in named:
            columns["grade"] = assignment_column(table, table.rows[header][1], sheet)
        possible = [cells for _, cells in rows if "points possible" in map(heading, cells)]
        maxima = [cells[columns["grade"]] for cells in possible if "grade" in columns]
        rows = [(line, cells) for line, cells in rows if cells[columns["id"]].strip()]
    students = [
        student_in(cells, columns, platform, line) if columns else listed(cells, line)
        for line, cells in rows
    ]
    check(students, platform, path)
    maximum = next(filter(number_in, map(tidy, maxima)), "")
    return Roster(table, platform, header, columns, students, maximum)


def student_in(cells: list[str], columns: Mapping[str, int], platform: str, line: int) -> Student:
    cell = {role: " ".join(tidy(cells[column]).split()) for role, column in columns.items()}
    given, number = cell.get("first", ""), cell.get("id", "")
    name = f"{given} {cell.get('last') or cell.get('name', '')}".strip()
    digits = re.sub(r"^\D+", "", number) if platform == "moodle" else number
    roles = ("address", "number", "group", "status", "time", "due", "grade")
    rest = {role: cell.get(role, "") for role in roles}
    return Student(name or rest["address"] or number, digits, line=line, **rest)


def listed(cells: list[str], line: int) -> Student:
    """Read a row of a list without a header: a name, an address and an id, in any order."""
    cells = list(filter(None, map(tidy, cells)))
    beside, address = parseaddr(next((cell for cell in cells if "@" in cell), ""))
    number = next((cell for cell in cells if cell.isdigit()), "")
    name = " ".join([*(cell for cell in cells if "@" not in cell and cell != number), beside])
    return Student(name.strip() or address or number, number, address, line=line)


def check(students: list[Student], platform: str, path: Path) -> None:
    if not students:
        raise InputError(path, None, "This roster lists nobody.", "Export it again.")
    seen: dict[str, int] = {}
    for student in students:
        if platform == "moodle" and not student.id.isdigit():
            cause = "This row is not one of Moodle's participants."
            raise InputError(path, student.line, cause, "Take it out, or export the roster again.")
        known = student.id or student.address.casefold() or student.name
        if not known or seen.setdefault(known, student.line) != student.line:
            cause = f"{known} is on line {seen[known]} too." if known else "This row names nobody."
            remedy = "Give each student one row, with an address or an id of their own."
            raise InputError(path, student.line, cause, remedy)


def with_groups(roster: Roster, groups: Roster) -> Roster:
    """Add the groups of another list. Canvas exports them apart from the gradebook."""
    if "group" not in groups.columns:
        remedy = "Give Canvas's export of the group set, or head a column `group`."
        raise InputError(groups.table.path, None, "There is no column of groups.", remedy)
    of = {key.casefold(): s.group for s in groups.students for key in (s.id, s.address) if key}
    found = [of.get(s.id.casefold()) or of.get(s.address.casefold(), "") for s in roster.students]
    students = [replace(s, group=group) for s, group in zip(roster.students, found, strict=True)]
    return replace(roster, students=students)
