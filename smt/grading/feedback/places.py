"""Places in a notebook. It is checked as one program, in which a comment heads each cell."""

import re

from smt.grading.feedback.marks import Report

PASTE = "To see it yourself, start python beside your file and paste:"
HEAD = "# ---- {} ----"
HEADS = re.compile(HEAD.format(r"(cell \S+)"))
PLACE = re.compile(r'(?:File "([^"]+)", |(\S+\.py), |(?<=\ba[st] ))line (\d+)')


def cell_and_line(source: str, line: int) -> tuple[str | None, int]:
    """Return the cell in which a line of the program stands, if any, and its number there."""
    for before, text in enumerate(reversed(source.split("\n")[:line])):
        if found := HEADS.fullmatch(text):
            return found[1], before
    return None, line


def in_cells(text: str, source: str, filename: str) -> str:
    r"""Reword each mention of a line of this program. That of an ordinary file stays as it is.

    >>> source = "# ---- cell 4 ----\nx = 1\n# ---- cell 9 ----\ny = x / 0\n"
    >>> in_cells('Look at line 2. File "sheet1.py", line 4, in f', source, "sheet1.py")
    'Look at cell 4, line 1. Cell 9, line 1, in f'
    """

    def reworded(found: re.Match[str]) -> str:
        file = found[1] or found[2]
        cell, line = cell_and_line(source, int(found[3]))
        if cell is None or (file and re.split(r"[\\/]", file)[-1] != filename):
            return found[0]
        return f"{cell.capitalize() if file else cell}, line {line}"

    return PLACE.sub(reworded, text)


def pasted(text: str, where: str) -> str:
    """Reword each offer to paste for a place where the student's functions need no import."""
    offer = re.compile(re.escape(PASTE) + r"(\n.*)")
    own = re.compile(r"from sheet\d+ import [^;]*; ")
    return offer.sub(lambda m: f"To see it yourself, paste {where}:{own.sub('', m[1], 1)}", text)


def placed(report: Report, source: str) -> Report:
    """Let a report on a notebook speak of its cells."""

    def reworded(text: str) -> str:
        text = pasted(text, "into a new cell") if HEADS.search(source) else text
        return in_cells(text, source, f"sheet{report.sheet}.py")

    report.problem, report.notes = reworded(report.problem), list(map(reworded, report.notes))
    for mark in report.tests:
        mark.output = reworded(mark.output)
    return report
