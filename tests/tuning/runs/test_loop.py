"""Decoding, merging and optimising in turn."""

import io
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

from smt.core import Candidate
from smt.metrics import WER
from smt.tuning import METHODS, Iteration, Pool, merge, optimise, tune
from smt.tuning.merging import merging_loop
from smt.tuning.runs.methods import Stage
from smt.tuning.runs.trust import FIRST_RADIUS, TrustRegion
from tests.tuning.lists import (
    PLANTED,
    REFERENCES,
    WRONG,
    ListDecoder,
    contents,
    cosine,
    planted_pool,
    sparse_pool,
    two_lists,
)


@given(two_lists, two_lists)
def test_merging_keeps_the_old_and_adds_each_new_candidate_once(first, second):
    pool, lists = Pool.of(first, REFERENCES), Pool.of(second, REFERENCES)
    expected = contents(pool)
    for old, new in zip(expected, contents(lists), strict=True):
        old.extend(candidate for candidate in new if candidate not in old)
    assert contents(merge(pool, lists)) == expected


def test_a_difference_in_the_last_bit_makes_no_new_candidate():
    pool, lists = (
        Pool.of([[Candidate(("a",), {"lm": v})]] * 2, REFERENCES) for v in (0.3, 0.1 + 0.2)
    )
    assert len(merge(pool, lists)) == 2


def test_the_loop_ends_with_the_first_decoding_that_adds_nothing():
    decode = ListDecoder(planted_pool(), 3)
    tries = iter([PLANTED, WRONG | {"d": -1.0}, PLANTED, WRONG])
    rounds = list(merging_loop(decode, lambda pool, weights: next(tries), WRONG))
    sizes = [one.candidates for one in rounds]
    assert len(rounds) == len(decode.calls) == 4
    assert sizes[0] < sizes[1] < sizes[2] == sizes[3]


def test_weights_that_did_not_change_are_not_decoded_again():
    decode = ListDecoder(planted_pool(), 3)
    assert len(list(merging_loop(decode, lambda pool, weights: dict(weights), WRONG))) == 1


@pytest.mark.parametrize("name", METHODS)
def test_every_method_finds_planted_weights_through_a_decoder(name):
    method = {"mert": "mert:restarts=0", "mira": "mira:epochs=5"}.get(name, name)
    *_, last = tune(ListDecoder(planted_pool(sentences=50), 8), WRONG, method, iterations=8)
    assert cosine(last.best_weights, PLANTED) > 0.9


def test_merging_beats_tuning_on_the_first_lists_alone():
    everything = planted_pool(sentences=8, size=100)
    decode, method = ListDecoder(everything, 2), "mert:restarts=0"
    *_, last = tune(decode, WRONG, method)
    assert last.best_score > everything.score(optimise(decode(WRONG), WRONG, method)) + 1


@pytest.mark.parametrize("errors", [False, True])
def test_the_weights_that_decode_best_are_kept_not_the_last(errors):
    pool = planted_pool(sentences=20)
    wrong = np.random.default_rng(0).integers(20, size=len(pool))  # nothing to learn here
    pool.statistics[:, :4] = (20 - wrong)[:, None]
    if errors:
        pool = replace(pool, statistics=np.c_[wrong, np.full(len(pool), 20.0)], metric=WER)
    run = list(tune(ListDecoder(pool, 3), WRONG, "perceptron:rate=0.1,weights=plain"))
    best = (min if errors else max)(run, key=lambda iteration: iteration.score)
    assert best is not run[-1]
    assert (run[-1].best_weights, run[-1].best_score) == (best.weights, best.score)
    assert best.score == pytest.approx(pool.score(best.weights))


def test_a_held_out_set_judges_instead_of_the_dev_set():
    pool = planted_pool()
    opposite = ListDecoder(replace(pool, features=-pool.features), 1)
    run = list(tune(ListDecoder(pool, 5), WRONG, "perceptron", 3, held_out=opposite))
    assert pool.score(run[-1].weights) > pool.score(WRONG)
    assert run[-1].best_weights == WRONG


