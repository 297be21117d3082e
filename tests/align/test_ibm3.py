from itertools import combinations, product
from math import comb, factorial, log
from string import ascii_lowercase

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.align.bitext import Bitext
from smt.align.em import e_step
from smt.align.hill_climbing import climb, sum_over_neighbours
from smt.align.ibm3 import distances
from smt.align.scoring import score_pairs
from smt.core import NULL
from tests.align.examples import all_alignments, marginals, randoms, trainer


def brown(model, source, target, a):
    """p(f, a | e), factor by factor as Brown et al. write it."""
    m, φ, p = len(source), np.bincount(a, minlength=len(target) + 1), model.insertion
    weight = comb(m - φ[0], φ[0]) * p ** φ[0] * (1 - p) ** (m - 2 * φ[0])
    for i, e in enumerate(target, 1):
        weight *= factorial(φ[i]) * model.fertility[model.table.pairs.target_words[e], φ[i]]
    d = model.distortion[distances(m, len(target))]
    for j, i in enumerate(a):
        weight *= model.table[source[j], [NULL, *target][i]]
        weight *= d[j, i - 1] / d[:, i - 1].sum() if i else 1
    return weight


def with_neighbours(a, n):
    a = tuple(a)
    found = {(*a[:j], i, *a[j + 1 :]) for j, i in product(range(len(a)), range(n + 1))}
    for j, k in combinations(range(len(a)), 2):
        found.add((*a[:j], a[k], *a[j + 1 : k], a[j], *a[k + 1 :]))
    return found


@pytest.fixture(scope="module")
def model():
    return trainer().ibm3()


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("porte", "a red door"),
        ("la maison", "the house"),
        ("la fleur rouge", "the red flower"),
        ("la fleur rouge", "red flower"),
        ("une porte est rouge", "a door is red"),
    ],
)
def test_ibm3_agrees_with_exhaustive_enumeration(model, source, target):
    source, target = source.split(), target.split()
    weights = {a: brown(model, source, target, a) for a in all_alignments(len(source), len(target))}
    near = {a: weights[a] for a in with_neighbours(max(weights, key=weights.get), len(target))}
    known = model.table.pairs
    [batch] = Bitext.of([source], [target], known.source_words, known.target_words).batches
    found = e_step(model, batch)[1]
    assert found.log_likelihoods[0] == pytest.approx(log(sum(near.values())))
    assert found.posteriors[0] == pytest.approx(marginals(near, len(target)))
    assert sum(near.values()) > 0.9 * sum(weights.values())


@given(randoms, st.integers(1, 4), st.integers(1, 3))
def test_the_climb_ends_on_a_peak_and_sums_each_neighbour_once(random, m, n):
    links, fertilities = random.normal(size=(m, n + 1)), random.normal(size=(n + 1, m + 2))
    peak = climb(links, fertilities)
    weights, counts = {}, np.zeros_like(fertilities)
    for a in with_neighbours(peak, n):
        each = range(n + 1), np.bincount(a, minlength=n + 1)
        weights[a] = np.exp(links[range(m), a].sum() + fertilities[each].sum())
        counts[each] += weights[a]
    assert max(weights, key=weights.get) == tuple(peak)
    posteriors, log_total, found_counts = sum_over_neighbours(links, fertilities, peak)
    assert posteriors == pytest.approx(marginals(weights, n))
    assert log_total == pytest.approx(log(sum(weights.values())))
    assert found_counts == pytest.approx(counts / sum(weights.values()))


def test_ibm3_learns_which_word_makes_two():
    random = np.random.default_rng(0)
    spelling = {e: e + e.upper() * (e < "n") for e in ascii_lowercase}  # a letter is a word
    targets = [random.permutation(list(spelling))[:3].tolist() for _ in range(200)]
    sources = [[f for e in words for f in spelling[e]] for words in targets]
    model = trainer(sources, targets).ibm3()
    likeliest = model.fertility.argmax(axis=1)
    assert all(likeliest[model.table.pairs.target_words[e]] == len(spelling[e]) for e in spelling)
    assert model.fertility.sum(axis=1) == pytest.approx(1)


def test_ibm3_prefers_the_translation_that_leaves_nothing_out_and_adds_nothing(model):
    candidates = ["the red door", "the door", "the red red door", "door red the"]
    best, *rest = score_pairs(
        model, [["la", "porte", "rouge"]] * 4, [c.split() for c in candidates]
    )
    assert best > max(rest)


def test_fertilities_beyond_the_table_still_sum_to_one(model):
    [batch] = Bitext.of([["f"] * 60], [["e"]]).batches
    weights = model.fertility_weights(batch)[0, 1]
    assert sum(np.exp(w - log(factorial(φ))) for φ, w in enumerate(weights)) == pytest.approx(1)
