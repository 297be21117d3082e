from dataclasses import replace

import numpy as np
import pytest
import sacrebleu

from smt.experiments.optimisers import is_random, optimisers, prepare
from smt.experiments.recipes import STANDARD
from smt.experiments.sensitivity import starting_weights
from smt.model.sentences import Text
from smt.pipeline.tuning import tune_first_pass
from smt.tuning import METHODS

TINY = replace(STANDARD, iterations=2, nbest=10)


@pytest.fixture(scope="module")
def findings(lab, corpus):
    return optimisers(lab, corpus, TINY, 2, ["mira", "risk"])


@pytest.fixture(scope="module")
def prepared(lab, corpus):
    return prepare(lab, corpus, TINY)


def test_held_out_sentences_are_neither_trained_nor_tuned_nor_tested_on(prepared, corpus):
    model, sets = prepared
    trained = Text.load(model.parts["tokenizer"].parent)
    assert len(sets.held_out.sources) == len(corpus.dev) // 2 + len(corpus.dev)
    for other in trained, sets.tuning, sets.test:
        assert set(sets.held_out.sources).isdisjoint(other.sources)


def test_a_row_has_the_bleu_of_the_system_that_smt_run_would_tune(findings, prepared, lab):
    model, sets = prepared
    row = findings.tables["methods"].rows[1]
    model = replace(model, recipe=replace(TINY, optimiser="mira"))
    tuned, _ = tune_first_pass(model, sets.tuning, lab.stages, seed=1)
    for heading, text in ("held-out BLEU", sets.held_out), ("test BLEU", sets.test):
        lines = [[" ".join(s) for s in side] for side in (tuned.best(text.sources), text.targets)]
        expected = sacrebleu.corpus_bleu(lines[0], lines[1:], tokenize="none").score
        assert row[heading].runs[1] == pytest.approx(expected)


def test_gains_are_on_the_first_method_and_only_a_random_one_is_repeated(findings):
    untuned, mira, risk = findings.tables["methods"].rows
    assert [row["runs"] for row in (untuned, mira, risk)] == [1, 2, 1]
    assert mira["held-out gain on mira"] is None
    lead = risk["held-out BLEU"].mean - mira["held-out BLEU"].mean
    assert risk["held-out gain on mira"].difference == pytest.approx(lead)


@pytest.mark.parametrize("method", [*METHODS, "risk:solver=sgd"])
def test_a_method_is_called_random_just_if_it_draws_numbers(method, prepared, lab):
    model, sets = prepared
    pool, rng = lab.decoder(model, sets.tuning)(model.weights), np.random.default_rng(0)
    next(lab.engine.method(method)[0].optimiser(pool, model.weights, rng))
    assert (rng.random() != np.random.default_rng(0).random()) == is_random(method)


def test_on_fixed_lists_restarts_never_lower_the_tuning_score(findings):
    none, *more = (row["tuning BLEU"].runs for row in findings.tables["restarts"].rows)
    assert all(b >= a for runs in more for a, b in zip(none, runs, strict=True))


def test_each_seed_has_a_random_start_of_its_own():
    starts = [starting_weights(TINY.weights, "random", seed) for seed in (0, 0, 1)]
    assert starts[0] == starts[1] != starts[2]


def test_a_second_run_decodes_nothing_and_finds_the_same(findings, lab, corpus, monkeypatch):
    monkeypatch.setattr(lab.engine, "decoder", None)
    assert optimisers(lab, corpus, TINY, 2, ["mira", "risk"]).json() == findings.json()
