"""A student's folder: put a sheet into it, and run the solution for pytest or a debugger."""

import logging
from contextlib import suppress
from functools import cache
from pathlib import Path

from smt.core import SmtError
from smt.course.book.source import answers_form, chapter_markdown, chapter_page
from smt.course.notebook.writing import notebook_of
from smt.course.student.sources import read_helpers, read_solution
from smt.grading.config import Config, read_config
from smt.grading.feedback.formats import closing
from smt.grading.feedback.marks import Report
from smt.grading.feedback.places import in_cells
from smt.grading.feedback.report import check_solution
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.running.program import Program
from smt.grading.running.sandbox import runner_for
from smt.grading.tasks.sheet import Sheet, Task, load_sheet

TESTS = '''"""The checks of `smt exercise check {number}`, for pytest."""

import pytest

from smt.course.student.workspace import require, task_names


@pytest.mark.parametrize("task", task_names({number}))
def test_task(task):
    require({number}, task, beside=__file__)
'''

logger = logging.getLogger(__name__)


def starting_files(sheet: Sheet) -> dict[str, bytes]:
    return {
        f"{sheet.module}.html": chapter_page(sheet.number),
        f"{sheet.module}.md": chapter_markdown(sheet.number, figures_last=True).encode(),
        f"{sheet.module}.py": (sheet.folder / "stub.py").read_bytes(),
        f"answers{sheet.number}.md": answers_form(sheet.number).encode(),
        f"test_{sheet.module}.py": TESTS.format(number=sheet.number).encode(),
    }


def start(sheet: Sheet, folder: Path, notebook: bool = False) -> list[tuple[Path, bool]]:
    """Write the chapter, the stub and the rest. Say of each if it is new: none is overwritten."""
    files = starting_files(sheet)
    if notebook:
        files[f"{sheet.module}.ipynb"] = notebook_of(sheet)
    folder.mkdir(parents=True, exist_ok=True)
    written = dict.fromkeys(files, False)
    for name, content in files.items():
        with suppress(FileExistsError), (folder / name).open("xb") as file:
            written[name] = bool(file.write(content))
    return [(folder / name, new) for name, new in written.items()]


def debug(sheet: Sheet, task: Task, folder: Path, config: Config) -> str:
    """Run a task's smallest failing case in this process, with no limits, so breakpoints work."""
    path, source = read_solution(sheet, folder)
    key, helpers = key_for(sheet.number), read_helpers(path, source)
    call = key.cases(task, task.checks[0])[-1].case.call
    with runner_for(sheet, source, config.limits, helpers) as runner:
        examiner = Examiner(key, task, runner, config.limits)
        for finding in [finding for finding in examiner.public() if finding.failures][:1]:
            call = examiner.smallest(finding).drawn.case.call
    logger.info("Running in this process:\n    %s", call)
    file = str(path.resolve()) if path.suffix == ".py" else f"<{sheet.module}>"
    program = Program(source, file, sheet.scope, helpers)
    outcome = program.load(None)
    for note in program.notes:
        logger.info(note)
    if outcome.kind == "value":
        outcome = program.attempt(lambda: print(program.evaluate(call)), None)
    return in_cells(outcome.detail, source, file)


def task_names(number: int) -> list[str]:
    return [task.name for task in load_sheet(number).tasks]


@cache
def checked(number: int, source: str, helpers: tuple[tuple[str, str], ...]) -> Report:
    return check_solution(load_sheet(number), source, read_config(), helpers=dict(helpers))


def require(number: int, task: str, beside: str) -> None:
    """Fail the running pytest test, with the usual feedback, unless the task passes."""
    import pytest

    try:
        path, source = read_solution(load_sheet(number), Path(beside).parent)
        report = checked(number, source, tuple(read_helpers(path, source).items()))
    except SmtError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    mark = next(mark for mark in report.tests if mark.name == task)
    if mark.bonus and not mark.started:
        pytest.skip("a bonus task, not written yet")
    if mark.status != "passed":
        pytest.fail(f"{mark.output or report.problem}\n\n{closing(report)}", pytrace=False)
