from dataclasses import replace
from itertools import pairwise

import pytest

from smt.core import AlignedPair
from smt.experiments import two_pass as design
from smt.experiments.figures import bleu
from smt.experiments.lexicon import induced_lexicon, sure_pairs
from smt.experiments.recipes import ITC
from smt.experiments.rescoring import rescore
from smt.metrics import corpus_bleu
from smt.model.sentences import Text
from smt.pipeline.tuning import tune_second_pass

TINY = replace(ITC, iterations=1, nbest=10, second_nbest=20, beam=10, tuning_beam=10)


@pytest.fixture(scope="module")
def findings(lab, corpus):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(design, "OURS", design.OURS[:1])  # each takes seconds to train
        return design.two_pass(lab, corpus, TINY, None)


def test_the_baseline_is_monotone_with_long_phrases_and_each_step_changes_one_thing():
    recipes = list(design.steps(ITC).values())
    assert (recipes[0].max_length, recipes[0].distortion_limit) == (8, 0)
    changes = [
        [key for key in vars(a) if vars(a)[key] != vars(b)[key]] for a, b in pairwise(recipes)
    ]
    assert changes == [[], ["aligners"], ["resegment"], ["chunk_length"], ["distortion_limit"]]


def test_a_step_is_set_against_the_one_before_and_a_feature_against_the_first_pass(findings):
    steps, (first, *features) = (findings.tables[name].rows for name in ("steps", "features"))
    for before, after in [*pairwise(steps), *((first, row) for row in features)]:
        old, new = before["test BLEU"].mean, after["test BLEU"].mean
        assert after["test gain"].difference == pytest.approx(new - old)
        assert after["relative, %"] == pytest.approx(100 * (new / old - 1))
    assert first["test BLEU"] == steps[-2]["test BLEU"]
    assert features[-1]["test BLEU"] == steps[-1]["test BLEU"]


def test_an_induced_lexicon_is_labelled_as_such(findings):
    assert "induced from the training text" in findings.markdown()


def test_a_feature_alone_scores_as_a_second_pass_that_has_no_other(lab, corpus):
    recipe = replace(TINY, second_pass=("lm4",), second_optimiser="softmax")
    alone = lab.train(recipe, corpus).model
    dev, test = (Text(*alone.tokenizer.sentences(part)) for part in (corpus.dev, corpus.test))
    alone = replace(alone, weights={**alone.weights, "lm": 0.0})  # so that lm4 has work to do
    tuned, _ = tune_second_pass(alone, dev, lab.stages, 0)
    assert tuned.second_weights["lm4"] > 0

    both = lab.train(replace(recipe, second_pass=("lm2", "lm4")), corpus).model
    found = rescore(lab, replace(both, weights=alone.weights), [dev, test], {"lm4": ["lm4"]})
    expected = corpus_bleu(tuned.best(test.sources), test.references)
    assert bleu([found["lm4"][1]]).mean == pytest.approx(expected)


def test_words_that_meet_more_often_than_they_are_linked_make_no_entry():
    pairs = [AlignedPair.parse("a b", "x y", links) for links in ["0-0 1-1"] * 2 + ["0-0", ""]]
    text = Text([pair.source for pair in pairs], [pair.target for pair in pairs])
    assert sure_pairs(text, [pair.links for pair in pairs]) == [("a", "x")]


def test_the_induced_lexicon_knows_everyday_words(lab, corpus):
    lexicon = induced_lexicon(lab, Text(*corpus.train.sentences(corpus.languages, False)))
    entries = set(zip(lexicon.sources, lexicon.targets, strict=True))
    assert {("chambre", "room"), ("où", "where"), ("deux", "two")} <= entries
    assert ("chambre", "the") not in entries


def test_the_papers_tuning_stands_beside_ours(findings):
    _, ours, paper = findings.tables["tuning"].rows
    assert ours["test BLEU"] == findings.tables["steps"].rows[-1]["test BLEU"]
    assert "simplex" in paper["tuned by"] and paper["dev BLEU"] != ours["dev BLEU"]
