"""The notebooks that we write, in a real kernel, and notebooks as students leave them."""

import json

import nbclient
import nbformat
import pytest

from smt.core import InputError
from smt.course.notebook.writing import notebook_of, stub_parts
from smt.course.student.actions import Work
from smt.course.student.cells import program_of
from smt.course.student.sources import decode_source, read_solution
from smt.course.student.workspace import start
from smt.grading.config import Config
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import SHEETS, check

RIGHT = """\
def count_links(corpus):
    return Counter((p.source[j], p.target[i]) for p in corpus for j, i in p.links)"""
COUNTER = "from collections import Counter"


def notebook(*codes):
    cells = [nbformat.v4.new_markdown_cell("# Mine"), *map(nbformat.v4.new_code_cell, codes)]
    return nbformat.writes(nbformat.v4.new_notebook(cells=cells)).encode()


def first_task(*codes):
    return check(1, decode_source(notebook(*codes), "Copy of mine (2).ipynb"), only="1")


def solved(number):
    """The sheet's notebook with the model solution in the first task's cell, and no other stub."""
    book = nbformat.reads(notebook_of(load_sheet(number)).decode(), 4)
    stubs = stub_parts(load_sheet(number))[1]
    del stubs["challenge"]
    first, *others = [cell for cell in book.cells if cell.source in stubs.values()]
    first.source = model_source(number)
    book.cells = [cell for cell in book.cells if cell not in others]
    return book


@pytest.mark.parametrize("number", SHEETS)
def test_a_new_notebook_is_valid_and_has_a_cell_and_a_check_for_each_task(number):
    book = nbformat.reads(notebook_of(load_sheet(number)).decode(), 4)
    nbformat.validate(book)
    codes = [cell.source for cell in book.cells if cell.cell_type == "code"]
    for task in load_sheet(number).tasks:
        stub = stub_parts(load_sheet(number))[1][task.name]
        assert codes.index(stub) < codes.index(f'notebook.check({number}, "{task.name}")')


@pytest.mark.parametrize(
    "number", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in SHEETS[1:])]
)
def test_a_solved_notebook_runs_in_a_kernel_and_gets_all_points_when_handed_in(number, tmp_path):
    book = solved(number)
    if number > 1:  # the whole check covers those of single tasks
        book.cells = [cell for cell in book.cells if f'check({number}, "' not in cell.source]
    nbclient.execute(book, cwd=tmp_path, timeout=600)
    outputs = {cell.source: cell.outputs for cell in book.cells if cell.cell_type == "code"}
    assert not [o for cell in outputs.values() for o in cell if o.output_type == "error"]
    shown = outputs[f"notebook.check({number})"][-1].data
    assert f"Sheet {number}: 100 / 100" in shown["text/plain"]
    assert "100 / 100" in shown["text/html"]
    assert "reference" in outputs[f"notebook.try_out({number})"][-1].data["text/plain"]
    assert "not written" in outputs[f"notebook.challenge({number})"][-1].data["text/plain"]
    nbformat.write(book, tmp_path / "final version.ipynb")
    report = Work.in_folder(load_sheet(number), tmp_path, Config()).check()
    assert (report.score, report.notes) == (100, [])


def test_a_cell_checks_what_the_kernel_last_ran_and_names_cells_as_it_does(tmp_path):
    call = "notebook.check(1, 1)"
    codes = ["from smt.course import notebook", "def count_links(corpus)", RIGHT, call, COUNTER]
    book = nbformat.reads(notebook(*codes, call, "notebook.check(1, 'x')").decode(), 4)
    nbclient.execute(book, cwd=tmp_path, allow_errors=True)
    wrong, right, unknown = (book.cells[n].outputs[-1].data["text/plain"] for n in (4, 6, 7))
    assert "Cell [3], line 2, in count_links" in wrong
    assert right.startswith("ok")
    assert "skipped" not in right
    assert unknown.startswith("Sheet 1 has no task 'x'")


