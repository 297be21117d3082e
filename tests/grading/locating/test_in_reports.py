"""The search as a part of checking: inside the walls, after the verdict, and on public cases."""

import json

import pytest

from benchmarks.wrong_solutions import SETS, changed_lines, wrong_solutions
from smt.core import InputError
from smt.course.student.actions import Work
from smt.course.student.cells import program_of
from smt.grading.config import Config, read_config
from smt.grading.feedback import report
from smt.grading.feedback.report import check_solution
from smt.grading.judging.key import key_for
from smt.grading.running.in_process import InProcess, Timekeeper
from smt.grading.running.sandbox import Sandbox
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import check

SOURCE = """from collections import Counter


def count_links(corpus):
    counts = Counter()
    for pair in corpus:
        for j, i in pair.links:
            counts[pair.source[j], pair.target[i]] = 1
    return counts
"""


def checked(smt, folder, *options):
    (folder / "sheet1.py").write_text(SOURCE, encoding="utf-8")
    return smt("exercise", "check", 1, "--dir", folder, "--task", 1, *options, status=1).stdout


def test_the_verdict_is_printed_before_the_line(smt, tmp_path):
    text = checked(smt, tmp_path)
    assert text.startswith("FAILED")
    assert text.index("Sheet 1: 0 / 20") < text.index("Look at line 8: `counts[pair.source[j], ")
    assert text.count("Look at") == 1


@pytest.mark.parametrize(("setting", "first"), [("true", [8]), ("false", [])])
def test_json_has_the_suspects_unless_the_config_turns_them_off(smt, tmp_path, setting, first):
    (config := tmp_path / "course.toml").write_text(f"[feedback]\nsuspects = {setting}\n")
    (mark,) = json.loads(checked(smt, tmp_path, "--json", "--config", config))["tests"]
    assert mark["suspects"][:1] == first
    assert ("Look at" in mark["output"]) == bool(first)


def test_the_switch_is_true_or_false(tmp_path):
    (config := tmp_path / "course.toml").write_text('[feedback]\nsuspects = "no"\n')
    with pytest.raises(InputError, match="true or false"):
        read_config(config)


def test_a_search_gets_only_public_cases_in_a_process_that_saw_no_other(monkeypatch):
    asked, run = [], Sandbox.run

    def recording(self, requests):
        outcomes = run(self, requests)
        asked.extend((self.process, request) for request in requests)
        return outcomes

    monkeypatch.setattr(Sandbox, "run", recording)
    source = SOURCE.replace("= 1", "+= 1").replace("in corpus", "in list(corpus)[:1]")
    (mark,) = check(1, source, "secret", "count_links", suspects=True).tests
    assert mark.suspects[0] == 6
    key = key_for(1)
    task = key.sheet.tasks[0]
    public, hidden = (
        {case.call for each in task.checks for case, _ in key.cases(task, each, secret)}
        for secret in (None, "secret")
    )
    tainted = {process for process, request in asked if request.call in hidden - public}
    probes = [(process, request) for process, request in asked if request.probe]
    assert tainted
    assert probes
    assert all(process not in tainted and request.call in public for process, request in probes)


def test_an_edit_that_ends_the_process_costs_no_point_and_leaves_no_note():
    fatal = "    if corpus is None:\n        __import__('os')._exit(1)\n    return"
    source = SOURCE.replace("    return", fatal)
    with_search, without = (check(1, source, None, "count_links", on) for on in (True, False))
    assert (with_search.score, with_search.notes) == (without.score, without.notes)
    assert with_search.tests[0].output.startswith(without.tests[0].output)


def test_a_report_of_the_public_cases_alone_has_the_suspects_too():
    shown, sheet = [], load_sheet(1)
    given = sheet, SOURCE, Config(), "secret", sheet.tasks[0]
    check_solution(*given, progress=lambda _, public: shown.append(public))
    assert shown[-1].tests[0].suspects[0] == 8


@pytest.mark.parametrize("lost", [{}, {"search": "time"}])
def test_without_a_second_process_a_place_is_a_cell_and_a_line(monkeypatch, tmp_path, lost):
    """As in a browser, where a search that took too long is given up and the verdict stands."""
    monkeypatch.setattr(report, "runner_for", lambda *given, graded: InProcess(*given, False))
    monkeypatch.setattr(Timekeeper, "begin", lambda step, seconds: lost.get(step))
    imports, function = SOURCE.split("\n\n\n")
    earlier = function.replace("= 1", "= 0")
    source = program_of({"cell [1]": imports, "cell [2]": earlier, "cell [3]": function})
    shown, sheet = [], load_sheet(1)
    Work(sheet, tmp_path / "sheet1.py", source, Config()).check_aloud(shown.append, sheet.tasks[0])
    verdict, *advice = shown
    assert "The smallest failing input" in verdict
    assert ["Look at cell [3], line 5: `counts[" in text for text in advice] == [True] * (not lost)


def test_each_wrong_solution_of_the_benchmark_is_python_and_has_a_changed_line():
    wrong = [each for folder in SETS.iterdir() for each in wrong_solutions(folder)]
    assert len({each.name for each in wrong}) > 150
    assert all(each.changed and compile(each.source, each.name, "exec") for each in wrong)
    assert changed_lines("a\nb\nc\nd", "a\nB\nc\nd") == {2}
    assert changed_lines("a\nb\n\nc\nd", "a\n\nc\nd") == {1, 3}
