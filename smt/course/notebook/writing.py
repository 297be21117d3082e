"""A sheet's notebook: its chapter, with the stub's functions and the examples as cells to run."""

import ast
import doctest
import json
import re
from collections.abc import Iterator
from html import escape
from typing import Any

from smt.core.parsing import parse_python
from smt.course.book.source import chapter_markdown
from smt.grading.tasks.sheet import Sheet

Cell = dict[str, Any]

SECTION = re.compile(r"^(?=#{2,3} )", re.MULTILINE)
BLOCK = re.compile(r"^```python\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FIGURE = re.compile(r"!\[([^\]]*)\]\((data:[^)]*)\)")
INTRODUCTION = """\
**In this notebook**, cells stand in for the files and commands that the text speaks of. Run the
next cell first. Then write each task in its cell, run that, and run the check below it. Hand in the
notebook, with the answers to the questions in `answers{number}.md`. Scratch cells do no harm, and
if a function is defined twice, the lower one counts.

On Colab, first upload `kit{number}.zip` from the course's site, and run
`%pip install kit{number}.zip`."""
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def notebook_of(sheet: Sheet) -> bytes:
    cells = [cell | {"id": f"cell-{n}"} for n, cell in enumerate(cells_of(sheet), 1)]
    notebook = {"cells": cells, "metadata": METADATA, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


def cells_of(sheet: Sheet) -> Iterator[Cell]:
    number, (preamble, stubs) = sheet.number, stub_parts(sheet)
    opening, *sections = split_sections(chapter_markdown(number))
    title, _, opening = opening.partition("\n")
    yield text(f"{title}\n\n{INTRODUCTION.format(number=number)}")
    yield code(f"from smt.course import notebook\n\n{preamble}")
    yield from prose_and_examples(opening, sheet)
    for section in sections:
        heading = section.partition("\n")[0]
        cells = list(prose_and_examples(section, sheet))
        if (named := re.match(r"### .*?`(\w+)`", heading)) and named[1] in stubs:
            cells.insert(1, code(stubs.pop(named[1])))  # before the first example
            cells.append(code(f'notebook.check({number}, "{named[1]}")'))
        elif heading.startswith("## Challenge"):
            cells += [*map(code, stubs.values()), code(f"notebook.challenge({number})")]
        elif heading.startswith("## Experiment"):
            yield from (code(f"notebook.{call}({number})") for call in ("check", "try_out"))
        yield from cells


def split_sections(markdown: str) -> list[str]:
    """Cut before each heading. A comment in a block of code is none."""
    sections: list[str] = []
    for part in SECTION.split(markdown):
        inside = sections and sections[-1].count("```") % 2
        sections.append(sections.pop() + part if inside else part)
    return sections


def stub_parts(sheet: Sheet) -> tuple[str, dict[str, str]]:
    """Return what the stub gives, and each thing in it that is left to write, by name."""
    source = (sheet.folder / "stub.py").read_text(encoding="utf-8")
    lines, stubs = source.split("\n"), {}
    docstring, *body = parse_python(source).body
    for node in reversed(body):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            first = min(n.lineno for n in [node, *node.decorator_list]) - 1
            if "NotImplementedError" in (stub := "\n".join(lines[first : node.end_lineno])):
                stubs[node.name], lines[first : node.end_lineno] = stub, []
    given = [line for line in lines[docstring.end_lineno :] if not line.startswith("# ruff")]
    return re.sub(r"\n{4,}", "\n\n\n", "\n".join(given)).strip(), dict(reversed(stubs.items()))


def prose_and_examples(section: str, sheet: Sheet) -> Iterator[Cell]:
    """Yield text, and code for each example and experiment. Other code stays in the text."""
    start = 0
    for block in BLOCK.finditer(section):
        if block[1].startswith(">>>"):
            sources = list(examples(block[1]))
        elif section.startswith("## Experiment"):
            sources = [re.sub(rf"from {sheet.module} import (\([^)]*\)|.*)\n", "", block[1])]
        else:
            continue
        if before := section[start : block.start()].strip():
            yield text(before)
        yield from (code(source, may_fail=True) for source in sources)
        start = block.end()
    if rest := section[start:].strip():
        yield text(rest)


def examples(block: str) -> Iterator[str]:
    r"""Yield a doctest's code, cut after each result: a cell shows only its last.

    >>> list(examples(">>> x = 1\n>>> x + 1\n2\n>>> y = x\n"))
    ['x = 1\nx + 1\n# This should give:\n# 2', 'y = x\n']
    """
    source = ""
    for example in doctest.DocTestParser().get_examples(block):
        source += example.source
        if example.want:
            wanted = ["This should give:", *example.want.replace("<BLANKLINE>", "").splitlines()]
            yield source + "\n".join(f"# {line}" for line in wanted)
            source = ""
    if source:
        yield source


def text(markdown: str) -> Cell:
    def figure(found: re.Match[str]) -> str:  # some editors take a data address only in HTML
        return f'<img src="{found[2]}" alt="{escape(found[1])}">\n\n{found[1]}'

    source = FIGURE.sub(figure, markdown).splitlines(keepends=True)
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def code(source: str, may_fail: bool = False) -> Cell:
    """Return a cell. One that `may_fail`, while a task is unwritten, does not stop "Run all"."""
    return {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {"tags": ["raises-exception"]} if may_fail else {},
        "outputs": [],
        "source": source.strip().splitlines(keepends=True),
    }
