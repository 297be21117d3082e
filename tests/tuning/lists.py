"""Made-up n-best lists, and a decoder over them."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st
from scipy.sparse import csr_array

from smt.core import Candidate
from smt.metrics import BLEU
from smt.tuning import Pool

PLANTED = {"a": 1.0, "b": -0.6, "c": 0.3, "d": 0.0}
WRONG = {"a": 0.1, "b": 0.1, "c": -0.1, "d": 0.3}


def bleu_rows(shares, length=20):
    """Statistics of candidates as long as their references, with this share of n-grams right."""
    return np.column_stack([*[shares * length] * 4, np.full((len(shares), 6), float(length))])


def planted_pool(sentences=60, size=20, seed=0):
    """The higher a candidate scores under the planted weights, the better it is."""
    features = np.random.default_rng(seed).normal(size=(sentences * size, len(PLANTED)))
    shares = 1 / (1 + np.exp(-features @ list(PLANTED.values()) / 2))
    return Pool(tuple(PLANTED), features, bleu_rows(shares), np.arange(sentences + 1) * size)


def sparse_pool(sentences, size, columns, seed=0):
    """Each candidate has three sparse features. The even ones are good and the odd ones bad."""
    rng, rows = np.random.default_rng(seed), sentences * size
    own = np.repeat(rng.integers(columns, size=sentences), size)[:, None]
    used = (own + rng.integers(4, size=(rows, 3)) + [0, 4, 8]) % columns
    sparse = csr_array((np.ones(used.size), used.ravel(), np.arange(rows + 1) * 3), (rows, columns))
    return Pool(
        ("noise",),
        rng.normal(size=(rows, 1)),
        bleu_rows(0.8 - 0.2 * (used % 2).sum(axis=1)),
        np.arange(sentences + 1) * size,
        BLEU,
        tuple(f"pair:{m}" for m in range(columns)),
        sparse,
    )


def random_pool(seed, sparse=False, longest=6):
    """Lists of any length whose features say nothing about their lengths and matches."""
    rng = np.random.default_rng(seed)
    offsets = np.cumsum([0, *rng.integers(1, longest + 1, size=rng.integers(1, 7))])
    totals = rng.integers(4, 12, size=(offsets[-1], 1)) - np.arange(4)
    lengths = np.repeat(rng.integers(4, 12, size=len(offsets) - 1), np.diff(offsets))
    statistics = np.column_stack([rng.integers(1, totals + 1), totals, totals[:, 0], lengths])
    pool = Pool(("a", "b", "c"), rng.normal(size=(offsets[-1], 3)), statistics * 1.0, offsets)
    if not sparse:
        return pool
    values = rng.normal(size=(len(pool), 4)) * (rng.random((len(pool), 4)) < 0.4)
    return replace(pool, sparse_names=("x:0", "x:1", "x:2", "x:3"), sparse=csr_array(values))


@st.composite
def tied_pools(draw):
    """Small whole-number features, so that lines are often parallel, identical or concurrent."""
    pool = random_pool(draw(st.integers(0, 10_000)))
    rows = st.lists(st.integers(-2, 2), min_size=3, max_size=3)
    features = draw(st.lists(rows, min_size=len(pool), max_size=len(pool)))
    return replace(pool, features=np.array(features, float))


small_weights = st.lists(st.integers(-3, 3), min_size=3, max_size=3).map(
    lambda w: np.array(w, float)
)


class ListDecoder:
    """Returns the n best of all candidates, with only the sparse features that occur in them."""

    def __init__(self, everything, n):
        self.everything, self.n, self.calls = everything, n, []

    def __call__(self, weights, sentences=None):
        self.calls.append((dict(weights), sentences))
        pool = self.everything.select(sentences)
        scores = pool.model_scores(pool.vector(weights))
        best = [own.start + np.argsort(-scores[own], kind="stable")[: self.n] for own in pool.lists]
        rows, offsets = np.concatenate(best), np.cumsum([0, *map(len, best)])
        lists = Pool(pool.names, pool.features[rows], pool.statistics[rows], offsets, pool.metric)
        if pool.sparse is None:
            return lists
        used = np.unique(pool.sparse[rows].indices)[::-1]
        names = tuple(pool.sparse_names[m] for m in used)
        return replace(lists, sparse_names=names, sparse=pool.sparse[rows][:, used])


def cosine(weights, others):
    a, b = np.array([[weights[name], others[name]] for name in others]).T
    return a @ b / np.linalg.norm(a) / np.linalg.norm(b)


candidates = st.builds(
    Candidate,
    st.sampled_from([("a",), ("a", "b")]),
    st.dictionaries(st.sampled_from(["lm", "tm", "pair:a", "pair:b"]), st.sampled_from([1.0, 2.0])),
)
two_lists = st.lists(st.lists(candidates, min_size=1, max_size=5), min_size=2, max_size=2)
REFERENCES = [[("a", "b")]] * 2


def contents(pool):
    """Each list as (features that are not 0, statistics) pairs."""
    matrix = pool.features if pool.sparse is None else np.c_[pool.features, pool.sparse.toarray()]
    features = [{n: v for n, v in pool.named(row).items() if v} for row in matrix]
    rows = list(zip(features, pool.statistics.tolist(), strict=True))
    return [rows[own] for own in pool.lists]