def test_magics_and_scratch_cells_cost_nothing_and_the_last_definition_counts():
    report = first_task(
        "!pip install \\\n  smt-lab\n%matplotlib inline\nimport matplotlib.pyplot as plt",
        "pip install numpy",
        "%%bash\necho 'def count_links'",
        "def count_links(corpus):\n    return {}",
        "corpus = open('/content/drive/train.fr')\nwhile True: count_links(corpus)",
        "what was this for",
        "files = !ls\ncount_links?",
        f"%%time\n{COUNTER}",
        f"  {RIGHT}".replace("\n", "\n  "),
        "await something()",
    )
    assert (report.passed, report.notes) == (True, [])


@pytest.mark.parametrize(
    "codes",
    [
        ["TABLE = []", "TABLE.append(7)", "def count_links(): return TABLE[0]"],
        ["T = {}", "def fill(): T[0] = 7", "fill()", "def count_links(): return T[0]"],
        ["def set_up():\n global N\n N = 7", "N = 0", "set_up()", "def count_links(): return N"],
        ["def mine(): return 7", "count_links = mine"],
        ["class A: pass", "def get(_): return 7", "A.get = get", "count_links = A().get"],
        ["from math import *", "def count_links(): return floor(7.5)"],
        ["try:\n from x import y\nexcept ImportError:\n y = 7", "def count_links(): return y"],
        ["%time n = 7", "from functools import cache", "@cache\ndef count_links(): return n"],
        ['s = """\n%d\n!"""', "def count_links(): return len(s) + 2"],
    ],
)
def test_whatever_a_task_needs_from_other_cells_is_kept(codes):
    names = {}
    exec(program_of({f"cell {n}": code for n, code in enumerate(codes)}), names)
    assert names["count_links"]() == 7


def test_feedback_names_the_cell_and_the_line():
    report = first_task("x = 1", f"{COUNTER}\nprint(x)\n\n{RIGHT}".replace("[i]", "[i + 9]"))
    assert "Cell 3, line 5, in count_links" in report.tests[0].output
    assert 'sheet1.py"' not in report.tests[0].output


def test_the_suspect_is_a_cell_and_a_line_and_the_input_can_be_pasted_into_a_cell(capsys):
    wrong = RIGHT.replace("for j, i in", "for i, j in")
    source = decode_source(notebook("x = 1", COUNTER, wrong), "mine.ipynb")
    output = check(1, source, only="1", suspects=True).tests[0].output
    assert "Look at cell 4, line 2" in output
    call = output.partition("paste into a new cell:")[2].strip().splitlines()[0]
    exec(f"{COUNTER}\n{RIGHT}\n{call}", {})
    assert "Counter(" in capsys.readouterr().out


def test_a_definition_that_is_no_python_gets_a_note_and_the_rest_is_graded():
    report = first_task(COUNTER, RIGHT, "def prune_table(table):\n    x = 1\n    return (x]")
    assert report.passed
    assert report.notes[0].startswith("Cell 4, line 3 was skipped. It raised SyntaxError")


def test_the_file_with_most_tasks_written_is_read(tmp_path, caplog):
    sheet = load_sheet(1)
    start(sheet, tmp_path, notebook=True)
    (tmp_path / "holiday.ipynb").write_text("not even JSON")
    assert read_solution(sheet, tmp_path)[0].name == "sheet1.py"
    (tmp_path / "mine.ipynb").write_bytes(notebook(RIGHT))
    assert read_solution(sheet, tmp_path)[0].name == "mine.ipynb"
    (tmp_path / "sheet1.py").write_text(model_source(1), encoding="utf-8")
    with caplog.at_level("INFO"):
        assert read_solution(sheet, tmp_path)[0].name == "sheet1.py"
    assert caplog.messages == ["Reading sheet1.py, and not mine.ipynb."]


@pytest.mark.parametrize(
    "content",
    [notebook(RIGHT)[:-40], b"", b"[]", json.dumps({"cells": [{}]}).encode()],
    ids=["cut short", "empty", "a list", "cells without a type"],
)
def test_a_damaged_notebook_gets_a_remedy(content):
    with pytest.raises(InputError, match=r"(?s)mine\.ipynb.*Save the notebook again"):
        decode_source(content, "mine.ipynb")
