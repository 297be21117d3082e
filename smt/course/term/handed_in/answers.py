"""The written answers: what a sheet asks, what each is worth, and what a student wrote."""

import re
from collections.abc import Mapping

from smt.course.book.source import answers_form, handout, questions
from smt.grading.config import Written


def worths(number: int, rule: Written) -> dict[str, float]:
    """Return each question's points, by its heading."""
    asked = questions(handout(number))
    return {name: rule.experiment if name == "Experiment" else rule.question for name in asked}


def split_answers(text: str, number: int, headings: Mapping[str, object]) -> dict[str, str]:
    """Return what stands under each heading, without the form's own lines.

    What stands under none is given under "", so that nothing goes unread.
    """
    form = {line.strip() for line in answers_form(number).splitlines()} - {""}
    known = {heading.casefold(): heading for heading in headings}
    parts: dict[str, list[str]] = {}
    heading = ""
    for line in text.splitlines():
        title = re.match(r"(?:#+|\*\*)\s*([a-z]+(?: \d+)?)[\s:.*#]*(.*)", line, re.IGNORECASE)
        if title and title[1].casefold() in known:
            heading, line = known[title[1].casefold()], title[2]
        if line.strip() not in form:
            parts.setdefault(heading, []).append(line)
    return {name: answer for name in parts if (answer := "\n".join(parts[name]).strip())}
