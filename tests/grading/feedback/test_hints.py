import math
import re

import pytest

from smt.grading.feedback.hints.differences import describe
from smt.grading.judging.model_solution import mistaken_source, model_source
from tests.grading.solutions import edited, marked, mistakes

NUMBERS = (2.5, 7.25, 11.75)
TABLES = [{("a", "x"): n, ("bb", "x"): 9} for n in (1, 2, 3)]
ROWS = [
    {"a": {"direct": p, "inverse": p / 3}, "c": {"direct": 1.0, "inverse": 0.5}} for p in NUMBERS
]
LISTS = [("a", "c"), ("a", "bb", "c"), ("c", "x", "z")]


def in_rows(change):
    return lambda table: {word: {**row, **change(row)} for word, row in table.items()}


@pytest.mark.parametrize(
    ("right", "change", "name"),
    [
        (NUMBERS, lambda x: x + 1, "off by one"),
        (NUMBERS, lambda x: -x, "the sign turned round"),
        (NUMBERS, math.floor, "rounded down"),
        (NUMBERS, lambda x: x * 100, "scaled by 100"),
        (NUMBERS, lambda x: x / 100, "scaled by 1/100"),
        (NUMBERS, lambda x: x / math.log(2), "another base of logarithm"),
        (NUMBERS, lambda x: x + 7, "off by a constant"),
        (TABLES, lambda t: {k[::-1]: n for k, n in t.items()}, "keys swapped"),
        (TABLES, lambda t: {" ".join(k): n for k, n in t.items()}, "a string in place of a tuple"),
        (TABLES, lambda t: dict([*t.items()][1:]), "entries missing"),
        (TABLES, lambda t: {**t, ("c", "z"): 1}, "entries too many"),
        (LISTS, lambda items: items[::-1], "the order reversed"),
        (LISTS, lambda items: items[:-1], "the last entry missing"),
        (LISTS, " ".join, "a string in place of a tuple"),
        (ROWS, in_rows(lambda r: {"direct": -r["direct"]}), "`direct`: the sign turned round"),
        (ROWS, in_rows(lambda r: {"direct": 5}), "`direct`: always the same number"),
        (
            ROWS,
            in_rows(lambda r: {"direct": r["inverse"], "inverse": r["direct"]}),
            "`direct` and `inverse` swapped",
        ),
        (ROWS, lambda table: dict.fromkeys(table, table["c"]), "every entry the same"),
    ],
)
def test_a_difference_that_all_wrong_results_share_is_named(right, change, name):
    assert describe([(each, change(each)) for each in right], 0.001).name == name


def test_one_result_against_the_pattern_silences_it():
    assert describe([(1.5, 2.5), (2.5, 3.5), (3.5, 4.5), (4.5, 3.5)], 0.001) is None


def test_fractions_that_are_left_out_are_not_said_to_be_rounded():
    wrong = [({"a": p, "c": 1 - p}, {"a": p}) for p in (0.2, 0.3, 0.4)]
    assert describe(wrong, 0.001).name == "entries missing"


def hints(mark):
    return re.findall(r"^Hint \((.*?)\): ", mark.output, re.MULTILINE)


@pytest.mark.parametrize(
    ("number", "task", "names"),
    [
        (1, "prune_table", ["the boundary left out", "renormalised"]),
        (3, "bleu_statistics", ["a negative number of n-grams", "the shortest reference"]),
        (6, "count_ngrams", ["the start counted as a word", "no end of sentence"]),
    ],
)
def test_two_known_mistakes_in_one_task_are_both_named(number, task, names):
    source = mistaken_source(number, *(m for m in mistakes(number) if m.name in names))
    assert hints(marked(number, task, source)) == names


def test_counts_above_1_are_not_said_to_be_all_1():
    source = """
from collections import Counter
def count_links(corpus):
    return Counter(w for p in corpus for w in {(p.source[j], p.target[i]) for j, i in p.links})
"""
    assert hints(marked(1, "count_links", source)) == ["a pair counted once in a sentence"]


def test_results_that_are_at_times_best_first_are_not_said_to_be_worst_first():
    source = edited(6, "-candidate.score", "-abs(candidate.score)")
    assert hints(marked(6, "rerank", source)) == ["not best first", "the wrong order"]


def test_a_rule_and_a_pattern_of_one_name_are_one_hint():
    source = edited(
        6, "    return counts\n", "    return {' '.join(k): counts[k] for k in counts}\n"
    )
    assert hints(marked(6, "count_ngrams", source)) == ["a string in place of a tuple"]


def test_a_priority_taken_for_the_score_is_not_said_to_give_right_results():
    source = """
import heapq
from smt.search.graph import candidate_of
def n_best(graph, n, distinct=True):
    rest, arcs, found = rest_costs(graph), graph.outgoing(), []
    queue, age = [(-rest[0], 0, 0, ())], 0
    while queue and len(found) < n:
        priority, _, node, path = heapq.heappop(queue)
        if node == graph.goal:
            candidate = candidate_of(path)
            found += [candidate] * (not distinct or all(c.words != candidate.words for c in found))
        for arc in arcs[node]:
            age, score = age + 1, arc.step.score - priority
            heapq.heappush(queue, (-score - rest[arc.head], age, arc.head, (*path, arc)))
    return found
"""
    mark = marked(2, "n_best", edited(2) + source)
    assert mark.mistake == "a good path overlooked"
    assert "far more work" in mark.output and "are right" not in mark.output


def test_wrong_results_that_also_take_too_long_are_not_said_to_be_right():
    (slow,) = [m for m in mistakes(3) if m.name == "recursion without a table"]
    source = slow.new.replace("return len(h) + len(r)", "return len(h) + 3 * len(r)")
    mark = marked(3, "edit_distance", source)
    assert "far more work" in mark.output and "are right" not in mark.output


def test_a_broken_rule_of_the_handout_is_told_once_beside_its_input():
    source = edited(2, "stacks[covered + end - start]", "stacks[min(covered + 2, space.length)]")
    mark = marked(2, "fill_stacks", source)
    assert mark.mistake == "a hypothesis in the wrong stack"
    told = "The state '1a' has covered 1 words, but lands in stack 2."
    assert f"Hint ({mark.mistake}): {told}" in " ".join(mark.output.split())


def test_a_mistake_that_would_fail_a_check_which_passes_is_not_named():
    """Contracting to the wrong side ends in a shrink, just as a wrong centre does."""
    wrong = "\nCONTRACTION = -CONTRACTION\n"
    mark = marked(5, "simplex_step", model_source(5) + wrong)
    assert "passed   expand" in mark.output
    assert mark.mistake == "contract not chosen"


def test_a_climb_without_end_is_stopped_after_a_few_rounds():
    mark = marked(5, "climb", edited(5, "if len(path) == steps_so_far:", "if False:"))
    assert "The climb goes on, though 32 searches found nothing better." in mark.output


def test_a_point_that_a_later_step_changes_is_named():
    changing = """
right = climb
def climb(*given):
    path = right(*given)
    return [path[0]._replace(weights=2 * path[:2][-1].weights), *path[1:]] if path[1:] else path
"""
    assert marked(5, "climb", model_source(5) + changing).mistake.startswith("an earlier point")


def test_an_exception_is_spelt_out_once_however_many_checks_it_fails():
    failing = "\ndef line_search(*given):\n    return 1 // 0\n"
    output = marked(5, "line_search", model_source(5) + failing).output
    assert output.count("ZeroDivisionError") == 1
    assert "the same exception as an input above" in output