def test_an_online_method_decodes_each_mini_batch_with_the_latest_weights():
    decode = ListDecoder(planted_pool(), 5)
    assert len(list(tune(decode, WRONG, "online-mira:batch=25,epochs=1"))) == 2
    batches = decode.calls[1:-1]
    assert [len(sentences) for _, sentences in batches] == [25, 25, 10]
    assert sorted(s for _, sentences in batches for s in sentences) == list(range(60))
    assert all(a[0] != b[0] for a, b in pairwise(batches))


def test_a_chain_goes_on_from_the_best_weights_of_the_method_before():
    run = list(tune(ListDecoder(planted_pool(20), 5), WRONG, "mert:restarts=0+perceptron", 2))
    assert [one.method for one in run[:4]] == ["mert"] * 3 + ["perceptron"]
    assert run[3].weights == run[2].best_weights


@pytest.mark.parametrize("method", ["mira:epochs=3,cap=1", "arow", "risk"])
def test_sparse_features_that_turn_up_during_the_loop_are_learned(method):
    pool = sparse_pool(sentences=40, size=30, columns=200)
    first, *_, last = tune(ListDecoder(pool, 2), {"noise": 0.01}, method, iterations=4)
    assert last.best_score > first.score + 15
    assert {n for n, w in last.weights.items() if w} - {"noise", *first.lists.sparse_names}


def through_a_file(iteration):
    file = io.BytesIO()
    np.savez(file, **iteration.arrays())
    file.seek(0)
    return Iteration.from_arrays(np.load(file, allow_pickle=False))


@pytest.mark.parametrize(
    ("pool", "start", "method"),
    [
        (planted_pool(sentences=6, size=8), WRONG, "mert:restarts=1+arow:epochs=2+simplex"),
        (sparse_pool(10, 20, 200), {"noise": 0.01}, "pro:samples=50+perceptron:epochs=2"),
    ],
)
def test_a_run_taken_up_after_any_iteration_gives_the_same_result(pool, start, method):
    def facts(run):
        return [{**vars(one), "lists": contents(one.lists)} for one in run]

    whole = list(tune(ListDecoder(pool, 3), start, method, iterations=4))
    for cut in range(1, len(whole) + 1):
        decode, done = ListDecoder(pool, 3), map(through_a_file, whole[:cut])
        assert facts(tune(decode, start, method, iterations=4, done=done)) == facts(whole)
        assert sum(sentences is None for _, sentences in decode.calls) == len(whole) - cut


def test_a_step_that_gains_nothing_on_the_first_lists_does_not_end_the_run():
    def optimiser(pool, weights, rng):
        yield PLANTED

    decode = ListDecoder(planted_pool(), 1)  # any weights do equally well on lists of one
    first, *_, last = tune(decode, WRONG, (Stage("planted", optimiser),))
    assert last.best_score > first.score + 10


def test_steps_are_bounded_and_shrink_after_a_fall():
    def optimiser(pool, weights, rng):
        yield WRONG

    run = list(tune(ListDecoder(planted_pool(), 8), PLANTED, (Stage("reckless", optimiser),), 3))
    turns = [np.arccos(cosine(one.weights, PLANTED)) for one in run[1:]]
    assert turns[0] == pytest.approx(FIRST_RADIUS, rel=0.25) and turns[1] < 0.6 * turns[0]
    assert run[-1].best_weights == PLANTED


def test_a_bounded_step_does_not_depend_on_a_features_unit():
    pool, units = planted_pool(), np.array([100.0, 1, 1, 1])
    plain = TrustRegion(WRONG).bounded(PLANTED, pool)
    old, new = (pool.named(pool.vector(weights) / units) for weights in (WRONG, PLANTED))
    other = TrustRegion(old).bounded(new, replace(pool, features=pool.features * units))
    assert plain != PLANTED
    assert pool.vector(other) * units == pytest.approx(pool.vector(plain))
