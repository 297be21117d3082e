"""Stand-ins for Moodle and Canvas: what they export, and the rules by which they import.

The rules are restated from Moodle's `importgradeslib.php`, `importziplib.php` and the offline
plugin's `locallib.php`, and from Canvas's `gradebook_importer.rb`, `content_zipper.rb` and
`infer_comment_context_from_filename`. The people are made up.
"""

import csv
import io
import re
import zipfile
from pathlib import Path
from typing import NamedTuple

from smt.grading.judging.model_solution import model_source
from tests.course.term.handed_in.test_submissions import zipped


class User(NamedTuple):
    id: int
    first: str
    last: str
    address: str
    group: str = ""


ANA = User(801, "Ana", "López", "ana@example.org")
NAMESAKE = User(802, "Ana", "López", "ana2@example.org")
BO = User(803, "Bo", "Chen_Li", "bo@example.org", "Team 1")
CY = User(804, "Cy", "<b>Dunn", "cy@example.org", "Team 1")
ABSENT = User(805, "=Eve", "Ray", "eve@example.org")
RIGHT, BROKEN = {"sheet1.py": model_source(1)}, {"sheet1.py": "def ("}
USERS = [ANA, NAMESAKE, BO, CY, ABSENT]


def as_csv(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def cells(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def records(path):
    header, *rows = cells(path)
    return [dict(zip(header, row, strict=True)) for row in rows]


def column(name, path="out/grades.csv"):
    return [row[name] for row in records(Path(path))]


def type_marks(path, position, **typed):
    """Edit a row as Excel does in Germany: semicolons, CRLF and the Western code page."""
    header, *rows = cells(path)
    for column, value in typed.items():
        rows[position][header.index(column.replace("_", " "))] = value
    path.write_bytes(as_csv([header, *rows], ";").replace("\n", "\r\n").encode("cp1252"))


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


class Moodle:
    """One assignment. `work` is each user's files; a group's first member hands in for it."""

    HEADERS = (
        "Identifier,Full name,Email address,Status,Group,Grade,Maximum grade,Grade can be changed,"
        "Last modified (submission),Last modified (grade),Feedback comments",
        "ID,Vollständiger Name,E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung,"
        "Bewertung kann geändert werden,Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),"
        "Feedback als Kommentar",
    )
    TIMES = (
        ("Monday, 2 November 2026, 6:00 PM", "Tuesday, 3 November 2026, 9:15 AM"),
        ("Montag, 2. November 2026, 18:00", "Dienstag, 3. November 2026, 09:15"),
    )

    def __init__(self, week, work, late=(), teams=False):
        self.work, self.late, self.teams, self.german = work, late, teams, week % 2 == 0
        self.word = "Teilnehmer/in" if self.german else "Participant "
        self.header = self.HEADERS[self.german].split(",")
        # The numbers are handed out afresh, and in another order, for each assignment.
        self.numbers = {user: 100 * week + (n + week) % 5 for n, user in enumerate(USERS)}

    def group(self, user):
        return (user.group or f"Solo {user.id}") if self.teams else ""

    def roster(self):
        rows = [self.header]
        for user, number in self.numbers.items():
            handed = user in self.work or (self.teams and user.group)
            time = self.TIMES[self.german][user in self.late] if handed else "-"
            who = [f"{self.word}{number}", f"{user.first} {user.last}", user.address]
            most = "20,00" if self.german else "20.00"
            rows.append([*who, "", self.group(user), "", most, "Yes", time, "-", ""])
        return "\ufeff" + as_csv(row if self.teams else row[:4] + row[5:] for row in rows)

    def folder_number(self, user):
        """A group's number is from another table. Here it is always some student's too."""
        first = next(u for u in USERS if self.group(u) == self.group(user))
        return self.numbers[USERS[USERS.index(first) - 1] if self.teams else user]

    def download(self):
        def folder(user):
            name = self.group(user) or f"{user.first} {user.last}"
            return f"{name.replace('_', ' ')}_{self.folder_number(user)}_assignsubmission_file"

        work = self.work.items()
        return zipped({f"{folder(u)}/{name}": own[name] for u, own in work for name in own})

    def import_grades(self, path):
        users, grades = {str(n): user for user, n in self.numbers.items()}, {}
        for row in records(path):
            assert self.header[9] in row  # or the file is refused
            user = users.get(row[self.header[0]][len(self.word) :])
            cell = row[self.header[5]].replace(",", "." if self.german else ",")
            if user and cell and 0 <= float(cell) <= 20:
                grades[user] = 5 * float(cell)
        return grades

    def import_feedback(self, path):
        given = {}
        for name, text in unzipped(path).items():
            _, number, *plugin, _ = name.split("_", 4)
            assert name[0] not in ".~" and plugin == ["assignsubmission", "file"]
            given |= {user: text for user in USERS if self.folder_number(user) == int(number)}
        return given


class Canvas:
    def __init__(self, week, work, late=(), teams=False):
        self.week, self.work, self.late, self.teams = week, work, late, teams
        files = [(user, name) for user in work for name in work[user]]
        self.attachments = dict(enumerate(files, 9000 + 10 * week))

    def roster(self):
        sheets = [f"Sheet {n} ({70 + n})" for n in range(1, 7)]
        rows = [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz 1 (60)", *sheets],
            [*[""] * 6, *["Manual Posting"] * 6],
            ["    Points Possible", *[""] * 4, "5.00", *["20.00"] * 6],
            *([f"{u.last}, {u.first}", u.id, "", u.address, "A", "4.00", *[""] * 6] for u in USERS),
        ]
        ends = ["Current Score", "", "(read only)", *["80.00"] * 5]
        return as_csv([*row, end] for row, end in zip(rows, ends, strict=True))

    def groups(self):
        header = ["name", "canvas_user_id", "user_id", "login_id", "sections", "group_name"]
        return as_csv([header, *([u.first, u.id, "", u.address, "A", u.group] for u in USERS)])

    def download(self):
        files = {}
        for number, (user, name) in self.attachments.items():
            owner = (self.teams and user.group.replace(" ", "_")) or f"{user.last}, {user.first}"
            prefix = "_".join([owner.lower(), *["LATE"] * (user in self.late), str(user.id)])
            files[re.sub(r"\W", "", prefix) + f"_{number}_{name}"] = self.work[user][name]
        return zipped(files)

    def import_grades(self, path):
        header, *rows = cells(path)
        assert "Student" in header[0] and "ID" in header[1] and header[4] == "Section"
        column = next(n for n, name in enumerate(header) if name.endswith(f"({70 + self.week})"))
        users = {str(user.id): user for user in USERS}
        return {users[row[1]]: 5 * float(row[column]) for row in rows if row[1] and row[column]}

    def import_feedback(self, path):
        given = {}
        for name, text in unzipped(path).items():
            number, attachment, *_ = map(int, filter(str.isdigit, name.split("_")))
            user, _ = self.attachments[attachment]
            assert user.id == number and not name.split("_")[-1].startswith("link")
            mates = [u for u in USERS if self.teams and user.group and u.group == user.group]
            given |= dict.fromkeys(mates or [user], text)
        return given
