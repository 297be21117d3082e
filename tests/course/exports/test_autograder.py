"""What Gradescope is told: at the end, on the way, and when the grader itself fails."""

import json
import re
import zipfile

import pytest

from smt.course.exports import autograder
from smt.course.exports.platforms import write_gradescope
from smt.grading.config import Config, Limits
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import model_source
from smt.grading.running import process
from smt.grading.running.plain_data import fingerprint
from smt.grading.running.sandbox import GraderError
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import stub, with_count_links


@pytest.fixture
def grade(tmp_path):
    """Grade these files. `grade.results()` reads what is written so far."""

    def run(files, config=""):
        files = {f"submission/{name}": text for name, text in files.items()}
        for name, text in {**files, "source/course.toml": config, "source/seed": "s"}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        autograder.autograde(load_sheet(1), tmp_path)
        return run.results()

    run.results = lambda: json.loads((tmp_path / "results" / "results.json").read_bytes())
    return run


def scores(results):
    return [test["score"] for test in results["tests"]]


def test_helper_files_are_imported_and_the_file_that_was_graded_is_named(grade):
    solved = with_count_links("import mine; return mine.call(right, corpus)")
    helper = "def call(function, argument): return function(argument)"
    results = grade({"sheet1.py": stub(1), "sheet1_final.py": solved, "mine.py": helper})
    assert sum(scores(results)) == 100
    assert "sheet1_final.py was graded" in results["output"]


def test_an_autograder_that_is_ended_leaves_the_finished_tasks(grade, monkeypatch):
    from smt.grading.feedback import report

    def examine(batch, *rest, real=report.examine):
        if batch[0][1].number == "1.3":
            raise KeyboardInterrupt
        return real(batch, *rest)

    monkeypatch.setattr(report, "examine", examine)
    with pytest.raises(KeyboardInterrupt):
        grade({"sheet1.py": model_source(1)})
    results = grade.results()
    assert scores(results) == [20, 20, 0, 0, 0]
    assert "Not graded" in results["output"] and "Not graded" in results["tests"][2]["output"]


def test_the_graders_own_failure_leaves_no_score(grade, monkeypatch):
    monkeypatch.setattr(process, "BOOT", "raise OSError")
    with pytest.raises(GraderError):
        grade({"sheet1.py": model_source(1)})
    assert list(grade.results()) == ["output"] and "Not graded" in grade.results()["output"]


@pytest.mark.slow
def test_until_the_due_date_nothing_shown_depends_on_a_hidden_case(grade):
    task, key = load_sheet(1).tasks[0], key_for(1)
    calls = [case.call for check in task.checks for case, _ in key.cases(task, check)]
    known = set()
    for call in calls:
        key.program().evaluate(call, {task.name: lambda corpus: known.add(fingerprint(corpus))})
    body = (
        "from smt.grading.running.plain_data import fingerprint; corpus = list(corpus)\n"
        f"    return right(corpus) if fingerprint(corpus) in {known!r} else open('/hidden')"
    )
    config = "[gradescope]\nhidden_cases = 'after_due_date'"
    learnt = grade({"sheet1.py": with_count_links(body)}, config)
    right = grade({"sheet1.py": model_source(1)}, config)

    def part(results, visibility):
        return results | {"tests": [t for t in results["tests"] if t["visibility"] == visibility]}

    assert part(learnt, "visible") == part(right, "visible")
    assert [test["status"] for test in part(right, "visible")["tests"]] == ["passed"] * 5
    assert sum(scores(right)) == sum(scores(part(right, "after_due_date"))) == 100
    assert sum(scores(learnt)) < 100 and "On hidden input" in learnt["tests"][-1]["output"]


def test_the_scripts_take_the_graders_python_and_end_within_ten_minutes(tmp_path):
    write_gradescope(load_sheet(1), Config(python=(3, 13)), "s", tmp_path / "grader.zip")
    with zipfile.ZipFile(tmp_path / "grader.zip") as archive:
        setup, run = (archive.read(name).decode() for name in ("setup.sh", "run_autograder"))
    assert set(re.findall(r"3\.\d+", setup)) == {"3.13"}
    assert Limits().submission_seconds < int(re.search(r"timeout (\d+)", run)[1]) < 600
