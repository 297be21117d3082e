"""Whose a file is, from the name that Moodle or Canvas gave it in the bulk download."""

import re
from collections.abc import Container
from typing import NamedTuple

from smt.grading.running.plain_data import printable

MOODLE = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+_?(?P<file>.*)")
# What follows a Canvas id: an attachment's number and its name, or what was typed into a form.
FILE = r"_(?:(?P<attachment>\d+)_|(?=(?:text|link)\.html$))(?P<file>.+)"
ANONYMOUS = re.compile(rf"(?P<late>LATE_)?(?P<name>anon)_(?P<id>[A-Za-z0-9]+){FILE}")
CANVAS = re.compile(rf"_(?P<late>(?:LATE|late)_)?(?P<id>\d+){FILE}")


class Owner(NamedTuple):
    name: str
    id: str
    file: str  # the name that the student gave it
    platform: str = ""
    late: bool = False
    attachment: str = ""  # Canvas's number for the file


def owner_of(entry: str, ids: Container[str] = ()) -> Owner:
    """Take apart the name of a file or folder at the top of a download. `ids` are the roster's.

    >>> owner_of("Ana María_4711_assignsubmission_file_sheet1.py")[:3]
    ('Ana María', '4711', 'sheet1.py')
    >>> owner_of("team_1_LATE_815_90210_sheet1-2.py")
    Owner(name='team_1', id='815', file='sheet1-2.py', platform='canvas', late=True, ...)
    """
    entry = printable(entry).replace("\n", " ")
    if found := MOODLE.fullmatch(entry):
        return Owner(found["name"], found["id"] or "", found["file"], "moodle")
    if found := ANONYMOUS.fullmatch(entry):
        return on_canvas(found["name"], found)
    # A group's name may end in a number, and a file's may begin with one. The id is what follows
    # the late mark, or what the roster knows, or else the first number too long to count groups.
    readings = [found for n in range(1, len(entry)) if (found := CANVAS.fullmatch(entry, n))]
    if readings:
        found = max(readings, key=lambda r: (bool(r["late"]), r["id"] in ids, len(r["id"]) > 2))
        return on_canvas(entry[: found.start()], found)
    return Owner(re.sub(r"(?i)\.(py|py\.txt|ipynb|zip)$", "", entry), "", entry)


def on_canvas(name: str, found: re.Match[str]) -> Owner:
    late, attachment = bool(found["late"]), found["attachment"] or ""
    return Owner(name, found["id"], found["file"], "canvas", late, attachment)


def revision(name: str) -> tuple[str, int]:
    """Undo the numbering that Canvas and browsers give to a name that is used again.

    >>> revision("tools-2.py"), revision("Sheet1 (3).py"), revision("sheet-1.py")
    (('tools.py', 2), ('Sheet1.py', 3), ('sheet-1.py', 0))
    """
    found = re.fullmatch(r"(.+?)(?:(?<![Ss]heet)-(\d+)| ?\((\d+)\))(\.[A-Za-z.]+)", name)
    return (found[1] + found[4], int(found[2] or found[3])) if found else (name, 0)
