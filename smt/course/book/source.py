"""Read a chapter's Markdown. This needs no solution and no library, so a kit has it too.

A chapter is plain Markdown, in which comments say where its numbers and figures come from; see
`docs/book.md`. The values stand in the file, so it reads well anywhere. `computing.py` works them
out afresh.
"""

import re
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from textwrap import fill
from typing import Self

from smt.core import InputError
from smt.grading.tasks.sheet import load_sheet

IMAGE = re.compile(r"!\[(?P<caption>[^\]]*)\]\((?P<file>figures/[\w-]+\.svg)\)")
RECIPE = re.compile(r"<!--=.*?-->|^<!--(?::|view ).*?-->\n", re.MULTILINE)
FORMULA = re.compile(r"^```math\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGE = "chapter.html"  # where a kit keeps the page that was built for it
ANSWERS = """\
# Sheet {number}: written answers

Write a few sentences under each question, keep the headings, and hand this in beside your code.
"""


@dataclass(frozen=True)
class Chapter:
    """A chapter's Markdown, and the SVG of each figure by the name that the Markdown gives it."""

    path: Path
    text: str
    figures: Mapping[str, str]

    @classmethod
    def read(cls, path: Path) -> Self:
        text, figures = path.read_text(encoding="utf-8"), {}
        for image in IMAGE.finditer(text):
            if not (file := path.parent / image["file"]).is_file():
                line = text.count("\n", 0, image.start()) + 1
                cause = f"The figure {image['file']} is missing."
                raise InputError(path, line, cause, "Draw it with: python -m smt.course.book")
            figures[image["file"]] = file.read_text(encoding="utf-8")
        return cls(path, text, figures)


def title_of(path: Path) -> str:
    return path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")


def handout(number: int) -> Path:
    return load_sheet(number).folder / "handout.md"


def chapter_markdown(number: int, figures_last: bool = False) -> str:
    """Return a sheet's chapter as Markdown that needs no other file, with `$$` around formulas.

    With `figures_last`, the images' data stands at the end, out of the way of a human reader.
    """
    chapter = Chapter.read(handout(number))
    addresses = {
        name: f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
        for name, svg in chapter.figures.items()
    }
    text = FORMULA.sub(r"$$\n\1$$", RECIPE.sub("", chapter.text))
    if not figures_last:
        return IMAGE.sub(lambda image: f"![{image['caption']}]({addresses[image['file']]})", text)
    definitions = "".join(f"\n[{name}]: {address}\n" for name, address in addresses.items())
    return IMAGE.sub(r"![\g<caption>][\g<file>]", text) + definitions


def chapter_page(number: int) -> bytes:
    """Return a sheet's chapter as an HTML page that needs no other file."""
    built = handout(number).with_name(PAGE)
    if built.is_file():
        return built.read_bytes()
    from smt.course.book.page import page  # a kit lacks this, but then it has the page

    return page(Chapter.read(handout(number))).encode()


def section(text: str, title: str) -> str:
    r"""Return what stands under a second-level heading, or nothing if there is none.

    >>> section("## Tasks\n\nSome.\n\n## Challenge\n\nMore.", "Tasks")
    'Some.'
    """
    found = re.search(rf"^## {title}\b.*?\n(.*?)(?=^## |\Z)", text, re.MULTILINE | re.DOTALL)
    return found[1].strip() if found else ""


def questions(path: Path) -> dict[str, str]:
    """Return what a hand-out asks to be answered in writing, by its heading among the answers."""
    text = RECIPE.sub("", path.read_text(encoding="utf-8"))
    items = re.findall(r"^(\d+)\. (.*(?:\n +\S.*)*)", section(text, "To think about"), re.MULTILINE)
    asked = {f"Question {number}": question for number, question in items}
    if report := section(text, "Experiment").partition("**Report.**")[2]:
        asked["Experiment"] = report
    return {heading: " ".join(question.split()) for heading, question in asked.items()}


def answers_form(number: int) -> str:
    """Return the file in which a student answers: a heading for each question, which is quoted."""
    return ANSWERS.format(number=number) + "".join(
        f"\n## {heading}\n\n{fill(question, 100, initial_indent='> ', subsequent_indent='> ')}\n\n"
        for heading, question in questions(handout(number)).items()
    )
