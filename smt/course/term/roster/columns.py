"""Tell which platform a roster is from, and which of its columns holds what."""

import re
from collections.abc import Mapping, Sequence

from smt.core import InputError, SmtError
from smt.course.term.spreadsheets import Table, heading, tidy

# By role, in order of preference: Moodle's in English and German, Canvas's, and a plain list's.
HEADINGS = {
    "id": ("identifier", "canvas user id", "id", "kennung", "student id", "matrikelnummer"),
    "name": ("full name", "vollständiger name", "student", "name", "student name"),
    "first": ("firstname", "first name", "vorname"),
    "last": ("lastname", "last name", "surname", "nachname"),
    "address": ("email address", "e-mail-adresse", "email", "e-mail", "address", "sis login id"),
    "number": ("id number", "id-nummer", "matrikelnummer", "username", "anmeldename"),
    "group": ("group", "gruppe", "group name", "team"),
    "status": ("status",),
    "time": ("last modified (submission)", "zuletzt geändert (abgabe)", "submitted"),
    "due": ("due date", "fälligkeitsdatum"),
    "grade": ("grade", "bewertung"),
    "maximum": ("maximum grade", "bestwertung", "maximale bewertung"),
    "comment": ("feedback comments", "feedback als kommentar", "comment"),
}
NUMBERED = re.compile(r"(.*) \(\d+\)")  # an assignment's title in Canvas's gradebook
PARTICIPANT = re.compile(r"(\D+)\d+")
SHEET_WORDS = "sheet|blatt|exercise|übung|assignment|aufgabe|homework|hw|week|woche|lab|smt"


def named_columns(options: Sequence[str]) -> dict[str, str]:
    """Read what was given as `--column ROLE=HEADER`."""
    named = {role.strip(): name for role, _, name in (o.partition("=") for o in options)}
    for role, name in named.items():
        if role not in HEADINGS or not name:
            roles = ", ".join(HEADINGS)
            raise SmtError(f"Give --column as ROLE=HEADER, not {role!r}. The roles are {roles}.")
    return named


def find_header(table: Table, named: Mapping[str, str]) -> tuple[int, dict[str, int]]:
    """Return the header's place among the rows, and each role's column. Without one, give -1."""
    for place, (line, cells) in enumerate(table.rows[:10]):  # a title may stand above it
        names = list(map(heading, cells))
        titles = [re.sub(r" \(\d+\)$", "", name) for name in names]  # without Canvas's number
        columns = {
            role: names.index(known[0])
            for role, choices in HEADINGS.items()
            if (known := [choice for choice in choices if choice in names])
        }
        for role, name in named.items():
            labels = names if heading(name) in names else titles
            if labels.count(heading(name)) == 1:
                columns[role] = labels.index(heading(name))
            elif columns:
                cause = f"There is no single column {name!r}."
                raise InputError(table.path, line, cause, f"Choose from: {', '.join(cells)}.")
        if columns:
            return place, columns
    return -1, {}


def platform_of(table: Table, place: int, columns: Mapping[str, int]) -> str:
    header = list(map(heading, table.rows[max(place, 0)][1]))
    if {"id", "section"} <= set(header) and any(map(NUMBERED.fullmatch, header)):
        return "canvas"
    # Moodle's first column is the same word before each student's number: Participant 4711.
    # So is a list's with ids like s1234, but that has names and nothing about the grading.
    ids = [tidy(cells[columns.get("id", 0)]) for _, cells in table.rows[max(place, 0) + 1 :]]
    words = {found[1] for each in ids if (found := PARTICIPANT.fullmatch(each))}
    roles = {role for role, names in HEADINGS.items() if set(names) & set(header)}
    grading = "maximum" in roles or {"status", "grade"} <= roles
    listed = roles & {"name", "last", "address"} and not grading
    if len(words) != 1 or len(header) < 5 or listed or "@" in "".join(header):
        return ""
    if not {"id", "grade"} <= set(columns):
        cause = "This looks like Moodle's grading worksheet, in a language that is not known here."
        remedy = (
            "Name its columns, as in --column id=Identifiant --column grade=Note, and likewise "
            "name, address, group, time, maximum and comment."
        )
        raise InputError(table.path, None, cause, remedy)
    return "moodle"


def assignment_column(table: Table, header: Sequence[str], sheet: int) -> int:
    """Return the column of Canvas's gradebook that is plainly this sheet's."""
    found = (NUMBERED.fullmatch(heading(cell)) for cell in header)
    titles = {column: title[1] for column, title in enumerate(found) if title}
    pattern = rf"(?:{SHEET_WORDS})[\s#.:-]*0?{sheet}(?!\.?\d)"
    fitting = [column for column, title in titles.items() if re.search(pattern, title)]
    if len(titles) == 1 and set(re.findall(r"[1-9]\d*", "".join(titles.values()))) <= {str(sheet)}:
        fitting = list(titles)
    if len(fitting) != 1:
        listed = ", ".join(header[column] for column in titles) or "none"
        cause = f"It is not plain which assignment is sheet {sheet}. There are: {listed}."
        raise InputError(table.path, None, cause, 'Name it with --column grade="TITLE".')
    return fitting[0]
