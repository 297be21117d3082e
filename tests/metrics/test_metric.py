"""What holds for every metric, and for mixes."""

import math
import pickle

import numpy as np
import pytest
from hypothesis import given

from smt.core import SmtError
from smt.metrics import metric_named, sentence_bleu
from tests.metrics.strategies import corpora

every_metric = pytest.mark.parametrize("name", ["bleu", "wer", "per", "nist", "bleu+nist-per"])
WANTED = [[list("abcde")]]


@every_metric
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("hypothesis", ["", "a", "vwxyz"])
@pytest.mark.parametrize("wanted", [WANTED, [[[]]]])
def test_scores_are_finite_however_little_there_is(name, hypothesis, wanted):
    assert math.isfinite(metric_named(name, wanted).corpus_score([list(hypothesis)], wanted))


@every_metric
def test_an_empty_reference_beside_another_is_no_reference(name):
    gappy = [[[], *WANTED[0]]]
    expected = metric_named(name, WANTED).statistics(["a"], WANTED[0])
    assert metric_named(name, gappy).statistics(["a"], gappy[0]) == expected
    assert expected[-1] == 5


@every_metric
@pytest.mark.parametrize(
    ("hypotheses", "wanted"),
    [
        (["a b"], [[["a", "b"]]]),
        ([["a", "b"]], [["a", "b"]]),
        ([["a", "b"]], [["a b"]]),
        ([["a", "b"]], ["a b"]),
        ([[["a", "b"]]], [[["a", "b"]]]),
        ("a", [[["a"]]]),
    ],
)
def test_a_string_or_a_missing_level_of_lists_is_a_type_error(name, hypotheses, wanted):
    metric = metric_named(name, WANTED)
    with pytest.raises(TypeError):
        metric.corpus_score(hypotheses, wanted)
    with pytest.raises(TypeError):
        metric.statistics(hypotheses[0], wanted[0])
    with pytest.raises(TypeError):
        sentence_bleu(hypotheses[0], wanted[0])


@pytest.mark.parametrize(
    ("hypotheses", "wanted", "message"),
    [([["a"]] * 2, WANTED, "2 hyp.* for 1"), ([], [], "nothing"), ([["a"]], [[]], "no reference")],
)
def test_missing_references_are_refused(hypotheses, wanted, message):
    with pytest.raises(SmtError, match=message):
        metric_named("bleu", wanted).corpus_score(hypotheses, wanted)


@given(corpora())
def test_a_mix_weighs_its_parts_with_percentages_as_fractions(corpus):
    bleu, nist, wer, mix = (
        metric_named(name, corpus[1]).corpus_score(*corpus)
        for name in ("bleu", "nist", "wer", " 100 * BLEU + 4*nist - 2.5e1*wer")
    )
    assert mix == pytest.approx(bleu + 4 * nist - wer / 4)


@every_metric
def test_an_array_of_statistics_is_scored_row_by_row_also_after_pickling(name):
    metric = metric_named(name, WANTED)
    rows = metric.corpus_statistics([list(h) for h in ("", "ab", "abcd", "edcbaa")], WANTED * 4)
    scores = pickle.loads(pickle.dumps(metric)).score(rows.reshape(2, 2, -1))
    assert scores == pytest.approx(np.reshape([metric.score(tuple(row)) for row in rows], (2, 2)))


@pytest.mark.parametrize(
    "text", ["", "ter", "bleu+", "bleunist", "bleu*2", "2bleu", "1 0*bleu", "bleu+wer", "0*bleu"]
)
def test_a_malformed_or_self_defeating_mix_is_refused(text):
    with pytest.raises(SmtError):
        metric_named(text, WANTED)


def test_nist_halves_at_two_thirds_of_the_mean_reference_length():
    wanted = [[list("ab"), list("cdef")]]  # each word has log2(6) bits, and each bigram none
    score = metric_named("nist", wanted).corpus_score([list("ac")], wanted)
    assert score == pytest.approx(math.log2(6) / 2)
