"""Turn a notebook, as a student leaves it, into the program that is checked.

Each cell keeps its lines' numbers. What the tasks do not need is left out: magics, experiments, and
the calls that check. The rest runs from top to bottom, so of two definitions the last one counts.
"""

import ast
import json
import re
import warnings
from collections.abc import Collection, Mapping
from textwrap import dedent
from typing import NamedTuple

from smt.core import InputError
from smt.core.parsing import parse_python, parsing
from smt.course.student.needed import needed
from smt.grading.feedback.places import HEAD
from smt.grading.tasks.sheet import load_sheet, sheet_folders

RUNS_ITS_BODY = re.compile(r"\s*%%(time|capture|prun)\b")
MAGIC = re.compile(
    r"([ \t]*)(?:%time +(.*)"  # a statement that is timed still runs
    r"|(?:[\w, ]+= *)?[%!].*|\?.*|[\w.]+\?\??|(?:pip|conda|cd|ls|cat|smt) .*)"
)


class Cell(NamedTuple):
    """A cell's lines as Python, and their statements. A cell with an `error` has none."""

    lines: list[str]
    statements: list[ast.stmt]
    error: SyntaxError | None = None


def read_cells(text: str, name: str) -> dict[str, str]:
    """Return the code of a notebook's file. Cells are numbered as editors do: text cells count."""
    remedy = "Save the notebook again as .ipynb, from Jupyter, VS Code or Colab."
    try:
        return {
            f"cell {number}": "".join(cell["source"])
            for number, cell in enumerate(json.loads(text)["cells"], 1)
            if cell["cell_type"] == "code"
        }
    except json.JSONDecodeError as error:
        cause = f"This is not a whole notebook: {error.msg.removesuffix(' at')}."
        raise InputError(name, error.lineno, cause, remedy) from None
    except (KeyError, TypeError, ValueError, RecursionError):
        raise InputError(name, None, "This does not hold a notebook's cells.", remedy) from None


def as_python(code: str) -> Cell:
    r"""Parse a cell. Only a line that Python refuses is taken for a magic.

    >>> as_python("!pip install x\nrest = (7\n% 2)\n%time y = 1").lines
    ['pass', 'rest = (7', '% 2)', 'y = 1']
    """
    lines = re.split(r"\r\n?|\n", dedent(code))
    if code.lstrip().startswith("%%") and not RUNS_ITS_BODY.match(code):
        return Cell(lines, [])  # the rest is for a shell or a file
    while True:
        try:
            with parsing(), warnings.catch_warnings(action="ignore"):
                tree = parse_python("\n".join(lines))
                compile(tree, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
            return Cell(lines, tree.body)
        except SyntaxError as error:
            at = min(error.lineno or 1, len(lines)) - 1
            if not (magic := MAGIC.fullmatch(lines[at])):
                return Cell(lines, [], error)
            last = next((n for n in range(at, len(lines)) if not lines[n].endswith("\\")), at)
            lines[at : last + 1] = [magic[1] + (magic[2] or "pass"), *[""] * (last - at)]
        except (ValueError, RecursionError, MemoryError):
            return Cell(lines, [], SyntaxError("this cannot be read as Python"))


def program_of(codes: Mapping[str, str], tell_of_errors: bool = True) -> str:
    """Return the program. A definition that is no Python becomes a line that fails."""
    wanted = {task.name for number in sheet_folders() for task in load_sheet(number).tasks}
    wanted.add("challenge")
    cells = {name: as_python(code) for name, code in codes.items()}
    kept = needed([statement for cell in cells.values() for statement in cell.statements], wanted)
    parts = []
    for name, cell in cells.items():
        if cell.error and tell_of_errors and defines_something(cell):
            blanks = [""] * ((cell.error.lineno or 1) - 1)
            parts += [HEAD.format(name), *blanks, f"raise SyntaxError({cell.error.msg!r})"]
        elif lines := kept_lines(cell, kept):
            parts += [HEAD.format(name), *lines]
    return "\n".join(parts) + "\n"


def defines_something(cell: Cell) -> bool:
    return any(line.startswith(("def ", "class ")) for line in cell.lines)


def kept_lines(cell: Cell, kept: Collection[ast.stmt]) -> list[str]:
    """Return a cell's lines up to the last that is kept, with blanks for the others."""
    numbers: set[int] = set()
    for statement in cell.statements:
        if statement in kept:
            first = min(s.lineno for s in [statement, *getattr(statement, "decorator_list", ())])
            numbers.update(range(first, (statement.end_lineno or first) + 1))
    lines = cell.lines[: max(numbers, default=0)]
    return [line if number in numbers else "" for number, line in enumerate(lines, 1)]
