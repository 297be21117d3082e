"""Work out a chapter's numbers and figures, and run its examples, from top to bottom.

An expression sees the sheet's model solution, the examples above it, and the chapter's namesake in
`exercises/book/`. `docs/book.md` shows how expressions are written.
"""

import doctest
import io
import re
import sys
from contextlib import redirect_stdout
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from smt.core import InputError
from smt.corpus.resources import resource_folder
from smt.course.book.source import IMAGE, Chapter, handout, section
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet

Scope = dict[str, Any]

PACKAGE = "smt_book"  # the name under which the files of `exercises/book/` import each other
PART = re.compile(
    r"^```python\n(?P<examples>>>> (?s:.*?))^```$"
    r"|^<!--: (?P<lines>.*?) -->\n(?s:.*?)^<!--:-->$"
    rf"|(?P<value>{IMAGE.pattern}|\*[^*\n]*\*|−?\d(?:[\d,]*\d)?(?:\.\d+)?)<!--= (?P<code>.*?) -->"
    r"|(?P<stray><!--[=:])",
    re.MULTILINE,
)


def computed(path: Path, number: int | None = None) -> Chapter:
    """Return the Markdown at `path` with fresh values. `number` is the sheet that it is about."""
    text = path.read_text(encoding="utf-8")
    scope, figures = scope_of(f"sheet{number}" if number else path.stem, number), {}

    def fresh(part: re.Match[str]) -> str:
        if part["stray"]:
            raise ValueError("this comment follows no number, *words* or image, or has no end")
        if part["examples"]:
            run_examples(part["examples"], scope)
            return part[0]
        if part["lines"]:
            return f"<!--: {part['lines']} -->\n{eval(part['lines'], scope).strip()}\n<!--:-->"
        value = eval(part["code"], scope)
        if part["file"]:
            figures[part["file"]] = value.svg + "\n"
            return part[0]
        return f"{written_like(part['value'], value)}<!--= {part['code']} -->"

    def located(part: re.Match[str]) -> str:
        try:
            return fresh(part)
        except Exception as error:
            line = text.count("\n", 0, part.start()) + 1
            cause = f"This cannot be worked out: {type(error).__name__}: {error}"
            raise InputError(path, line, cause, "Mend it, and build the book again.") from error

    filled = PART.sub(located, text)
    drawn_by_hand = {image["file"] for image in IMAGE.finditer(text)} - set(figures)
    stored = Chapter.read(path).figures if drawn_by_hand else {}
    return Chapter(path, filled, {**stored, **figures})


def written_like(old: str, value: Any) -> str:
    """Write a value as the one that it replaces was written.

    >>> written_like("0.0", -1234.56), written_like("*a*", ("red", "wine"))
    ('−1,234.6', '*red wine*')
    """
    if old.startswith("*"):
        return f"*{value if isinstance(value, str) else ' '.join(value)}*"
    return f"{value:z,.{len(old.partition('.')[2])}f}".replace("-", "−")


def run_examples(examples: str, scope: Scope) -> None:
    test = doctest.DocTestParser().get_doctest(examples, scope, "the example", None, 0)
    test.globs, report = scope, io.StringIO()  # not a copy: later expressions use their names
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE)
    if runner.run(test, out=report.write, clear_globs=False).failed:
        raise ValueError(report.getvalue().strip("*\n"))


def scope_of(name: str, number: int | None) -> Scope:
    if PACKAGE not in sys.modules:  # the folder lies elsewhere in a wheel than in a checkout
        spec = ModuleSpec(PACKAGE, None)
        spec.submodule_search_locations = [str(resource_folder("exercises") / "book")]
        sys.modules[PACKAGE] = module_from_spec(spec)
    scope: Scope = {}
    for module in filter(find_spec, (f"{PACKAGE}.shared", f"{PACKAGE}.{name}")):
        scope |= vars(import_module(module))
    if number:
        scope |= vars(solved(number)) | {"experiment": lambda: experiment(number)}
    return scope


def solved(number: int) -> ModuleType:
    """Return the module that a student has once the sheet is solved."""
    sheet = load_sheet(number)
    module = ModuleType(sheet.module)
    for source in (sheet.folder / "stub.py").read_text(encoding="utf-8"), model_source(number):
        exec(source, vars(module))
    return module


def experiment(number: int) -> str:
    """Run the script in a sheet's experiment on the model solution, and quote what it prints."""
    text = section(handout(number).read_text(encoding="utf-8"), "Experiment")
    module, printed = solved(number), io.StringIO()
    sys.modules[module.__name__] = module
    try:
        with redirect_stdout(printed):
            exec(text.partition("```python\n")[2].partition("```")[0], {})
    finally:
        del sys.modules[module.__name__]
    return f"```text\n{printed.getvalue()}```"
