import re
import subprocess
import sys

import pytest

from smt.search.beam import Hypothesis
from smt.search.graph import Step
from tests.grading.solutions import check, edited, marked, with_count_links, with_mistake

SHARED_CHILDREN = edited(
    4,
    *("def __init__(self) ->", "def __init__(self, children={}) ->"),
    *("PrefixTree[Value]] = {}", "PrefixTree[Value]] = children"),
)
STALE_CACHE = with_count_links(
    "corpus = list(corpus)\n    return KEPT.setdefault(len(corpus), right(corpus))\nKEPT = {}"
)


def pasted(folder, number, source, line):
    (folder / f"sheet{number}.py").write_text(source, encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", line], cwd=folder, capture_output=True, text=True)
    return done.returncode, done.stdout


@pytest.mark.parametrize(
    ("number", "task", "source"),
    [(4, "PrefixTree", SHARED_CHILDREN), (1, "count_links", STALE_CACHE)],
    ids=["shared children", "a stale cache"],
)
def test_each_failed_check_has_an_input_that_fails_in_a_fresh_python(
    tmp_path, number, task, source
):
    (mark,) = check(number, source, only=task).tests
    failed = re.findall(r"^FAILED   (.*)", mark.output, re.MULTILINE)
    headed = "; ".join(re.findall(r"^--- (.*) ---", mark.output, re.MULTILINE)).split("; ")
    assert len(failed) > 1 and sorted(headed) == sorted(failed)
    lines = re.findall(r"paste:\n +(.*)", mark.output)
    assert len(lines) == mark.output.count("--- ") and "Run again" not in mark.output
    for line in lines[0], lines[-1]:
        right = pasted(tmp_path, number, edited(number), line)
        assert right[0] == 0 and pasted(tmp_path, number, source, line) != right


def test_a_wrong_state_is_shown_with_the_step_that_leads_to_it():
    mark = marked(2, "word_space", with_mistake(2, "the context forgotten"))
    told = " ".join(mark.output.split())
    assert re.search(
        r"After the step '0:1.*?' comes the state \(1, \S+\), where \(1, \S+\) is due", told
    )


def test_an_overwritten_history_is_shown_at_the_first_step_that_differs():
    mark = marked(2, "word_space", with_mistake(2, "one history for all options"))
    told = " ".join(mark.output.split())
    assert re.search(r"(In|After) the step '0:1", told) and "different states" not in told


def test_bleu_is_shown_with_its_precisions_and_brevity_penalty():
    mark = marked(3, "bleu_from_statistics", with_mistake(3, "the arithmetic mean"))
    assert re.search(r"(p_\d +[\d.]+ / \d+ +[\d.]+\s+){4}BP +c = \d+, r = \d+", mark.output)


def test_an_error_rate_is_shown_with_the_reference_that_counts():
    mark = marked(3, "word_error_rate", with_mistake(3, "only the first reference"))
    assert mark.output.count("chosen") == 1 and "100 · " in mark.output


def test_a_hypothesis_prints_in_one_short_line_however_many_ways_lead_to_it():
    hypothesis = Hypothesis(0, 0.0)
    for n in range(1, 12):
        hypothesis = Hypothesis(n, -1.0, arrivals=[(hypothesis, Step(("x",), -1.0))] * 2)
    assert repr(hypothesis) == "Hypothesis(state=11, score=-1.0, estimate=0.0)"
