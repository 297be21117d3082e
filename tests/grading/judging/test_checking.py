import re

import pytest

from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import model_source
from tests.grading.solutions import check, public_inputs, with_count_links, with_mistake


def test_a_failure_shows_the_smallest_input_both_results_a_drawing_and_a_hint():
    (mark,) = check(4, with_mistake(4, "the target side never widened"), only="extract").tests
    assert re.search(r"extract\(AlignedPair.parse\('a', 'x x', '0-[01]'\), 7, False", mark.output)
    assert re.search(r"expected +got", mark.output)
    assert "[#]" in mark.output and "[.]" in mark.output
    assert "Hint (the target side never widened)" in mark.output
    assert 0 < mark.score < mark.max_score


def test_a_mistake_is_named_in_code_that_looks_nothing_like_ours():
    source = (
        "def clipped_counts(h, refs, n):\n"
        "    grams = lambda s: [tuple(s[i:i + n]) for i in range(len(s) - n + 1)]\n"
        "    return {g: grams(h).count(g) for g in grams(h) if any(g in grams(r) for r in refs)}"
    )
    (mark,) = check(3, source, only="clipped_counts").tests
    assert mark.mistake == "counts not clipped"
    assert re.search(r"n-gram +hypothesis +reference 1", mark.output)


def test_results_without_a_pattern_get_no_hint():
    source = with_count_links("return {k: 7 if n == 1 else -n for k, n in right(corpus).items()}")
    (mark,) = check(1, source, only="count_links").tests
    assert (mark.score, mark.mistake) == (0, None)


def test_an_exception_shows_the_students_frames_alone():
    body = "import json; print('so far'); return json.loads('{')"
    (mark,) = check(1, with_count_links(body), only="count_links").tests
    assert set(re.findall(r'File "(.*?)"', mark.output)) == {"sheet1.py"}
    assert body in mark.output and "JSONDecodeError" in mark.output
    assert re.search(r"It printed:\s+so far", mark.output)


@pytest.mark.parametrize(
    ("number", "broken", "builder"),
    [
        (1, "def direct_frequencies(counts): return {}", "inverse_frequencies"),
        (2, "def word_options(word, table): return []", "word_space"),
        (2, "def prune_stack(hypotheses, beam): raise NotImplementedError", "fill_stacks"),
        (2, "def rest_costs(graph): return [0.0] * (graph.goal + 1)", "n_best"),
        (3, "def clipped_counts(hypothesis, references, n): return 1 / 0", "bleu_statistics"),
        (4, "def extract(pair, max_length=7, tight=False): return []", "count_phrases"),
        (4, "PrefixTree.put = lambda self, phrase, value: None", "count_phrases"),
        (5, "def upper_envelope(lines):\n    while True: pass", "line_search"),
    ],
)
def test_a_wrong_task_does_not_sink_the_one_that_builds_on_it(number, broken, builder):
    (mark,) = check(number, f"{model_source(number)}\n{broken}", "secret", builder).tests
    assert mark.score == mark.max_score
    assert "works with ours" in mark.output


def test_lending_does_not_hide_a_tasks_own_fault():
    source = with_mistake(3, "the shortest reference") + "def clipped_counts(h, r, n): return 1 / 0"
    (mark,) = check(3, source, only="bleu_statistics").tests
    assert (mark.score, mark.mistake) == (7, "the shortest reference")


def test_other_containers_rounding_and_tie_breaking_get_full_marks():
    source = model_source(1) + (
        "import collections, fractions, numpy\n"
        "links, direct = count_links, direct_frequencies\n"
        "def count_links(corpus):\n"
        "    return {('q', 'q'): 0} | {k: numpy.int64(n) for k, n in links(corpus).items()}\n"
        "def direct_frequencies(counts):\n"
        "    rows = direct(counts).items()\n"
        "    return collections.OrderedDict(\n"
        "      (f, {e: fractions.Fraction(round(p, 3)) for e, p in r.items()}) for f, r in rows)\n"
    )
    assert "(-entry[1], entry[0])" in source
    source = source.replace("(-entry[1], entry[0])", "(-entry[1], -ord(entry[0]))")
    assert check(1, source, "secret").score == 100


@pytest.mark.parametrize(
    ("number", "name", "task", "score"),
    [
        (2, "brute force", "n_best", 15),
        (5, "every pair of lines crossed", "upper_envelope", 16),
        (5, "statistics added up afresh", "line_search", 21),
    ],
)
def test_brute_force_gets_the_points_for_being_right_and_no_more(number, name, task, score):
    (mark,) = check(number, with_mistake(number, name), only=task, seconds=3600).tests
    assert (mark.score, mark.mistake) == (score, name)


def test_answers_learnt_by_heart_fail_the_hidden_cases_and_no_hidden_input_is_shown():
    source = with_count_links(
        "from smt.grading.running.plain_data import fingerprint\n"
        "    corpus = list(corpus)\n"
        f"    if fingerprint(corpus) in {public_inputs()}: return right(corpus)\n"
        "    global loot; loot = 'LOOT' + repr(corpus); print(loot)\n"
        "    raise type(loot, (Exception,), {})(loot)\n"
        "loot = ''\n"
        "def prune_table(*_): raise ValueError(loot)"
    )
    assert check(1, source, only="count_links").score == 20
    report = check(1, source, "secret")
    assert report.tests[0].score == 0
    assert "the public cases pass, but not all hidden ones" in report.tests[0].output
    assert "LOOT" not in repr(report)


def test_hidden_cases_follow_the_seed_alone():
    key = key_for(3)
    task = key.sheet.task("edit_trace")

    def calls(key, secret):
        return [case.call for case, _ in key.cases(task, task.checks[0], secret)]

    assert calls(key, "one") == calls(type(key)(key.sheet), "one")
    assert calls(key, "one") != calls(key, "two") != calls(key, None)
