import logging
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk.lm import Lidstone, Vocabulary

from smt.core import BOS, EOS, UNK, SmtError, ngrams, score_sentence
from smt.lm import count_ngrams, perplexity, train
from smt.lm.smoothing import estimate_discounts
from tests.lm.strategies import models, orders, pruned_models, queries, texts

WINES = [line.split() for line in ("red wine", "red wine", "white wine", "red rose")]


def probability(model, context, word):
    return math.exp(model.log_probability(context.split(), word))


@given(texts, orders)
def test_every_word_and_sentence_end_closes_one_ngram_of_each_length_that_fits(text, order):
    counts = count_ngrams(text, order)
    ends = [end for sentence in text for end in range(2, len(sentence) + 3)]
    assert counts.total() == sum(min(end, order) for end in ends)


@given(models, queries, st.booleans())
def test_the_probabilities_after_any_context_sum_to_1(model, context, at_start):
    vocabulary = [ngram[0] for ngram in model.log_probabilities if len(ngram) == 1]
    history = [BOS] * at_start + context
    assert sum(math.exp(model.log_probability(history, w)) for w in vocabulary) == pytest.approx(1)


@given(texts, st.integers(2, 4), queries, st.sampled_from([0.1, 1.0]))
def test_add_k_is_nltks_lidstone(text, order, query, k):
    padded = [(BOS, *sentence, EOS) for sentence in text]
    peer = Lidstone(k, order, vocabulary=Vocabulary([EOS, *(w for s in text for w in s)]))
    peer.counts.update(ngrams(s, n) for s in padded for n in range(2, order + 1))
    words = (BOS, *query, EOS)
    expected = sum(
        math.log(peer.unmasked_score(words[i], words[max(0, i - order + 1) : i]))
        for i in range(1, len(words))
    )
    assert score_sentence(train(text, order, "add-k", k), query) == pytest.approx(expected)


def test_witten_bell_by_hand():
    wine = (3 + 5 / 6) / (12 + 5)  # 12 tokens of 5 types, and UNK
    model = train(WINES, 2, "witten-bell")
    assert probability(model, "red", "wine") == pytest.approx((2 + 2 * wine) / (3 + 2))
    assert probability(model, "rose", "wine") == pytest.approx(wine / 2)


def test_kneser_ney_by_hand_with_the_fallback_discounts(caplog):
    caplog.set_level(logging.INFO)
    model = train(WINES[1:3], 2)
    assert "fall back" in caplog.text
    # Continuation counts: wine 2; red, white and the end 1 each. Half of the 5 is left over.
    wine = (2 - 1) / 5 + 0.5 / 5
    assert probability(model, "", "wine") == pytest.approx(wine)
    assert probability(model, "red", "wine") == pytest.approx((1 - 0.5) + 0.5 * wine)
    assert probability(model, "red", "beer") == pytest.approx(0.5 * 0.5 / 5)


@pytest.mark.parametrize("tally", [(0, 1, 1, 1), (5, 0, 1, 1), (5, 2, 0, 0), (9, 1, 9, 1)])
def test_missing_counts_or_a_negative_discount_give_no_estimate(tally):
    assert estimate_discounts(*tally) is None


@given(models, queries)
def test_perplexity_is_finite_on_unseen_words_and_contexts(model, query):
    assert 1 < perplexity(model, [query]) < math.inf


def by_definition(model, history, word):
    if (*history, word) in model.log_probabilities:
        return model.log_probabilities[(*history, word)]
    return model.backoffs.get(history, 0.0) + by_definition(model, history[1:], word)


@given(models | pruned_models(), queries)
def test_short_states_score_as_the_whole_history_does_and_explain_says_how(model, query):
    words = (BOS, *(word if model.knows(word) else UNK for word in query), EOS)
    for i, lookup in enumerate(model.explain(query), 1):
        assert lookup.log_probability == pytest.approx(by_definition(model, words[:i], words[i]))
        parts = model.log_probabilities[lookup.ngram] + sum(w for _, w in lookup.backoffs)
        assert lookup.log_probability == pytest.approx(parts)


def test_a_state_forgets_words_that_cannot_matter():
    model = train(WINES, 3)
    assert model.advance(("red",), "wine")[1] == ("red", "wine")
    assert model.advance(("rose",), "wine")[1] == ("wine",)
    assert model.advance(("red",), "beer")[1] == model.no_context()


@pytest.mark.parametrize(
    "arguments", [([], 2), (WINES, 0), (WINES, 2, "laplace"), (WINES, 2, "add-k", 0)]
)
def test_impossible_requests_are_refused(arguments):
    with pytest.raises(SmtError):
        train(*arguments)


def test_strings_are_not_taken_for_sentences():
    with pytest.raises(TypeError):
        train(["red wine"], 2)
    with pytest.raises(TypeError):
        perplexity(train(WINES, 2), ["red wine"])
