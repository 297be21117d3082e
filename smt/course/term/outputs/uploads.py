"""The two files that go back to the platform: its own roster filled in, and a zip of feedback."""

import html
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from smt.corpus.files import replacing
from smt.course.term.outputs.feedback import feedback_page, feedback_text
from smt.course.term.records.grades import Grade
from smt.course.term.roster.matching import letters
from smt.course.term.roster.reading import Roster
from smt.course.term.spreadsheets import Table, as_cell, number_in


def write_uploads(folder: Path, grades: Sequence[Grade], roster: Roster | None) -> None:
    if roster:
        with replacing(folder / "grades.csv") as file:
            file.write(importable(roster).encoded(filled_in(roster, grades)))
    with replacing(folder / "feedback.zip") as file, zipfile.ZipFile(file, "w") as archive:
        for name, text in feedback_files(grades, roster):
            member = zipfile.ZipInfo(name)  # with no date: equal feedback, equal bytes
            member.external_attr = 0o100644 << 16
            archive.writestr(member, text, zipfile.ZIP_DEFLATED)


def importable(roster: Roster) -> Table:
    """Keep the roster's form, unless a spreadsheet has left it in one that the platform refuses."""
    table = roster.table
    if table.encoding != "utf-8":
        table = table._replace(encoding="utf-8", start="\ufeff")
    taken = {"moodle": ",", "canvas": ",;"}.get(roster.platform, table.delimiter)
    return table if table.delimiter in taken else table._replace(delimiter=",")


def filled_in(roster: Roster, grades: Sequence[Grade]) -> list[list[str]]:
    """Return the roster's rows from its header on. A plain list gets the columns that it lacks."""
    rows = {line: list(cells) for line, cells in roster.table.rows[max(roster.header, 0) :]}
    columns = dict(roster.columns)
    for role in [] if roster.platform else ["grade", "comment"]:
        for place, cells in enumerate(rows.values() if role not in columns else ()):
            columns[role] = len(cells)
            cells.append(role if place == 0 and roster.header >= 0 else "")
    for grade in (grade for grade in grades if grade.seat.listed):
        cells = rows[grade.seat.student.line]
        cells[columns["grade"]] = grade_cell(grade, roster, cells[columns["grade"]])
        told = grade.automatic is not None and not is_settled(grade)
        if "comment" in columns and roster.platform != "canvas" and told:
            cells[columns["comment"]] = comment_cell(grade, roster, cells[columns["comment"]])
    return [cells if roster.platform else list(map(as_cell, cells)) for cells in rows.values()]


def is_settled(grade: Grade) -> bool:
    """Say whether the platform's own grade stays: an excuse, or one for work without files."""
    before, marks = grade.seat.student.grade, grade.marks
    nothing = not (grade.seat.record or marks.written)
    return marks.override is None and (before.upper() == "EX" or bool(before and nothing))


def grade_cell(grade: Grade, roster: Roster, before: str) -> str:
    if grade.marks.excused and roster.platform == "canvas":
        return "EX"
    if grade.score is None or is_settled(grade):
        return before
    if roster.platform == "moodle" and not roster.maximum:  # a scale, such as pass or fail
        return before
    score = grade.score
    if most := number_in(roster.maximum):  # Moodle skips a grade above the maximum
        score = min(round(most * score / (grade.max_score or 1), 2), most)
    return f"{score:g}".replace(".", "," if "," in roster.maximum else ".")


def comment_cell(grade: Grade, roster: Roster, before: str) -> str:
    """Keep what a tutor wrote in front of our last comment. Moodle reads the cell as HTML."""
    text = " ".join([*grade.summary, *grade.facts])
    theirs = before.partition(f"Sheet {grade.report.sheet}: ")[0].strip()
    ours = html.escape(text, quote=False).replace("\n", "<br>") if roster.platform else text
    return f"{theirs} {ours}".strip()


def feedback_files(grades: Sequence[Grade], roster: Roster | None) -> Iterator[tuple[str, str]]:
    """Members of a group whose files have one name all get that one file."""
    readers: dict[str, list[Grade]] = {}
    for grade in grades:
        if name := upload_name(grade, roster):
            readers.setdefault(name, []).append(grade)
    for name, group in readers.items():
        write = feedback_text if name.endswith(".txt") else feedback_page
        yield name, write(group[0], group if len(group) > 1 else ())


def upload_name(grade: Grade, roster: Roster | None) -> str:
    """Return the name under which the platform takes a student's feedback, if there is one.

    Both importers split it at its underscores, so the student's own name must have none.
    """
    seat, platform = grade.seat, roster.platform if roster else ""
    if not seat.record:
        return ""
    submission, student = seat.record.submission, seat.student
    if submission.attachment:  # Canvas shows the reply under the name of the student's own file
        name = letters(submission.student)
        name = f"group{name}" if name.isdigit() else name
        return f"{name}_{submission.id}_{submission.attachment}_feedback.txt"
    if "moodle" in (platform, submission.platform):
        # Where Moodle gives out a folder for each group, it knows only the groups' numbers.
        as_group = letters(submission.student) == letters(student.group)
        own = platform == "moodle" and not as_group
        name, number = (student.name, student.id) if own else (submission.student, submission.id)
        name = " ".join(re.sub(r"[_/\\]", " ", name).split()).lstrip(".~ ")[:80]
        known = number and (seat.listed or not own)
        return f"{name}_{number}_assignsubmission_file_feedback.html" if known else ""
    return "" if platform or submission.platform else f"{grade.stem}.html"
