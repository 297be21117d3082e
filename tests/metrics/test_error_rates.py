from itertools import permutations

import jiwer
import pytest
from hypothesis import given
from nltk import edit_distance as nltk_edit_distance

from smt.metrics import (
    PER,
    WER,
    bags_of_words,
    edit_distance,
    edit_trace,
    position_independent_error_rate,
    word_error_rate,
)
from tests.metrics.strategies import corpora, sentences


@given(sentences, sentences)
def test_edit_distance_is_nltks(hypothesis, reference):
    assert edit_distance(hypothesis, reference) == nltk_edit_distance(hypothesis, reference)


@given(sentences, sentences)
def test_the_trace_spells_both_sentences_at_the_least_cost(hypothesis, reference):
    trace = edit_trace(hypothesis, reference)
    assert tuple(e.hypothesis for e in trace if e.operation != "insert") == hypothesis
    assert tuple(e.reference for e in trace if e.operation != "delete") == reference
    assert all((e.operation == "match") == (e.hypothesis == e.reference) for e in trace)
    assert sum(e.operation != "match" for e in trace) == nltk_edit_distance(hypothesis, reference)


@given(corpora(most_references=1))
def test_wer_is_jiwers(corpus):
    hypotheses, references = corpus
    expected = jiwer.wer([" ".join(r) for (r,) in references], [" ".join(h) for h in hypotheses])
    assert word_error_rate(hypotheses, references) == pytest.approx(100 * expected)


@given(sentences.map(lambda words: words[:5]), sentences)
def test_per_counts_the_edits_left_after_the_best_reordering(hypothesis, reference):
    fewest = min(edit_distance(order, reference) for order in set(permutations(hypothesis)))
    assert PER.statistics(hypothesis, [reference]) == (fewest, len(reference))


def test_bags_hold_shared_extra_and_missing_words():
    bags = bags_of_words(["the", "the", "cat"], ["cat", "the", "sat"])
    assert bags == ({"the": 1, "cat": 1}, {"the": 1}, {"sat": 1})


@pytest.mark.parametrize("rate", [word_error_rate, position_independent_error_rate])
def test_an_error_rate_may_pass_100(rate):
    assert rate([list("abcd")], [[["a"]]]) == 300


@pytest.mark.parametrize("rate", [word_error_rate, position_independent_error_rate])
def test_errors_are_divided_by_all_reference_words(rate):
    assert rate([["x"], list("abc")], [[["a"]], [list("abc")]]) == 25


def test_the_nearest_reference_counts_and_the_longer_on_a_tie():
    assert WER.statistics(list("abc"), [list("xyzw"), list("ab")]) == (1, 2)
    assert WER.statistics(list("abc"), [list("ab"), list("abcd")]) == (1, 4)
