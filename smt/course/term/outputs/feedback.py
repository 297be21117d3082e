"""What one student gets back, as text and as a page: the grade, then the grader's report."""

from collections.abc import Sequence

from smt.course.term.outputs.pages import render
from smt.course.term.records.grades import Grade
from smt.grading.feedback.formats import as_text
from smt.grading.tasks.sheet import load_sheet


def heading(grade: Grade, group: Sequence[Grade]) -> tuple[str, list[str], list[str]]:
    """Return the name, the grade's summary and other remarks.

    Given a `group` that will all read them, leave out what concerns just some of its members.
    """
    record, remarks = grade.seat.record, grade.facts
    name = record.submission.student if record and group else grade.seat.student.name
    summary = [line for line in grade.summary if all(line in other.summary for other in group)]
    if record and grade.report.challenge is not None:
        remarks.append(f"On the leaderboard, you are {record.alias}.")
    return name, summary, remarks


def feedback_text(grade: Grade, group: Sequence[Grade] = ()) -> str:
    record, (name, summary, remarks) = grade.seat.record, heading(grade, group)
    report = (record.feedback or as_text(record.report)) if record and record.report else ""
    plain = report and len(grade.summary) == 1  # then the report's last line says it all
    head = "\n".join([*([] if plain else summary), *remarks])
    return "\n\n".join(filter(None, [name, head, report])).rstrip("\n") + "\n"


def feedback_page(grade: Grade, group: Sequence[Grade] = ()) -> str:
    record, (name, summary, remarks) = grade.seat.record, heading(grade, group)
    points = grade.summary[0]
    return render(
        "feedback",
        sheet=load_sheet(grade.report.sheet),
        name=name,
        points=points in summary and points.rstrip("."),
        remarks=[line for line in summary + remarks if line != points],
        report=record and record.report,
        earlier=record and record.feedback,
        lines=record.submission.source.split("\n") if record else [],
    )
