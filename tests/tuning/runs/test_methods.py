"""What every method must do on fixed lists."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse import csr_array
from threadpoolctl import threadpool_info, threadpool_limits

from smt.core import Candidate, SmtError
from smt.metrics import PER, WER, metric_named
from smt.tuning import METHODS, Pool, optimise, oracle_score, parse_method
from smt.tuning.mert import climb, mert
from smt.tuning.runs.blas import one_thread
from smt.tuning.weights import implied_weights
from tests.tuning.lists import PLANTED, WRONG, cosine, planted_pool, random_pool, sparse_pool

QUICK = {"mert": "mert:restarts=1", "mira": "mira:epochs=10", "pro": "pro:samples=200"}
ALL = [QUICK.get(name, name) for name in METHODS]
VARIANTS = [
    *(f"{m}solver={s}" for m in ("softmax:", "pro:loss=logistic,", "risk:") for s in ("cg", "sgd")),
    *(f"{m}:bleu={b}" for m in ("risk", "online-mira") for b in ("smoothed", "kept", "decayed")),
    "pro:loss=logistic,l1=0.001",
    "perceptron:weights=plain",
    "mert:restarts=0+perceptron",
]


@pytest.mark.parametrize("method", ALL + VARIANTS)
def test_planted_weights_are_recovered(method):
    assert cosine(WRONG, PLANTED) < 0.1
    assert cosine(optimise(planted_pool(), WRONG, method), PLANTED) > 0.95


def awkward_pools():
    pool = random_pool(4)
    constant = pool.per_candidate(pool.features[pool.offsets[:-1]])
    first = pool.offsets[:-1]
    return {
        "one constant": replace(pool, features=np.c_[pool.features[:, :2], constant[:, 2]]),
        "identical lines": replace(pool, features=constant),
        "repeated feature": replace(pool, features=pool.features[:, [0, 0, 1]]),
        "zeros": replace(pool, features=0 * constant),
        "one entry": Pool(
            pool.names, pool.features[first], pool.statistics[first], np.arange(len(first) + 1)
        ),
        "one sentence": pool.select([0]),
        "equally good": replace(pool, statistics=pool.per_candidate(pool.statistics[first])),
        "empty words": replace(pool, statistics=0 * pool.statistics),
    }


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", [*ALL, "risk:bleu=kept,solver=sgd", "pro:solver=cg,samples=9"])
def test_awkward_lists_give_finite_weights_not_all_zero_and_no_lower_score(method):
    start = {"a": 0.5, "b": -0.2, "c": 0.3}
    for case, pool in awkward_pools().items():
        for weights in parse_method(method)[0].optimiser(pool, start, np.random.default_rng(0)):
            assert np.isfinite(pool.vector(weights)).all(), case
        weights = optimise(pool, start, method)
        assert pool.vector(weights).any(), case
        assert pool.score(weights) >= pool.score(start), case


@pytest.mark.parametrize("method", ALL)
@pytest.mark.parametrize("name", ["wer", "per", "nist", "100*bleu+4*nist"])
def test_any_metric_is_optimised_in_its_own_direction(method, name):
    good, bad = ("a", "red", "wine", ",", "please"), ("one", "wine", "of", "red")
    nbest = [Candidate(bad, {"tm": -1.0, "lm": -9.0}), Candidate(good, {"tm": -2.0, "lm": -5.0})]
    references = [[good]] * 3
    pool = Pool.of([nbest] * 3, references, metric_named(name, references))
    start = {"tm": 0.05, "lm": 0.01}
    assert pool.score(optimise(pool, start, method)) == oracle_score(pool) != pool.score(start)
    assert (oracle_score(pool) == 0) == (pool.metric in (WER, PER))


@pytest.mark.parametrize(
    "method",
    ["softmax", "pro:samples=200", "risk:l2=0.01", *(f"{m}:epochs=2" for m in list(METHODS)[5:])],
)
def test_ten_thousand_sparse_features_tune_without_a_dense_matrix(method):
    pool, start = sparse_pool(sentences=150, size=20, columns=10_000), {"noise": 0.001}
    optimise(pool.select([0]), start, method)  # imports are not the method's memory
    tracemalloc.start()
    weights = optimise(pool, start, method)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert pool.score(weights) > pool.score(start) + 10
    assert peak < len(pool) * 10_000 * 8 / 10


@pytest.mark.parametrize("method", ["mert", "simplex"])
def test_mert_and_simplex_refuse_thousands_of_features_and_say_what_to_use(method):
    with pytest.raises(SmtError, match=r"10,001.*mira, pro or risk"):
        optimise(sparse_pool(5, 5, 10_000), {"noise": 1.0}, method)


@pytest.mark.parametrize("method", [m for m in ALL if not m.startswith(("softmax", "pro", "risk"))])
def test_a_feature_counts_the_same_whether_it_is_stored_sparse_or_dense(method):
    dense = planted_pool(sentences=12)
    halves = {"features": dense.features[:, :2], "sparse": csr_array(dense.features[:, 2:])}
    mixed = replace(dense, names=("a", "b"), sparse_names=("c", "d"), **halves)
    assert optimise(mixed, WRONG, method) == pytest.approx(optimise(dense, WRONG, method))


def test_mert_climbs_in_limited_steps_to_normalised_weights_that_have_their_gain():
    pool = planted_pool()
    path = climb(pool, pool.vector(WRONG), np.random.default_rng(0), limit=0.05)
    assert len(path) > 10
    for before, after in pairwise(path):
        assert after.gain > before.gain
        assert after.gain == pytest.approx(pool.gain_at(after.weights))
        assert abs(after.weights).sum() == pytest.approx(1)
        assert abs(after.weights - before.weights).max() < 0.07


def test_restarts_get_mert_out_of_local_optima():
    pools, start = [random_pool(seed) for seed in range(12)], {"a": 1.0}
    gains = [
        pool.score(optimise(pool, start, "mert:restarts=8"))
        - pool.score(optimise(pool, start, "mert:restarts=0"))
        for pool in pools
    ]
    assert min(gains) >= 0 < max(gains)


def test_a_seed_fixes_the_result_whatever_the_workers():
    pool = planted_pool(sentences=15)
    with ThreadPoolExecutor(3) as executor:
        threaded = parse_method("mert:restarts=3", {"mert": partial(mert, executor=executor)})
        weights = optimise(pool, WRONG, threaded, seed=1)
    assert weights == optimise(pool, WRONG, "mert:restarts=3", seed=1)
    assert weights != optimise(pool, WRONG, "mert:restarts=3", seed=2)


def test_the_number_of_blas_threads_changes_no_bit():
    pool, results = sparse_pool(sentences=30, size=10, columns=12_000), []
    optimise(pool.select([0]), {"noise": 1.0}, "risk")  # loads SciPy's own BLAS
    for threads in (1, 3):
        with threadpool_limits(threads):
            results.append(optimise(pool, {"noise": 1.0}, "risk"))
    assert results[0] == results[1]


def test_held_out_lists_choose_where_the_perceptron_stops():
    pool, method = planted_pool(), "perceptron:rate=0.0002"
    path = list(parse_method(method)[0].optimiser(pool, WRONG, np.random.default_rng(0)))
    other = planted_pool(seed=1)
    scores = other.model_scores(other.vector(path[3]))
    other.statistics[:, :4] = (10 + scores)[:, None]  # here, what the fourth epoch likes is best
    assert optimise(pool, WRONG, method, held_out=other) == path[3]
    assert optimise(pool, WRONG, method) == path[-1]


def test_averaging_runs_narrows_the_spread_over_seeds():
    pool = planted_pool(sentences=10, size=5)

    def spread(runs):
        results = [optimise(pool, WRONG, "simplex:steps=30", seed, runs=runs) for seed in range(6)]
        return np.std([pool.vector(weights) for weights in results], axis=0).sum()

    assert spread(runs=6) < 0.7 * spread(runs=1)


def test_a_weight_whose_feature_no_candidate_has_is_kept():
    assert optimise(planted_pool(), WRONG | {"unknown": -100.0}, "risk")["unknown"] == -100


def test_a_lists_scores_give_away_its_weights_despite_a_hidden_constant():
    pool = planted_pool()
    scores = pool.model_scores(pool.vector(PLANTED)) + pool.per_candidate(np.arange(60) * -100)
    assert implied_weights(pool, scores) == pytest.approx(PLANTED)
    assert implied_weights(pool, 0 * scores) == dict.fromkeys(PLANTED, 1.0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("magic", "no method 'magic'. Choose from mert, simplex"),
        ("mert+", "no method ''"),
        ("mert:speed=2", "no setting 'speed'. Its defaults: mert:restarts=20,"),
        ("mert:executor=2", "no setting 'executor'"),
        ("mert:restarts=1.5", "a whole number of 0 or more"),
        ("mert:restarts", "a whole number"),
        ("mert:restarts=1,restarts=2", "given twice"),
        ("mert:limit=0", "a number above 0"),
        ("mira:epochs=0", "a whole number above 0"),
        ("risk:l2=-1", "a number of 0 or more"),
        ("risk:l2=nan", "a number of 0 or more"),
        ("pro:solver=newton", "one of lbfgs, cg, sgd"),
    ],
)
def test_a_faulty_method_is_refused_with_what_would_do(text, message):
    with pytest.raises(SmtError, match=message):
        parse_method(text)


def test_lists_with_a_gap_and_no_lists_at_all_are_refused():
    nbest, references = [Candidate(("a",), {"lm": 1.0})], [[("a",)]]
    with pytest.raises(SmtError, match="Sentence 1 has no candidates"):
        Pool.of([nbest, []], references * 2)
    with pytest.raises(SmtError, match="nothing to tune"):
        Pool.of([], [])
    with pytest.raises(SmtError, match="1 n-best lists but references for 2"):
        Pool.of([nbest], references * 2)


def test_overflow_is_an_error_and_cw_survives_pairs_that_disagree():
    pool = random_pool(4, longest=30)
    with np.errstate(all="ignore"), pytest.raises(SmtError, match="overflowed"):
        optimise(pool, {"a": 1.0}, "perceptron:rate=1e308")
    *_, last = METHODS["cw"](pool, {"a": 1.0}, np.random.default_rng(0), confidence=1e3, epochs=200)
    assert np.isfinite(pool.vector(last)).all()


def test_blas_stays_on_one_thread_until_the_last_user_leaves():
    def threads():
        return {found["num_threads"] for found in threadpool_info() if found["user_api"] == "blas"}

    with threadpool_limits(2), ExitStack() as later:
        before = threads()
        with one_thread():
            later.enter_context(one_thread())
        assert threads() <= {1}
        later.close()
        assert threads() == before
