import json
import logging
import re

import pytest

import smt as package
from smt.metrics import corpus_bleu
from smt.pipeline.retuning import retune


def bleu_on(model, prefix):
    text = model.read(prefix, False, None)
    return corpus_bleu(model.best(text.sources), text.references)


def test_tuning_a_model_stores_the_weights_that_it_reports(smt, copy):
    how = "--method", "simplex", "--set", "iterations=2", "--json"
    result = json.loads(smt("tune", copy.model, "--dev", copy.texts / "test", *how).stdout)
    model = package.load(copy.model)
    assert (model.weights, model.second_weights) == (result["weights"], result["second_weights"])
    assert bleu_on(model, copy.texts / "test") == pytest.approx(result["bleu"])
    assert result["bleu"] > result["start_bleu"] == pytest.approx(copy.report["test"]["bleu"])


def test_a_model_keeps_its_weights_when_tuning_ends_below_them(copy):
    settings = ["iterations=0", "second_optimiser=perceptron:epochs=1"]
    result = retune(copy.model, copy.texts / "dev", settings, init={"word_penalty": 50.0})
    assert result["bleu"] == result["start_bleu"] == pytest.approx(copy.report["dev"]["bleu"])
    model = package.load(copy.model)
    assert model.weights == copy.report["weights"]
    assert model.second_weights == copy.report["second_weights"]


def test_held_out_sentences_judge_the_iterations_and_the_result(copy, caplog):
    caplog.set_level(logging.INFO, "smt")
    before, judges = package.load(copy.model), copy.texts / "dev"
    first_pass = bleu_on(before.first_pass_only(), judges)
    files = judges.with_suffix(".fr"), judges.with_suffix(".en")
    retune(copy.model, copy.texts / "test", ["optimiser=mert+perceptron"], held_out=files)
    scores = re.findall(r"held-out BLEU ([0-9.]+)", caplog.text)
    assert float(scores[0]) == pytest.approx(first_pass, abs=0.01)
    assert bleu_on(package.load(copy.model), judges) >= bleu_on(before, judges)
