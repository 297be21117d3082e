import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt import lm
from smt.core import EOS, InputError, score_sentence
from smt.engine.arrays import Vocabulary
from smt.engine.compiler import kernel
from smt.engine.lm import classes, estimate
from smt.engine.lm.model import FlatLM
from smt.engine.lm.query import advance, score_rows
from smt.lm.pruning import without_single_contexts
from smt.model.engines import engine_named
from tests.lm.strategies import models, orders, pruned_models, queries, texts

batches = st.lists(queries, max_size=6)


@kernel
def step(table, state, word):
    return advance(table, state, word)


def scores(flat, sentences):
    vocabulary = Vocabulary()
    return score_rows(flat, vocabulary.add(sentences), vocabulary.words).tolist()


def assert_same_model(flat, model):
    twin = flat.readable()
    assert (flat.order, flat.sizes()) == (model.order, model.sizes())
    assert twin.log_probabilities == pytest.approx(model.log_probabilities)
    assert twin.backoffs == pytest.approx({h: w for h, w in model.backoffs.items() if w})


@given(texts, st.integers(1, 10))
def test_estimation_gives_the_readable_model(text, order):
    assert_same_model(estimate.train(text, order), lm.train(text, order))


def test_the_twins_agree_where_discounts_are_estimated_and_states_have_many_arcs(caplog):
    caplog.set_level("INFO")
    draw = random.Random(0)
    text = [[str(int(draw.paretovariate(0.5))) for _ in range(8)] for _ in range(1200)]
    flat, model = estimate.train(text[:1000], 3), lm.train(text[:1000], 3)
    assert "fall back" not in caplog.text
    assert_same_model(flat, model)
    assert scores(flat, text) == pytest.approx([score_sentence(model, words) for words in text])


@given(models | pruned_models(), batches)
def test_a_slice_of_joined_tables_has_the_same_scores_and_states(model, sentences):
    flat = FlatLM.of(model)
    table = np.concatenate([flat.table[::-1], flat.table])[len(flat.table) :]
    states = {(model.no_context(), flat.empty_state)}
    for sentence in sentences:
        state, flat_state = model.start(), flat.start_state
        for word in (*sentence, EOS):
            expected, state = model.advance(state, word)
            got, flat_state = step(table, flat_state, flat.vocabulary.ids.get(word, flat.unk))
            assert got == pytest.approx(expected, abs=1e-12)
            states.add((state, flat_state))
    assert len(states) == len(dict(states)) == len({number for _, number in states})


@given(pruned_models(), batches)
def test_a_pruned_model_survives_flattening_and_back(model, sentences):
    twin = FlatLM.of(model).readable()
    for sentence in sentences:
        assert score_sentence(twin, sentence) == pytest.approx(score_sentence(model, sentence))


@given(texts, st.integers(1, 7), st.integers(1, 3))
def test_the_exchange_algorithm_finds_the_same_classes(text, count, passes):
    assert classes.word_classes(text, count, passes) == lm.word_classes(text, count, passes)


@given(texts, orders, batches)
def test_class_models_score_alike(text, order, sentences):
    found = lm.word_classes(text, 3)
    model, flat = (
        lm.train_class_model(text, order, found),
        classes.train_class_model(text, order, found),
    )
    expected = pytest.approx([score_sentence(model, sentence) for sentence in sentences])
    assert scores(flat, sentences) == expected
    assert scores(FlatLM.of(model), sentences) == expected
    assert [score_sentence(flat.readable(), sentence) for sentence in sentences] == expected


TEXT = [["<s>", "猫", "</s>"], ["<unk>", "猫", "class0"]]


@pytest.mark.parametrize("by_class", [False, True])
def test_a_saved_model_loads_as_it_was(tmp_path, by_class):
    found = lm.word_classes(TEXT, 2)
    flat = classes.train_class_model(TEXT, 3, found) if by_class else estimate.train(TEXT, 3)
    flat.save(tmp_path / "lm")
    loaded = FlatLM.load(tmp_path / "lm")
    assert loaded.readable() == flat.readable()
    assert scores(loaded, TEXT) == scores(flat, TEXT)


@pytest.mark.parametrize("name", ["table.npy", "words.json"])
@pytest.mark.parametrize("kept", [0, -20])
def test_a_file_cut_short_is_reported(tmp_path, name, kept):
    estimate.train(TEXT, 3).save(tmp_path)
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:kept])
    with pytest.raises(InputError, match="damaged"):
        FlatLM.load(tmp_path)


def test_ids_that_agree_in_their_low_16_bits_are_different_words():
    words = [str(n) for n in range(2**16 + 1)]
    flat = estimate.train([words, *[[words[0], "end"], [words[-1], "end"]] * 2], 2)
    assert flat.sizes()[1] == (len(words) + 1) + 4


@given(texts, st.integers(1, 6), st.integers(1, 3), queries)
def test_pruning_gives_the_readable_model_and_keeps_it_normalised(text, order, longest, context):
    model = without_single_contexts(lm.train(text, order), text, longest)
    assert_same_model(estimate.train(text, order, longest), model)
    words = [ngram[0] for ngram in model.log_probabilities if len(ngram) == 1]
    assert np.exp([model.log_probability(context, w) for w in words]).sum() == pytest.approx(1)


def test_both_engines_prune_a_class_model_alike():
    text = [tuple(line) for line in ("abcab", "abcba", "cabca", "bbcab")]
    fast, readable = (engine_named(n).language_model(text, 5, 2, 1) for n in ("fast", "reference"))
    assert_same_model(
        replace(fast, vocabulary=Vocabulary(fast.symbols)), readable.readable().ngrams
    )
    assert fast.sizes() != engine_named("fast").language_model(text, 5, 2).sizes()


def test_a_narrow_file_is_smaller_and_scores_nearly_alike(tmp_path):
    flat = estimate.train(TEXT, 3)
    flat.save(tmp_path, narrow=True)
    assert np.load(tmp_path / "table.npy").nbytes == flat.table.nbytes * 10 / 16
    assert scores(FlatLM.load(tmp_path), TEXT) == pytest.approx(scores(flat, TEXT), rel=1e-3)
