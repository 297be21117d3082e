"""The smooth losses: their values, their gradients, and the solvers that minimise them."""

import math
from functools import partial
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.tuning import METHODS, Pool, oracle_score
from smt.tuning.batch.descent import Descent
from smt.tuning.batch.pro import ranking_loss
from smt.tuning.batch.risk import corpus_risk, sentence_risk
from smt.tuning.batch.softmax import softmax_loss
from smt.tuning.gains.oracle import oracle_rows
from tests.tuning.lists import PLANTED, WRONG, bleu_rows, planted_pool, random_pool

seeds = st.integers(0, 10_000)


def losses(pool, rng):
    is_oracle = rng.random(len(pool)) < 0.3
    is_oracle[pool.offsets[:-1]] = True
    pairs = rng.integers(len(pool), size=(9, 2))
    return {
        "softmax": partial(softmax_loss, pool, is_oracle),
        "hinge": partial(ranking_loss, pool, pairs, "hinge"),
        "logistic": partial(ranking_loss, pool, pairs, "logistic"),
        "sentence risk": partial(sentence_risk, pool, rng.random(len(pool)), 0.7),
        "corpus risk": partial(corpus_risk, pool, 0.7),
    }


@pytest.mark.parametrize("name", ["softmax", "hinge", "logistic", "sentence risk", "corpus risk"])
@given(seed=seeds, sparse=st.booleans(), l1=st.sampled_from([0, 0.1]))
def test_gradients_match_finite_differences(name, seed, sparse, l1):
    pool, rng = random_pool(seed, sparse), np.random.default_rng(seed)
    loss, descent = losses(pool, rng)[name], Descent(pool, rng, l1, 0.3, "lbfgs")
    weights = rng.normal(size=len(pool.names + pool.sparse_names))
    regularised = partial(descent.objective, loss)
    for function, point in (loss, weights), (regularised, descent.space.point(weights)):
        nudges = 1e-6 * np.eye(len(point))
        slopes = [(function(point + d)[0] - function(point - d)[0]) / 2e-6 for d in nudges]
        assert function(point)[1] == pytest.approx(slopes, abs=1e-4, rel=1e-4)


def test_the_losses_of_a_list_whose_probabilities_are_a_quarter_and_three_quarters():
    shares, weights = np.array([0.2, 0.6]), np.array([math.log(3)])
    pool = Pool(("a",), np.array([[0.0], [1.0]]), bleu_rows(shares), np.array([0, 2]))
    assert softmax_loss(pool, np.array([True, False]), weights)[0] == pytest.approx(math.log(4))
    assert sentence_risk(pool, shares, 1.0, weights)[0] == pytest.approx(-0.5)
    assert sentence_risk(pool, shares, 2.0, weights)[0] == pytest.approx(-0.56)  # 1/10 and 9/10
    assert corpus_risk(pool, 1.0, weights)[0] == pytest.approx(-50, abs=0.2)
    upside_down = np.array([[0, 1]])
    assert ranking_loss(pool, upside_down, "hinge", weights)[0] == pytest.approx(1 + math.log(3))
    assert ranking_loss(pool, upside_down, "logistic", weights)[0] == pytest.approx(math.log(4))


def test_huge_scores_do_not_overflow():
    pool = random_pool(4)
    for loss in losses(pool, np.random.default_rng(0)).values():
        assert np.isfinite(np.r_[loss(np.array([1e6, -1e6, 1e6]))]).all()


@pytest.mark.parametrize(("solver", "error"), [("lbfgs", 5e-3), ("cg", 5e-3), ("sgd", 2e-2)])
@pytest.mark.parametrize(("l1", "l2"), [(0, 1.0), (0.5, 0), (0.5, 1.0)])
def test_each_solver_finds_the_regularised_minimum_of_a_parabola(solver, error, l1, l2):
    pool, centre = planted_pool(sentences=320, size=3), np.array([2.0, -1.0, 0.2, 0.0])
    descent = Descent(pool, np.random.default_rng(0), l1, l2, solver)
    spreads = descent.space.spreads
    found = descent.minimise(
        lambda _: lambda w: (((w - centre) ** 2).sum() / 2, w - centre), 0 * centre
    )
    expected = np.sign(centre) * (abs(centre) - l1 * spreads).clip(0) / (1 + l2 * spreads**2)
    assert found == pytest.approx(expected, abs=error)


def test_l1_sets_the_weight_of_a_useless_feature_to_exactly_zero():
    *_, weights = METHODS["softmax"](planted_pool(), WRONG, np.random.default_rng(0), l1=0.1)
    assert [name for name in PLANTED if weights[name] == 0] == ["d"]


@given(seeds)
def test_no_single_change_improves_the_oracle(seed):
    pool = random_pool(seed)
    rows, score = oracle_rows(pool), oracle_score(pool)
    for sentence, own in enumerate(pool.lists):
        for row in range(own.start, own.stop):
            changed = np.where(np.arange(pool.sentences) == sentence, row, rows)
            assert pool.score_of(changed) <= score + 1e-8


def test_the_oracle_is_the_best_of_all_choices_where_lengths_are_equal():
    pool = planted_pool(sentences=4, size=3)
    choices = product(*(range(own.start, own.stop) for own in pool.lists))
    assert oracle_score(pool) == pytest.approx(max(pool.score_of(list(rows)) for rows in choices))
