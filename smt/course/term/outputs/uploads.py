"""The two files that go back to the platform: its own roster filled in, and a zip of feedback."""

import html
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from smt.corpus.files import replacing
from smt.course.term.outputs.feedback import feedback_page, feedback_text
from smt.course.term.records.grades import Grade
from smt.course.term.roster.matching import words
from smt.course.term.roster.reading import Roster
from smt.course.term.spreadsheets import as_cell, number_in


def write_uploads(folder: Path, grades: Sequence[Grade], roster: Roster | None) -> None:
    if roster:
        with replacing(folder / "grades.csv") as file:
            file.write(roster.table.encoded(filled_in(roster, grades)))
    with replacing(folder / "feedback.zip") as file, zipfile.ZipFile(file, "w") as archive:
        for name, text in dict(feedback_files(grades, roster)).items():
            member = zipfile.ZipInfo(name)  # with no date: equal feedback, equal bytes
            member.external_attr = 0o100644 << 16
            archive.writestr(member, text, zipfile.ZIP_DEFLATED)


def filled_in(roster: Roster, grades: Sequence[Grade]) -> list[list[str]]:
    """Return the roster's rows. A plain list gets the columns that it lacks."""
    rows = {line: list(cells) for line, cells in roster.table.rows}
    columns = dict(roster.columns)
    for role in [] if roster.platform else ["grade", "comment"]:
        for place, cells in enumerate(rows.values() if role not in columns else ()):
            columns[role] = len(cells)
            cells.append(role if place == roster.header else "")
    for grade in (grade for grade in grades if grade.seat.listed):
        cells = rows[grade.seat.student.line]
        cells[columns["grade"]] = grade_cell(grade, roster, cells[columns["grade"]])
        if "comment" in columns and roster.platform != "canvas" and grade.automatic is not None:
            cells[columns["comment"]] = comment_cell(grade, roster, cells[columns["comment"]])
    return [cells if roster.platform else list(map(as_cell, cells)) for cells in rows.values()]


def grade_cell(grade: Grade, roster: Roster, before: str) -> str:
    """Scale the score. What was settled on the platform stays: an excuse, a grade without files."""
    if grade.marks.excused and roster.platform == "canvas":
        return "EX"
    settled = before.strip().upper() == "EX" or (before.strip() and not grade.seat.record)
    if grade.score is None or (settled and grade.marks.override is None):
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
    """Both importers split a name at its underscores, so the student's name must have none."""
    for grade in grades:
        seat = grade.seat
        if not seat.record:
            continue
        submission, student = seat.record.submission, seat.student
        on_moodle = roster is not None and roster.platform == "moodle"
        if submission.attachment:
            # Canvas shows the reply under the name of the student's file, and to their whole group.
            group = [g for g in grades if seat.shared and g.seat.record is seat.record]
            name = "".join(words(submission.student))
            name = f"group{name}" if name.isdigit() else name
            file = f"{name}_{submission.id}_{submission.attachment}_feedback.txt"
            yield file, feedback_text(grade, group)
        elif on_moodle or submission.platform == "moodle":
            number = student.id if on_moodle else submission.id
            if number and (seat.listed or not roster):
                name = " ".join(student.name.replace("_", " ").replace("/", " ").split())
                name = name.replace("\\", " ").lstrip(".~ ")[:80]
                yield f"{name}_{number}_assignsubmission_file_feedback.html", feedback_page(grade)
        elif not submission.platform and not (roster and roster.platform):
            yield f"{grade.stem}.html", feedback_page(grade)
