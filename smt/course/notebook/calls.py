"""`check`, `try` and `challenge` from a cell, on the code that this kernel has run so far."""

import sys
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import NamedTuple

from smt.core import SmtError
from smt.course.student.actions import Work, notes_printed
from smt.course.student.cells import program_of
from smt.grading.config import read_config
from smt.grading.feedback.formats import as_text
from smt.grading.tasks.sheet import load_sheet

COLOURS = {"ok ": "#2e9e5b", "FAILED ": "#e5484d"}  # legible on light and on dark


class Shown(NamedTuple):
    """What a call leaves under its cell."""

    text: str
    passed: bool = True

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        def marked(line: str) -> str:
            colour = next((c for start, c in COLOURS.items() if line.startswith(start)), None)
            return f'<b style="color: {colour}">{escape(line)}</b>' if colour else escape(line)

        lines = "\n".join(map(marked, self.text.splitlines()))
        return f'<pre style="white-space: pre; overflow-x: auto">{lines}</pre>'


def check(sheet: int, task: str | int | None = None) -> Shown:
    """Check one task, by its name or number, or else all of them."""

    def action(work: Work) -> Shown:
        report = work.check(None if task is None else work.sheet.task(str(task)))
        return Shown(as_text(report), report.passed)

    return on_this_notebook(sheet, action)


def try_out(sheet: int, corpus: str = "starter", pairs: int | None = None) -> Shown:
    """Translate with your functions in place of ours, and compare the two."""
    return on_this_notebook(sheet, lambda work: Shown(work.try_out(corpus, pairs)))


def challenge(sheet: int) -> Shown:
    """Score your entry for the sheet's open challenge."""
    return on_this_notebook(sheet, lambda work: Shown(*work.challenge()))


def on_this_notebook(number: int, action: Callable[[Work], Shown]) -> Shown:
    """Cells go by the number that the kernel gave them, and an error needs no traceback."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        raise SmtError(
            f"This is for a notebook's cell. Elsewhere, run: smt exercise check {number}"
        )
    history = list(enumerate(shell.history_manager.input_hist_raw))
    try:
        sheet = load_sheet(number)
        source = program_of({f"cell [{n}]": code for n, code in history}, tell_of_errors=False)
        with notes_printed():
            return action(Work(sheet, Path(f"{sheet.module}.py"), source, read_config()))
    except SmtError as error:
        return Shown(str(error), passed=False)
