"""Exam papers as Moodle XML: a category for each kind, and a Cloze question for each variant.

A Moodle quiz that takes one random question from each category then gives everyone other numbers.
"""

from collections.abc import Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from smt.course.quiz.exercise import Blank, filled
from smt.course.quiz.papers import Paper
from smt.course.quiz.printing import html

# Moodle would read 2/3 as the number 2.
HOW_TO_TYPE = "Type numbers as decimals, not as fractions. Round to three places."
TOLERANCE = 0.001
CELL = 'style="border: 1px solid #888; padding: .3em .6em"'  # a question brings no style sheet


def moodle_xml(number: int, papers: Sequence[Paper]) -> bytes:
    quiz = Element("quiz")
    for place, variants in enumerate(zip(*papers, strict=True), 1):
        name = f"{number}.{place} {variants[0].title}"
        category = SubElement(quiz, "question", type="category")
        add_text(category, "category", f"$course$/top/SMT quiz {number}/{name}")
        for variant, exercise in enumerate(variants, 1):
            question = SubElement(quiz, "question", type="cloze")
            add_text(question, "name", f"{name}, variant {variant}")
            asked = filled(ruled(f"{exercise.question}\n\n{HOW_TO_TYPE}"), field)
            add_text(question, "questiontext", asked, format="html")
            add_text(question, "generalfeedback", ruled(exercise.working), format="html")
    ElementTree.indent(quiz)
    return ElementTree.tostring(quiz, "UTF-8", xml_declaration=True) + b"\n"


def add_text(question: Element, tag: str, text: str, **attributes: str) -> None:
    SubElement(SubElement(question, tag, attributes), "text").text = text


def ruled(markdown: str) -> str:
    markup = html(markdown).replace("<table>", '<table style="margin-bottom: 1em">')
    return markup.replace("<th>", f"<th {CELL}>").replace("<td>", f"<td {CELL}>")


def field(blank: Blank) -> str:
    """Return a blank as a Cloze field, which is worth a mark for each part of its answer.

    >>> field(Blank("−2/3", [])), field(Blank("b", ["a", "b"]))
    ('{1:NUMERICAL:=-0.666667:0.001}', '{1:MULTICHOICE:a~=b}')
    """
    if not blank.options:
        return f"{{1:NUMERICAL:={float(blank.value):g}:{TOLERANCE}}}"
    options = "~".join("=" * (option in blank.parts) + option for option in blank.options)
    marks = len(blank.parts)
    return f"{{{marks}:{'MULTIRESPONSE' if marks > 1 else 'MULTICHOICE'}:{options}}}"
