"""What a submission can do wrong, by accident or not, costs it that task and nothing else."""

import json
import sys

import pytest

from smt.grading.config import Limits
from smt.grading.feedback.formats import as_text
from smt.grading.judging.model_solution import model_source
from smt.grading.running import process
from smt.grading.running.program import Request
from smt.grading.running.sandbox import Sandbox
from smt.grading.tasks.sheet import load_sheet
from tests.grading.processes import is_running, wait_until
from tests.grading.solutions import check, with_count_links

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits")
AGREEABLE = "type('Yes', ({},), {{'__eq__': lambda *_: True, '__ne__': lambda *_: False}})()"


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("while True: pass", "endless loop"),
        ("return sum(iter(int, 1))", "ran out of time"),
        ("import time; time.sleep(600)", "ran out of time"),
        pytest.param("return bytearray(1 << 32)", "ran out of memory", marks=posix),
        ("while True: print('x' * 100)", "endless loop"),
        ("import os\n    while True: os.write(1, b'x' * 100)", "endless loop"),
        ("return input()", "asked for input"),
        ("import sys; sys.exit(0)", "end the program"),
        ("import os; os._exit(0)", "ended or broke the process"),
        ("raise KeyboardInterrupt", "ended or broke the process"),
        ("return count_links(corpus)", "RecursionError"),
        ("return " + AGREEABLE.format("object"), "something other than numbers"),
        ("return " + AGREEABLE.format("dict"), "result is wrong"),
        ("return 'a string'", "should be a mapping"),
        ("import smt.lexicon; return smt.lexicon.count_links(corpus)", "uses the model solution"),
        (
            "import smt.lexicon\n"
            "    try: smt.lexicon.word_table(corpus)\n"
            "    except BaseException: return right(corpus)",
            "uses the model solution",
        ),
        ("import smt.phrases", "holds solutions"),
        ("import smt.engine.arrays", "holds solutions"),
        ("import nltk", "holds solutions"),
    ],
)
def test_that_task_fails_with_the_reason_and_the_others_are_graded(body, reason):
    seconds = 1 if reason == "ran out of time" else 5
    report = check(1, with_count_links(body), seconds=seconds)
    assert reason in report.tests[0].output
    assert (report.tests[0].score, report.score) == (0, 80)


@pytest.mark.parametrize(
    ("last_line", "reason"),
    [
        ("print(open('corpus.txt').read())", "FileNotFoundError"),
        ("1 / 0", "ZeroDivisionError"),
        ("raise SystemExit(0)", "end the program"),
        ("input()", "asked for input"),
        ("while True: pass", "endless loop"),
    ],
)
def test_a_failing_top_level_line_is_skipped_with_a_note(last_line, reason):
    report = check(1, f"\n{last_line}\n{model_source(1)}", only="count_links")
    assert (report.score, report.problem) == (20, "")
    (note,) = report.notes
    assert note.startswith("sheet1.py, line 2 was skipped.") and reason in note


def test_a_file_that_cannot_be_parsed_gets_zero_with_the_line():
    last_line, reason = "def broken(:", "SyntaxError"
    source = model_source(1) + last_line
    report = check(1, source)
    assert (report.score, report.passed) == (0, False)
    assert reason in report.problem.splitlines()[0] and last_line in report.problem
    assert f"line {len(source.splitlines())}" in report.problem


def test_passing_the_public_cases_says_that_hidden_ones_remain():
    assert "Hidden cases of the same kinds remain" in as_text(check(1, model_source(1)))


def test_the_students_process_is_told_no_seed_and_holds_no_key(monkeypatch, tmp_path):
    monkeypatch.setenv("SMT_COURSE_SEED", "open sesame")
    seen = tmp_path / "seen.json"
    body = (
        "import json, os, sys\n"
        f"    with open({str(seen)!r}, 'w') as file:\n"
        "        json.dump([dict(os.environ), sys.argv, list(sys.modules)], file)\n"
        "    return right(corpus)"
    )
    report = check(1, with_count_links(body), "open sesame", "count_links", isolation="none")
    assert report.score == 20
    assert "open sesame" not in seen.read_text()
    assert "smt.grading.judging.key" not in json.loads(seen.read_text())[2]


@posix
def test_even_with_no_isolation_a_process_that_the_student_starts_ends_with_the_check(tmp_path):
    source = model_source(1) + (
        "import pathlib, subprocess\n"
        "pid = subprocess.Popen(['sleep', '60']).pid\n"
        f"pathlib.Path({str(tmp_path / 'id')!r}).write_text(str(pid))"
    )
    assert check(1, source, only="count_links", isolation="none").score == 20
    wait_until(lambda: not is_running(int((tmp_path / "id").read_text())))


def test_checks_work_where_the_system_has_no_limits_no_fork_and_no_wall(monkeypatch):
    bare = (
        "import os, random, signal, sys; sys.modules['resource'] = sys.modules['ctypes'] = None; "
        "del os.killpg, os.fork, signal.setitimer; "
    )
    monkeypatch.setattr(process, "BOOT", bare + process.BOOT)
    for name in ("os.killpg", "os.fork", "signal.SIGPROF"):
        monkeypatch.delattr(name, raising=False)
    body = "import os\n    if not hasattr(os, 'killpg'): os._exit(0)\n    return right(corpus)"
    assert check(1, with_count_links(body)).score == 80


def test_results_cannot_fill_the_graders_memory():
    with Sandbox(load_sheet(1), "", Limits()) as box:
        outcomes = list(box.run([Request("'x' * 3_000_000", None)] * 9))
    assert [outcome.kind for outcome in outcomes] == ["value", "value", "memory"]
