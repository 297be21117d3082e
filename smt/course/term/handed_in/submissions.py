"""Find who handed in what, in a folder or a zip, as Moodle, Canvas or the students left it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from smt.core import InputError, SmtError
from smt.course.student.sources import decode_source
from smt.course.term.handed_in.archives import LARGEST_UNPACKED, File, files_in, members
from smt.grading.running.plain_data import printable
from smt.grading.tasks.sheet import Sheet

MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
CANVAS = re.compile(r"(?P<name>[^_]+)_(?:(?:LATE|late)_)?(?P<id>\d+)_\d+_(?P<file>.+)")


class Submission(NamedTuple):
    """There is either a `source`, or a `problem` that says why not."""

    student: str
    id: str
    source: str = ""
    problem: str = ""


def find_submissions(place: Path, sheet: Sheet) -> list[Submission]:
    """Return one submission for each student, in order of their names."""
    if place.is_dir():
        files = list(files_in(place))
    else:
        try:
            files = members(place, (), 0, LARGEST_UNPACKED)
        except Exception as error:
            cause = f"This cannot be read as a zip: {getattr(error, 'strerror', None) or error}."
            raise InputError(place, None, cause, "Give a folder or a zip of submissions.") from None
    students: dict[tuple[str, str], list[File]] = {}
    for file in unwrapped(files, sheet):
        name, number, own = owner_of(file.parts[0])
        students.setdefault((name, number), []).append(file._replace(parts=(own, *file.parts[1:])))
    if not any(file.content is not None or file.fault for file in files):
        remedy = f"Give a folder with each student's {sheet.module}.py, folder or zip."
        raise InputError(place, None, "There is no Python file here.", remedy)
    ordered = sorted(students, key=lambda who: (who[0].casefold(), who))
    return [submission_of(*who, students[who], sheet) for who in ordered]


def owner_of(entry: str) -> tuple[str, str, str]:
    """Return the student's name, their number and the name that they gave the file.

    >>> owner_of("Ana María_4711_assignsubmission_file_sheet1.py")
    ('Ana María', '4711', 'sheet1.py')
    >>> owner_of("chenwei_LATE_815_90210_sheet1-2.py")
    ('chenwei', '815', 'sheet1-2.py')
    """
    found = MOODLE.fullmatch(entry) or CANVAS.fullmatch(entry)
    name = found["name"] if found else re.sub(r"(?i)\.(py|py\.txt|zip)$", "", entry)
    name = printable(name).replace("\n", " ")
    return (name, found["id"], found["file"]) if found else (name, "", entry)


def unwrapped(files: list[File], sheet: Sheet) -> list[File]:
    """Go down through a single folder or zip that holds the whole class."""
    while len({file.parts[0] for file in files}) == 1 and not owner_of(files[0].parts[0])[1]:
        inner = [file._replace(parts=file.parts[1:]) for file in files if file.parts[1:]]
        programs = [file for file in inner if file.content is not None]
        bulk = any(owner_of(file.parts[0])[1] for file in inner)
        own = any(len(f.parts) == 1 and revision(f, sheet) is not None for f in programs)
        if not bulk and (own or len(programs) < 2):
            break
        files = inner
    return files


def revision(file: File, sheet: Sheet) -> int | None:
    """Return 0 for `sheet1.py`, 2 for `sheet1-2.py` or `Sheet1 (2).py`, and otherwise None."""
    pattern = rf"sheet[ _-]?0?{sheet.number}(?:-(\d+)| ?\((\d+)\))?\.py(?:\.txt)?"
    found = re.fullmatch(pattern, file.parts[-1].lower())
    return int(found[1] or found[2] or 0) if found else None


def submission_of(student: str, number: str, files: Sequence[File], sheet: Sheet) -> Submission:
    """Take the file of the right name that lies highest, in its last revision; or the only one."""
    programs = [f for f in files if f.content is not None and not f.parts[-1].startswith("test_")]
    named = [(len(f.parts), -n, f) for f in programs if (n := revision(f, sheet)) is not None]
    best = min((entry[:2] for entry in named), default=None)
    chosen = [entry[2] for entry in named if entry[:2] == best] or programs
    if len({file.content for file in chosen}) > 1:
        names = ", ".join("/".join(filter(None, file.parts)) for file in chosen[:5])
        problem = f"Several files could be the solution: {names}. Keep one {sheet.module}.py."
    elif not chosen:
        faults = " ".join(file.fault for file in files if file.fault)
        problem = faults or f"There is no {sheet.module}.py in this submission."
    else:
        try:
            source = decode_source(chosen[0].content or b"", chosen[0].parts[-1])
            return Submission(student, number, source)
        except SmtError as error:
            problem = str(error)
    return Submission(student, number, "", printable(problem))
