"""A student's source: choose the file, read it as a program, and gather what it imports."""

import ast
import logging
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from smt.core import InputError
from smt.core.parsing import parse_python
from smt.corpus.charsets import Decoder
from smt.course.student.cells import program_of, read_cells
from smt.grading.tasks.sheet import Sheet

LARGEST_SOURCE = 1_000_000  # bytes
LARGEST_NOTEBOOK = 20_000_000  # with its pictures
CODING = re.compile(r"[ \t]*#.*?coding[:=][ \t]*([-\w.]+)")
DEFINITION = re.compile(r"^(?:def|class) +(\w+)(.*(?:\n+[ \t)].*)*)", re.MULTILINE)

logger = logging.getLogger(__name__)


def decode_source(data: bytes, name: str) -> str:
    """Return the program in a Python file or, if the name says so, in a notebook."""
    if not name.lower().endswith(".ipynb"):
        return decoded(data, name, LARGEST_SOURCE)
    cells = read_cells(decoded(data, name, LARGEST_NOTEBOOK), name)
    if sum(map(len, cells.values())) > LARGEST_SOURCE:
        cause = f"Its code is longer than the limit of {LARGEST_SOURCE:,} characters."
        raise InputError(name, None, cause, "Take out the cells that hold data.")
    return program_of(cells)


def decoded(data: bytes, name: str, largest: int) -> str:
    """Return a file's text, in the encoding that it declares or else that it seems to have."""
    if len(data) > largest:
        cause = f"This is larger than the limit of {largest:,} bytes."
        raise InputError(name, None, cause, "Hand in the source alone, without outputs.")
    cookies = filter(None, map(CODING.match, data[:500].decode("latin-1").splitlines()[:2]))
    encoding = next((found[1] for found in cookies if "utf" not in found[1].lower()), None)
    decoder = Decoder(name, data, encoding)
    text = (decoder.decode(data) + decoder.decode(b"")).removeprefix("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_solution(sheet: Sheet, folder: Path) -> tuple[Path, str]:
    """Read `sheetN.py`, or else a notebook of any name in which more of the tasks are written."""
    own = [folder / f"{sheet.module}{suffix}" for suffix in (".py", ".ipynb")]
    found = {p: decode_source(p.read_bytes(), str(p)) for p in own if p.is_file()}
    for path in sorted(set(folder.glob("*.ipynb")) - set(own)):
        with suppress(InputError, OSError):  # it may be about something else
            if tasks_written(sheet, source := decode_source(path.read_bytes(), str(path))):
                found[path] = source
    if not found:
        remedy = f"Run `smt exercise start {sheet.number}`, or name your folder with --dir."
        raise InputError(own[0], None, "There is no such file.", remedy)
    written = {path: tasks_written(sheet, source) for path, source in found.items()}
    best = max(written, key=written.__getitem__)
    if others := [path.name for path in written if written[path] and path != best]:
        logger.info("Reading %s, and not %s.", best.name, " or ".join(others))
    return best, found[best]


def tasks_written(sheet: Sheet, source: str) -> int:
    """Count the tasks that a source defines otherwise than the stub. It need not be Python yet."""

    def bodies(text: str) -> dict[str, list[str]]:
        return {found[1]: found[2].split() for found in DEFINITION.finditer(text)}

    theirs, stub = bodies(source), bodies((sheet.folder / "stub.py").read_text(encoding="utf-8"))
    return sum(t.name in theirs and theirs[t.name] != stub.get(t.name) for t in sheet.tasks)


def read_helpers(path: Path, source: str) -> dict[str, str]:
    """Return the Python files beside a solution that it imports, and those that they import."""
    folder = path.parent

    def module(name: str) -> dict[str, bytes]:
        files = [folder / f"{name}.py", *sorted((folder / name).rglob("*.py"))]
        others = [file for file in files if file.is_file() and file != path]
        return {file.relative_to(folder).as_posix(): file.read_bytes() for file in others}

    return gather_helpers(source, module)


def gather_helpers(source: str, module: Callable[[str], Mapping[str, bytes]]) -> dict[str, str]:
    """Follow a solution's imports. `module(name)` gives the student's files of that name."""
    helpers, waiting = {}, [source]
    while waiting:
        for name in sorted(imported_names(waiting.pop()) - {"smt"}):
            for place, content in module(name).items():
                if place not in helpers:
                    helpers[place] = decode_source(content, place)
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
