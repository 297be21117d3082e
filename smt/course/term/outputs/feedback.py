"""What one student gets back, as text and as a page: the grade, then the grader's report."""

from collections.abc import Sequence

from smt.course.term.outputs.pages import render
from smt.course.term.records.grades import Grade
from smt.grading.feedback.formats import as_text
from smt.grading.tasks.sheet import load_sheet


def remarks(grade: Grade) -> list[str]:
    record, lines = grade.seat.record, grade.facts
    if record and grade.report.challenge is not None:
        return [*lines, f"On the leaderboard, you are {record.alias}."]
    return lines


def feedback_text(grade: Grade, group: Sequence[Grade] = ()) -> str:
    """Given the `group` that will all read it, leave out what concerns just some of them."""
    record, summary = grade.seat.record, grade.summary
    name = record.submission.student if record and group else grade.seat.student.name
    report = (record.feedback or as_text(record.report)) if record and record.report else ""
    common = [line for line in summary if all(line in member.summary for member in group)]
    plain = report and len(summary) == 1  # then the report's last line says it all
    head = "\n".join([*([] if plain else common), *remarks(grade)])
    return "\n\n".join(filter(None, [name, head, report])).rstrip("\n") + "\n"


def feedback_page(grade: Grade) -> str:
    record = grade.seat.record
    return render(
        "feedback",
        sheet=load_sheet(grade.report.sheet),
        grade=grade,
        remarks=remarks(grade),
        report=record and record.report,
        earlier=record and record.feedback,
        lines=record.submission.source.split("\n") if record else [],
    )
