import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from smt.grading.config import Limits
from smt.grading.judging.challenge import baseline, has_entry, run_challenge
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import stub, with_count_links, with_mistake


@pytest.fixture
def work(tmp_path, smt):
    """Run `smt exercise` in a folder that holds this solution to sheet 1."""

    def run(source, *arguments, **options):
        (tmp_path / "sheet1.py").write_text(source, encoding="utf-8")
        return smt("exercise", *arguments, cwd=tmp_path, **options)

    return run


def test_start_never_overwrites_work(work, tmp_path):
    assert "kept  sheet1.py" in work("mine", "start", 1).stdout
    assert (tmp_path / "sheet1.py").read_text() == "mine"
    assert (tmp_path / "sheet1.md").read_text(encoding="utf-8").startswith("# Sheet 1")


def test_check_reports_as_json_and_junit_and_exits_with_1(work, tmp_path):
    source = with_mistake(1, "renormalised")
    report = json.loads(work(source, "check", 1, "--json", "--junit", "out.xml", status=1).stdout)
    assert (report["score"], report["max_score"], len(report["tests"])) == (75, 100, 5)
    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("5", "1")
    assert "renormalised" in suite.find("testcase[@name='prune_table']/failure").text


def test_the_line_to_paste_gives_the_result_that_was_shown(work, tmp_path):
    shown = work(with_mistake(1, "keys turned round"), "check", 1, "--task", 1, status=1).stdout
    line = next(line.strip() for line in shown.splitlines() if "from sheet1 import" in line)
    pasted = subprocess.check_output([sys.executable, "-c", line], cwd=tmp_path, text=True)
    assert pasted == "Counter({('x', 'a'): 1})\n" and "[('x', 'a')]   (none)     1" in shown


def test_plain_pytest_runs_the_same_checks(work, tmp_path):
    work(with_mistake(1, "renormalised"), "start", 1)
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True
    )
    assert "1 failed, 4 passed" in done.stdout and "Hint (renormalised)" in done.stdout


def test_debug_stops_at_a_breakpoint_with_the_smallest_failing_input(work):
    source = with_count_links("breakpoint()\n    return {}")
    done = work(source, "check", 1, "--task", "count_links", "--debug", stdin="p corpus\nc\n")
    assert "(Pdb) [AlignedPair(source=('a',), target=('x',)" in done.stdout


def test_try_runs_the_system_on_the_students_functions(work):
    source = with_mistake(1, "the least likely kept")
    source += "def count_unaligned(corpus): raise NotImplementedError"
    done = work(source, "try", 1)
    yours, ours = map(float, done.stdout.splitlines()[1].split()[-2:])
    assert yours < ours
    assert "Not written yet: count_unaligned" in done.stderr and "prune_table" in done.stderr


def test_try_shows_where_the_students_code_broke(work):
    done = work(with_count_links("return corpus[0].sauce"), "try", 1, status=2)
    assert "corpus[0].sauce" in done.stderr and "lessons.py" not in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", 2], "smt exercise start 2"),
        (["start", 9], "no sheet 9"),
        (["check", 1, "--task", "nine"], "Choose from count_links"),
        (["check", 1, "--debug"], "--task"),
    ],
)
def test_bad_usage_gets_a_remedy(work, arguments, message):
    assert message in work("", *arguments, status=2).stderr


def test_a_challenge_entry_may_use_given_code_which_then_runs_on_its_own_tasks(work):
    entry = (
        "def challenge(corpus, sources):\n"
        "    from smt.lexicon import word_table\n"
        "    p = word_table(corpus).direct\n"
        "    best = lambda f: max(sorted(p[f]), key=p[f].get) if f in p else f\n"
        "    return ([best(f) for f in source if best(f) != NULL] for source in sources)"
    )
    score = f"{baseline(1, held_out=False):.2f}"
    shown = work(model_source(1) + entry, "challenge", 1).stdout
    assert f"overlap {score}, which does not beat the baseline's {score}" in shown
    assert has_entry(entry) and not has_entry(stub(1))


def test_a_challenge_entry_of_the_wrong_form_has_no_score():
    entry = run_challenge(load_sheet(3), "def challenge(pairs): return [1]", Limits(), True)
    assert entry.score is None and "form" in entry.reason
