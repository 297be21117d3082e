"""Write a graded folder afresh from its records: `grades.csv`, feedback, pages and uploads."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from smt.corpus.files import writing
from smt.course.term.copying.pairs import Pair
from smt.course.term.outputs import pages
from smt.course.term.outputs.feedback import feedback_page, feedback_text
from smt.course.term.outputs.uploads import write_uploads
from smt.course.term.records.folder import Folder
from smt.course.term.records.grades import Grade
from smt.course.term.records.week import STORE
from smt.course.term.spreadsheets import write_table
from smt.grading.feedback.formats import as_junit
from smt.grading.tasks.sheet import Sheet, load_sheet

Cells = list[str | float | None]


def write_results(folder: Folder, grades: Sequence[Grade], pairs: Sequence[Pair]) -> None:
    """`grades.csv` goes first and comes last, so that where it is, the rest belongs to it."""
    out, sheet = folder.path, load_sheet(folder.week.sheet)
    folder.marks.add_rows([grade.seat.person for grade in grades])
    (out / "grades.csv").unlink(missing_ok=True)
    listing = out / STORE / "feedback.json"
    for name in json.loads(listing.read_bytes()) if listing.exists() else []:
        (out / "feedback" / name).unlink(missing_ok=True)
    feedback = {f"{grade.stem}.txt": feedback_text(grade) for grade in grades}
    feedback |= {f"{grade.stem}.html": feedback_page(grade) for grade in grades}
    reports = {
        g.stem: g.report
        if g.seat.record and g.seat.record.report
        else replace(g.report, problem=" ".join(g.facts))
        for g in grades
    }
    files = {
        listing: json.dumps(list(feedback)),
        **{out / "feedback" / name: text for name, text in feedback.items()},
        out / "junit.xml": as_junit(reports),
        out / "class.html": pages.class_page(sheet, grades),
        out / "leaderboard.html": pages.leaderboard_page(sheet, grades),
        out / "answers.html": pages.answers_page(sheet, grades, folder.marks.worths),
        out / "similarity.html": pages.similarity_page(sheet, pairs),
    }
    for path, text in files.items():
        with writing(path) as stream:
            stream.write(text)
    header = ["student_a", "id_a", "student_b", "id_b", "likeness", "flagged"]
    rows: list[Cells] = [
        [*p.a.who, *p.b.who, round(p.likeness, 2), "yes" * p.flagged] for p in pairs
    ]
    write_table(out / "similarity.csv", [header, *rows])
    write_uploads(out / "upload", grades, folder.roster)
    write_table(out / "grades.csv", grade_rows(sheet, grades))


def grade_rows(sheet: Sheet, grades: Sequence[Grade]) -> Iterator[Cells]:
    yield [
        *("student", "id", "score", "max_score", "bonus", *(task.name for task in sheet.tasks)),
        *("challenge", "note", "address", "group", "automatic", "written", "late", "penalty"),
        *("override", "comment"),
    ]
    for grade in grades:
        student, report, marks = grade.seat.student, grade.report, grade.marks
        scores = {mark.name: mark.score for mark in report.tests}
        points = [report.bonus, *(scores.get(task.name) for task in sheet.tasks)]
        yield [
            *(student.name, student.id, grade.score, grade.max_score),
            *(None if grade.automatic is None else value for value in points),
            *(report.challenge, note_of(grade), student.address, student.group, grade.automatic),
            sum(marks.written.values()) if marks.written else None,
            *(grade.late.days or None, grade.penalty or None),
            *("excused" if marks.excused else marks.override, marks.comment),
        ]


def note_of(grade: Grade) -> str:
    """Return all that is out of the ordinary, on one line. The challenge has its own column."""
    notes = [note for note in grade.report.notes if not note.startswith("Challenge:")]
    told = [grade.report.problem, *grade.facts, *notes, grade.late.note]
    return " ".join(note.partition("\n")[0] for note in told if note)
