"""A quiz for a class: the papers to print, their worked answers, and the same for Moodle."""

from smt.course.quiz.moodle import moodle_xml
from smt.course.quiz.papers import exam_papers
from smt.course.quiz.printing import printable
from smt.grading.tasks.sheet import Sheet


def quiz_files(sheet: Sheet, variants: int, secret: str) -> dict[str, bytes]:
    papers = exam_papers(sheet.number, variants, secret)
    return {
        "papers.html": printable(sheet, papers, answers=False),
        "answers.html": printable(sheet, papers, answers=True),
        "moodle.xml": moodle_xml(sheet.number, papers),
    }
