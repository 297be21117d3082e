"""Among one student's files, tell the solution, the helpers it imports and the written answers."""

import ast
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from smt.core import SmtError
from smt.core.parsing import parse_python
from smt.course.student.sources import decode_source, gather_helpers, imported_names
from smt.course.term.handed_in.archives import PROGRAMS, File
from smt.course.term.handed_in.names import revision
from smt.grading.tasks.sheet import Sheet, load_sheet


def is_program(file: File) -> bool:
    name = file.parts[-1].lower()
    return file.content is not None and name.endswith(PROGRAMS) and not name.startswith("test_")


def is_named(file: File, stem: str, sheet: Sheet) -> bool:
    """Say whether a file is `sheet1.py`, say, or `Sheet_01 (2).ipynb`."""
    pattern = rf"{stem}[ _-]?0?{sheet.number}\.[a-z.]+"
    return bool(re.fullmatch(pattern, revision(file.parts[-1])[0].lower()))


def rank(file: File) -> tuple[int, bool, int]:
    """What lies highest comes first, a program before a notebook, and then the last revision."""
    return len(file.parts), file.parts[-1].lower().endswith(".ipynb"), -revision(file.parts[-1])[1]


def text_of(file: File) -> str:
    return decode_source(file.content or b"", file.parts[-1])


def choose_solution(files: Sequence[File], sheet: Sheet) -> tuple[File, list[str]]:
    """Return the file to grade, with a note if another might have been expected."""
    programs = list(filter(is_program, files))
    named = [file for file in programs if is_named(file, "sheet", sheet)]
    begun = [file for file in programs if len(programs) > 1 and is_begun(file, sheet)]
    usable = [file for file in named if not (begun and is_untouched(file, sheet))]
    chosen = [file for file in usable if rank(file) == min(map(rank, usable))] or begun or programs
    if len({file.content for file in chosen}) > 1:
        names = ", ".join("/".join(filter(None, file.parts)) for file in chosen[:5])
        raise SmtError(f"Several files could be the solution: {names}. Keep one {sheet.module}.py.")
    if not chosen:
        faults = " ".join(file.fault for file in files if file.fault)
        raise SmtError(faults or f"There is no {sheet.module}.py in this submission.")
    solution = chosen[0]
    graded, first = solution.parts[-1], min(named, key=rank, default=solution)
    if first != solution and first not in usable:
        return solution, [f"{first.parts[-1]} is as it was handed out, so {graded} was graded."]
    imported = imported_names(text_of(solution))
    others = [file.parts[-1] for file in begun if file.content != solution.content]
    others = [name for name in others if revision(name)[0].removesuffix(".py") not in imported]
    return solution, [f"{graded} was graded, not {', '.join(others[:5])}."] if others else []


def definitions(source: str, sheet: Sheet) -> dict[str, str]:
    """Return the code of each task that a source defines, without docstrings or comments."""
    tasks, found = {task.name for task in sheet.tasks}, {}
    for node in parse_python(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name in tasks:
            lines = (line for line in ast.walk(node) if isinstance(line, ast.stmt))
            found[node.name] = " ".join(type(line).__name__ for line in lines if not is_text(line))
    return found


def is_text(statement: ast.AST) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


@cache
def stub_source(number: int) -> str:
    return (load_sheet(number).folder / "stub.py").read_text(encoding="utf-8")


def changed_tasks(file: File, sheet: Sheet) -> list[bool]:
    """For each task that a file defines, say whether it differs from the stub's."""
    stub = definitions(stub_source(sheet.number), sheet)
    with suppress(SmtError, SyntaxError, ValueError, RecursionError, MemoryError):
        return [code != stub.get(task) for task, code in definitions(text_of(file), sheet).items()]
    return []


def is_begun(file: File, sheet: Sheet) -> bool:
    return any(changed_tasks(file, sheet))


def is_untouched(file: File, sheet: Sheet) -> bool:
    return set(changed_tasks(file, sheet)) == {False}


def helpers_of(solution: File, source: str, files: Sequence[File]) -> dict[str, str]:
    """Return the files beside the solution that it imports, each in its last revision."""
    depth, beside = len(solution.parts) - 1, {}
    for file in sorted(files, key=rank, reverse=True):
        place = "/".join([*file.parts[depth:-1], revision(file.parts[-1])[0]])
        near = file.parts[:depth] == solution.parts[:depth] and len(file.parts) > depth
        if near and file != solution and file.content is not None and place.endswith(".py"):
            beside[place] = file.content

    def module(name: str) -> dict[str, bytes]:
        return {p: beside[p] for p in sorted(beside) if p.startswith((f"{name}.py", f"{name}/"))}

    return gather_helpers(source, module)


def written_answers(files: Sequence[File], sheet: Sheet) -> str:
    """Return the text of `answersN.md`, or else say what there is to read instead."""
    texts = [file for file in files if file.content is not None and not is_program(file)]
    forms = [file for file in texts if "answers" in file.parts[-1].lower()]
    if forms:
        try:
            return text_of(min(forms, key=lambda f: (not is_named(f, "answers", sheet), rank(f))))
        except SmtError as error:
            return str(error)
    names = [file.parts[-1] for file in files]
    papers = [name for name in names if name.lower().endswith((".pdf", ".docx", ".doc", ".odt"))]
    return f"See {', '.join(papers)} in the submission." if papers else ""
