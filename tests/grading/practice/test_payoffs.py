"""Each sheet's payoff.py, on few training pairs."""

from copy import copy
from functools import cache
from pathlib import Path

import pytest

from smt.core import SmtError
from smt.grading.config import Limits
from smt.grading.judging.model_solution import mistaken_source, model_source
from smt.grading.practice.attempt import Attempt
from smt.grading.practice.comparing import side_by_side
from smt.grading.practice.parts import SYSTEMS, model_parts, week_of
from smt.grading.tasks.payoff import Table
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import SHEETS, mistakes

PAIRS = 300
TASKS = [(number, task.name) for number in SHEETS for task in load_sheet(number).tasks]


@cache
def week(number):
    return week_of(number, "starter", PAIRS)


def ours(number):
    return model_parts(number, "starter", PAIRS, week(number))


def shown(number, source, only=(), failing=()):
    attempt = Attempt(load_sheet(number), source, Limits(), failing=failing)
    yours = attempt.parts(copy(week(number)), only)
    return side_by_side(week(number), yours, ours(number), failing)


@pytest.mark.parametrize(("number", "task"), TASKS)
def test_breaking_any_one_task_changes_what_is_shown(number, task):
    views = [part for part, tasks in week(number).views().items() if task in tasks][:1]

    def is_noticed(source):
        try:
            return "Your tables differ from ours for" in shown(number, source, views, [task])
        except SmtError:  # a crash shows too, but here a table must
            return False

    assert views and "The same as ours" in shown(number, model_source(number), views, [task])
    assert any(is_noticed(mistaken_source(number, m)) for m in mistakes(number) if m.task == task)


@pytest.mark.parametrize(
    "number", [n if n == 1 else pytest.param(n, marks=pytest.mark.slow) for n in SHEETS]
)
def test_another_right_solution_differs_only_as_it_may(number):
    source = Path(__file__).parents[1] / "second_solutions" / f"sheet{number}.py"
    text = shown(number, source.read_text(encoding="utf-8"))
    assert "reference" in text and "such as:" not in text and "Your tables differ" not in text
    assert "more than chance" not in text


def test_an_n_best_that_is_right_only_in_its_first_place_is_shown_up():
    source = model_source(2) + (
        "right = n_best\ndef n_best(graph, n, distinct=True): return right(graph, 1) * n"
    )
    text = shown(2, source, ["lists", SYSTEMS], ["n_best"])
    assert text.endswith("are the same as ours.\nYour tables differ from ours for n_best.")


def test_a_tie_is_still_called_one_when_only_a_later_task_fails():
    source = model_source(3) + (
        "right = edit_trace\ndef edit_trace(a, b): return list(right(a[::-1], b[::-1]))[::-1]"
    )
    assert "as a right solution may" in shown(3, source, ["traces"], ["bleu_statistics"])
    assert "such as:" in shown(3, source, ["traces"], ["edit_distance"])


def test_in_week_2_the_language_model_and_the_beam_matter():
    parts = model_parts(2)
    (_, ((_, words),), _), *_, (_, ((_, bigram),), _) = parts[SYSTEMS]
    narrowest, *_, widest = Table(*parts["sweep"]).rows
    assert bigram > words + 3
    assert narrowest[2] > 10 and widest[2] == 0 and widest[3] > narrowest[3] + 1


def test_a_score_that_differs_by_ties_is_called_chance_and_one_that_a_bug_spoils_is_not():
    def remark(number, source, failing):
        return " ".join(shown(number, source, [SYSTEMS], failing).split())

    one_word = model_source(2) + (  # it stands in a single test sentence
        "right = word_options\ndef word_options(word, table):\n"
        "    return [(('umbrella',) * 2, {})] if word == 'parapluie' else right(word, table)"
    )
    assert "so this is only chance" in remark(2, one_word, [])
    assert "may be only chance. Mend first" in remark(2, one_word, ["word_options"])
    worst = model_source(2) + "def word_options(word, table): yield (word,), {}"
    assert "is more than chance. Mend first: word_options" in remark(2, worst, ["word_options"])
    halved = model_source(3) + "def word_error_rate(hypotheses, references): return 1"
    assert "is not chance" in remark(3, halved, ["word_error_rate"])
