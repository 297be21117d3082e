import math
from functools import partial

import pytest

from smt.core import Candidate
from smt.lm import train
from smt.rerank import extend, language_model, rerank
from smt.rerank.features import (
    leading_punctuation,
    length_ratio,
    ngram_frequency,
    question_agreement,
    question_openers,
    translation_model,
)


def listed(*texts):
    return [Candidate(tuple(text.split()), {"rank": -n}, -n) for n, text in enumerate(texts)]


def test_a_bigram_model_puts_the_adjective_first():
    lm = train([["red", "wine"], ["red", "rose"]], 2, "add-k")
    nbest = extend(
        ("vin", "rouge"), listed("wine red", "red wine"), {"lm2": partial(language_model, lm)}
    )
    best = rerank(nbest, {"rank": 0.1, "lm2": 1.0})[0]
    assert best.words == ("red", "wine")
    assert best.score == pytest.approx(-0.1 + math.log(3 / 7 * 2 / 7 * 2 / 6))


def test_extending_leaves_the_given_list_as_it_was():
    nbest = listed("a", "b c")
    extend(("x",), nbest, {"ratio": length_ratio})
    assert nbest == listed("a", "b c")


def test_a_feature_must_give_a_value_for_every_candidate():
    with pytest.raises(ValueError):
        extend((), listed("a", "b"), {"short": lambda source, nbest: [1.0]})


def test_equal_scores_keep_the_order_of_the_first_pass():
    assert [c.words for c in rerank(listed("c", "a", "b"), {})] == [("c",), ("a",), ("b",)]


def test_the_length_ratio_is_finite_for_an_empty_source():
    assert length_ratio(("x", "y"), listed("a b c", "")) == [1.5, 0.0]
    assert length_ratio((), listed("")) == [0.0]


def test_ngrams_that_the_list_agrees_on_score_higher():
    nbest = listed("a b c", "a b d", "e b c", "a")
    assert ngram_frequency(2, (), nbest) == [4 / 8, 3 / 8, 3 / 8, 0.0]


def test_only_a_mark_at_the_very_start_is_leading_punctuation():
    nbest = listed(", yes", "。 yes", "... yes", "yes ,", "'s fine", "$ 5", "")
    assert leading_punctuation((), nbest) == [1, 1, 1, 0, 0, 0, 0]


def test_a_question_opens_and_closes_as_one():
    openers = question_openers(map(str.split, ["is it ?", "it is .", "it is ?", "it was .", ""]))
    nbest = listed("is it ?", "is it .", "it is ?", "it is .")
    assert question_agreement(openers, ("です", "か", "。"), nbest) == [1, 0, 0, 1]
    assert question_agreement(openers, ("是", "吗", "？"), nbest) == [1, 0, 0, 0]


def test_a_translation_model_is_given_the_source_beside_each_candidate():
    def shared_words(sources, targets):
        return [len(set(f) & set(e)) for f, e in zip(sources, targets, strict=True)]

    assert translation_model(shared_words, ("a", "b"), listed("b a", "c", "a")) == [2, 0, 1]
