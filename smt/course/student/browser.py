"""What the workbench's buttons do. This runs under Pyodide, from a kit."""

import traceback
from collections.abc import Callable
from pathlib import Path
from runpy import run_path

from smt.core import SmtError
from smt.course.student.actions import Work, notes_printed
from smt.grading.config import read_config
from smt.grading.feedback.places import pasted
from smt.grading.running.in_process import Timekeeper
from smt.grading.tasks.sheet import load_sheet


def press(
    button: str, number: int, task: str, source: str, begin: Callable[[str, float], str | None]
) -> None:
    """Print what `smt exercise` would. `begin` is the page's timekeeper."""
    Timekeeper.begin = begin
    sheet = load_sheet(number)
    work = Work(sheet, Path(f"{sheet.module}.py"), source, read_config())
    try:
        with notes_printed():
            if button == "run":
                run(work)
            elif button == "check":
                work.check_aloud(show, sheet.task(task) if task else None)
            else:
                print(work.try_out() if button == "try" else work.challenge()[0])
    except SmtError as error:
        print(error)


def show(report: str) -> None:
    print(pasted(report, "at the end of your code, and press Run"))


def run(work: Work) -> None:
    """Do what `python sheetN.py` would."""
    work.path.write_text(work.source, encoding="utf-8")
    try:
        run_path(str(work.path), run_name="__main__")
    except SystemExit:
        pass
    except Exception as error:
        frames = error.__traceback__
        while frames and frames.tb_frame.f_code.co_filename != str(work.path):
            frames = frames.tb_next
        traceback.print_exception(type(error), error, frames)
    print(flush=True)
