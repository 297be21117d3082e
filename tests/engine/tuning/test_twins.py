import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.corpus.formats.nbest import read_nbest
from smt.corpus.parallel import read_references
from smt.engine.lists import FlatLists
from smt.engine.tuning.line_search import SortedSearch
from smt.engine.tuning.methods import method_for
from smt.engine.tuning.pools import pool_of
from smt.metrics import BLEU, WER
from smt.tuning import METHODS, Pool, optimise, parse_method
from smt.tuning.line_search import search_along
from smt.tuning.weights import implied_weights
from tests.tuning.lists import (
    REFERENCES,
    contents,
    random_pool,
    small_weights,
    tied_pools,
    two_lists,
)


def paths(method, pool, seed):
    """Return all weights that the fast optimiser yields, and all that the readable one does."""
    start = {"a": 0.3, "b": -0.2, "c": 0.1}
    for engine in ("fast", "reference"):
        path = method_for(method, engine)[0].optimiser(pool, start, np.random.default_rng(seed))
        yield np.array([pool.vector(weights) for weights in path])


@given(tied_pools(), small_weights, st.integers(0, 2), st.sampled_from([math.inf, 0.7]))
def test_the_line_search_equals_the_readable_one(pool, weights, k, limit):
    scores = pool.model_scores(weights)
    assert SortedSearch(pool)(scores, k, limit) == pytest.approx(
        search_along(pool, scores, k, limit)
    )


@given(st.integers(0, 10_000), st.sampled_from([BLEU, WER]))
def test_mert_takes_the_same_path_as_the_readable_one(seed, metric):
    pool = random_pool(seed, longest=20)
    if metric == WER:
        pool = replace(pool, statistics=pool.statistics[:, [0, -1]], metric=WER)
    fast, readable = paths("mert:restarts=1", pool, seed)
    assert fast.tolist() == readable.tolist()


@given(
    st.integers(0, 10_000),
    st.booleans(),
    st.sampled_from(["cap=0.01", "cap=10", "bleu=kept"]),
    st.sampled_from([[], [3], [2, 3], [0, 1, 2, 3]]),
)
def test_mira_takes_the_same_path_as_the_readable_one(seed, sparse, setting, unmatched):
    pool = random_pool(seed, sparse)
    pool.statistics[:, unmatched] = 0
    fast, readable = paths(f"mira:epochs=2,{setting}", pool, seed)
    assert fast == pytest.approx(readable)


@given(two_lists, st.sampled_from([BLEU, WER]))
def test_a_pool_from_flat_lists_equals_the_readable_one(lists, metric):
    fast = pool_of(FlatLists.of(lists), REFERENCES, metric)
    assert contents(fast) == contents(Pool.of(lists, REFERENCES, metric))


@pytest.fixture(scope="module")
def moses_lists(oracles, data):
    lists = FlatLists.of(read_nbest(oracles / "tuning/val.100best.gz"))
    pool = pool_of(lists, read_references([data / "multi30k/val.lc.norm.tok.en"]))
    return pool, implied_weights(pool, lists.scores)


def test_moses_lists_give_away_its_default_weights_and_their_bleu(moses_lists):
    pool, start = moses_lists
    assert list(start.values()) == pytest.approx([0.3] * 7 + [0.5, -1] + [0.2] * 5)
    assert pool.score(start) == pytest.approx(48.17, abs=0.005)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_reaches_its_mark_on_moses_lists(moses_lists, method):
    pool, start = moses_lists
    mark = {"mert": 50.8, "mira": 49.7, "pro": 49.7, "risk": 49.7}.get(method, 48.2)
    settings = ":epochs=2" if parse_method(method)[0].online_epochs else ""
    assert pool.score(optimise(pool, start, method_for(method + settings))) >= mark
