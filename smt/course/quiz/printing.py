"""Exam papers and their worked answers, as HTML that a browser prints and that fetches nothing."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markdown_it import MarkdownIt

from smt import drawing
from smt.course.book.page import ASSETS as BOOK
from smt.course.quiz.exercise import Blank, Figure, filled
from smt.course.quiz.papers import Paper
from smt.grading.tasks.sheet import Sheet

ASSETS = Path(__file__).with_name("assets")


def printable(sheet: Sheet, papers: Sequence[Paper], answers: bool) -> bytes:
    """Return all variants in one file. Without `answers`, each takes both sides of one leaf."""

    def box(blank: Blank) -> str:
        # A box's size may depend on what is asked, but never on the answer.
        size = "list" if len(blank.parts) > 1 else f"w{max(map(len, ['', *blank.options])) // 8}"
        return f'<span class="blank {size}">{blank.answer * answers}</span>'

    styles = BOOK / "book.css", ASSETS / "paper.css"
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {"html": html, "boxes": lambda text: filled(text, box), "svg": svg}
    template = environment.from_string((ASSETS / "paper.html").read_text(encoding="utf-8"))
    style = "".join(path.read_text(encoding="utf-8") for path in styles)
    return template.render(sheet=sheet, papers=papers, answers=answers, style=style).encode()


def html(markdown: str) -> str:
    """Render an exercise's text, and leave its blanks as they are."""
    return _parser().render(markdown).replace("<th></th>", "<td></td>")


def svg(figure: Figure) -> str:
    picture = figure(drawing)
    return picture.svg.replace("<svg ", f'<svg role="img" style="--width: {picture.width}" ', 1)


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark").enable("table")
