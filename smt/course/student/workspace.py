"""A student's folder: put a sheet into it, read the solution, run it for pytest or a debugger."""

import ast
import logging
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from smt.core import InputError, SmtError
from smt.core.parsing import parse_python
from smt.corpus.charsets import Decoder
from smt.course.book.source import answers_form, chapter_markdown, chapter_page
from smt.grading.config import Config, read_config
from smt.grading.feedback.formats import closing
from smt.grading.feedback.marks import Report
from smt.grading.feedback.report import check_solution
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.running.program import Program
from smt.grading.running.sandbox import runner_for
from smt.grading.tasks.sheet import Sheet, Task, load_sheet

LARGEST_SOURCE = 1_000_000  # bytes
CODING = re.compile(r"[ \t]*#.*?coding[:=][ \t]*([-\w.]+)")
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


def start(sheet: Sheet, folder: Path) -> list[tuple[Path, bool]]:
    """Write the chapter, the stub and the rest. Say of each if it is new: none is overwritten."""
    files = starting_files(sheet)
    folder.mkdir(parents=True, exist_ok=True)
    written = dict.fromkeys(files, False)
    for name, content in files.items():
        with suppress(FileExistsError), (folder / name).open("xb") as file:
            written[name] = bool(file.write(content))
    return [(folder / name, new) for name, new in written.items()]


def decode_source(data: bytes, name: str) -> str:
    """Return a program's text, in the encoding that it declares or else that it seems to have."""
    if len(data) > LARGEST_SOURCE:
        cause = f"This is larger than the limit of {LARGEST_SOURCE:,} bytes."
        raise InputError(name, None, cause, "Hand in the source alone.")
    cookies = filter(None, map(CODING.match, data[:500].decode("latin-1").splitlines()[:2]))
    encoding = next((found[1] for found in cookies if "utf" not in found[1].lower()), None)
    decoder = Decoder(name, data, encoding)
    text = (decoder.decode(data) + decoder.decode(b"")).removeprefix("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_solution(sheet: Sheet, folder: Path) -> tuple[Path, str]:
    path = folder / f"{sheet.module}.py"
    if not path.is_file():
        remedy = f"Run `smt exercise start {sheet.number}`, or name your folder with --dir."
        raise InputError(path, None, "There is no such file.", remedy)
    return path, decode_source(path.read_bytes(), str(path))


def read_helpers(path: Path, source: str) -> dict[str, str]:
    """Return the Python files beside a solution that it imports, and those that they import."""
    folder, helpers, waiting = path.parent, {}, [source]
    while waiting:
        for name in sorted(imported_names(waiting.pop()) - {"smt"}):
            for file in [folder / f"{name}.py", *sorted((folder / name).rglob("*.py"))]:
                place = file.relative_to(folder).as_posix()
                if file.is_file() and file != path and place not in helpers:
                    helpers[place] = decode_source(file.read_bytes(), str(file))
                    waiting.append(helpers[place])
    return helpers


def imported_names(source: str) -> set[str]:
    """Return the first part of each module's name that a source imports."""
    names: list[str] = []
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError):  # checking tells of those
        for node in ast.walk(parse_python(source)):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and node.module:
                names.append(node.module)
    return {name.partition(".")[0] for name in names}


def check_folder(sheet: Sheet, folder: Path, config: Config, only: Task | None = None) -> Report:
    path, source = read_solution(sheet, folder)
    return check_solution(sheet, source, config, only=only, helpers=read_helpers(path, source))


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
    program = Program(source, str(path.resolve()), sheet.scope, helpers)
    outcome = program.load(None)
    for note in program.notes:
        logger.info(note)
    if outcome.kind == "value":
        outcome = program.attempt(lambda: print(program.evaluate(call)), None)
    return outcome.detail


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
