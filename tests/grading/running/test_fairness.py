"""A right solution keeps its points, whatever surrounds it and whatever befalls the grader."""

import sys

import pytest

from smt.grading.config import Config, Limits
from smt.grading.feedback.formats import as_text
from smt.grading.feedback.report import check_solution
from smt.grading.judging.model_solution import model_source
from smt.grading.running import process, sandbox
from smt.grading.running.newer_syntax import syntax_warnings
from smt.grading.running.sandbox import OVERDUE, GraderError, isolation_here
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import check, with_count_links


def test_an_annotation_is_never_evaluated():
    source = model_source(1) + (
        "from dataclasses import dataclass\n"
        "@dataclass\nclass Node:\n    parent: Node | None = None\n"
        "right: Unknown = count_links\n"
        "def count_links(corpus: Undefined[int]) -> Later:\n"
        "    return Node(Node()) and right(corpus)"
    )
    report = check(1, source, only="count_links")
    assert (report.score, report.notes) == (20, [])


def test_a_top_level_line_that_ends_the_process_is_left_out_of_the_next():
    report = check(1, f"import os\nos._exit(3)\n{model_source(1)}", only="count_links")
    assert report.score == 20
    assert report.notes == [
        "sheet1.py, line 2 was skipped. It ended or broke the process that it ran in."
    ]


def with_helpers(body, helpers):
    sheet = load_sheet(1)
    source = with_count_links(body)
    return check_solution(sheet, source, Config(), only=sheet.tasks[0], helpers=helpers)


def test_a_solution_imports_its_helper_files_and_packages():
    helpers = {
        "tools/__init__.py": "from .calls import call\n1 / 0",
        "mine.py": "same = lambda x: x",
    }
    helpers["tools/calls.py"] = "from mine import same\ndef call(f, x): return same(f(x))"
    report = with_helpers("import tools; return tools.call(right, corpus)", helpers)
    assert report.score == 20
    (note,) = report.notes
    assert note.startswith("tools/__init__.py, line 2 was skipped. It raised ZeroDivisionError")


def test_work_in_a_helper_file_counts():
    helpers = {"mine.py": "def idle():\n    for _ in range(400_000): pass"}
    report = with_helpers("import mine; mine.idle(); return right(corpus)", helpers)
    assert report.score == 0 and "far more work" in report.tests[0].output


def test_long_output_is_cut_and_costs_nothing():
    talking = "print('x' * 200_000); return {}(corpus)"
    assert check(1, with_count_links(talking.format("right")), only="count_links").score == 20
    shown = as_text(check(1, with_count_links(talking.format("len")), only="count_links"))
    assert "which was cut" in shown and len(shown) < 4000


def test_output_may_be_written_as_bytes():
    top = "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding='utf-8')\n"
    body = "sys.stdout.buffer.write('déjà'.encode()); return {}"
    report = check(1, top + with_count_links(body), only="count_links")
    assert report.notes == [] and "It printed:\n    déjà" in report.tests[0].output


def test_a_grader_that_is_slow_to_start_is_tried_again(monkeypatch, tmp_path):
    first = tmp_path / "first"
    stall = f"import os, time; os.path.exists({str(first)!r}) or time.sleep(600); "
    monkeypatch.setattr(process, "BOOT", stall + process.BOOT)

    def tries():
        yield 0.01
        first.touch()
        yield 60

    monkeypatch.setattr(sandbox, "STARTING_SECONDS", tries())
    report = check(1, model_source(1), only="count_links")
    assert (report.score, report.notes, first.exists()) == (20, [], True)


def test_a_grader_that_cannot_start_gives_no_grade(monkeypatch):
    monkeypatch.setattr(process, "BOOT", "raise OSError('No space left on device')")
    with pytest.raises(GraderError, match=r"3 tries: OSError: No space left.*no fault of the sol"):
        check(1, model_source(1), "secret")


def test_walls_that_shut_the_libraries_out_give_no_grade(monkeypatch):
    broken = "import sys; sys.modules['numpy.linalg'] = None; "
    monkeypatch.setattr(process, "BOOT", broken + process.BOOT)
    with pytest.raises(GraderError, match="NumPy"):
        isolation_here(1, Limits())


@pytest.mark.slow
def test_a_task_that_dawdles_within_each_cases_limit_leaves_the_others_their_time():
    body = "import time; time.sleep(2); return right(corpus)"
    report = check(1, with_count_links(body), submission_seconds=30)
    assert OVERDUE in report.tests[0].output
    assert (report.tests[0].score, report.score) == (0, 80)


def test_progress_is_shown_after_each_task_and_changes_no_mark():
    source, seen = with_count_links("return {}"), []

    def progress(report, public):
        seen.append((report.score, len(public.tests)))

    report = check_solution(load_sheet(1), source, Config(), "secret", progress=progress)
    assert seen == [(0, 1), (20, 2), (40, 3), (55, 4), (80, 5)]
    assert report == check(1, source, "secret", suspects=True)


@pytest.mark.parametrize(
    ("since", "line"),
    [
        (12, "type Table = dict"),
        (12, "def first[T](items): pass"),
        (12, 'print(f"{table["a"]}")'),
        (12, "print(f'{\"\\n\".join(words)}')"),
        (14, "try: pass\nexcept KeyError, IndexError: pass"),
        (14, "t'{a}'"),
        (15, "[*words for words in corpus]"),
        (15, "lazy import json"),
    ],
)
def test_syntax_that_the_graders_python_would_refuse_is_warned_of(since, line):
    if sys.version_info < (3, since):
        pytest.skip("this Python refuses it too; .ci/other-systems runs this")
    (warning,) = syntax_warnings({"sheet1.py": line}, (3, 11))
    assert warning.startswith("Warning: sheet1.py, line ") and "Python 3.11" in warning
    assert not list(syntax_warnings({"sheet1.py": line}, (3, since)))
    sheet = load_sheet(1)
    source = model_source(1) + line
    report = check_solution(sheet, source, Config(python=(3, 11)), only=sheet.tasks[0])
    assert report.score == 20 and "The grader has Python 3.11" in as_text(report)


def test_syntax_that_the_graders_python_accepts_is_not_warned_of():
    files = {f"sheet{n}.py": model_source(n) for n in range(1, 7)}
    files["more.py"] = '''f"{a['b']!r:>{c}}\\n" f"""{d["e"]}\n{f'{g}'}"""'''
    assert not list(syntax_warnings(files, (3, 11)))
