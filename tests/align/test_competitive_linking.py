from itertools import product
from math import log1p

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk.metrics import BigramAssocMeasures

from smt.align import align
from smt.align.competitive_linking import link_greedily
from smt.align.scoring import score_pairs
from tests.align.examples import SOURCES, TARGETS, corpora, randoms, trainer


@given(corpora)
def test_association_is_nltks_likelihood_ratio_over_sentences(corpus):
    table, pairs = trainer(*corpus).cla().table, list(zip(*corpus, strict=True))
    for f, e in product("abc", "xyz"):
        both = sum(f in s and e in t for s, t in pairs)
        alone = sum(f in s for s, _ in pairs), sum(e in t for _, t in pairs)
        attracted = both * len(pairs) > alone[0] * alone[1]
        g2 = BigramAssocMeasures.likelihood_ratio(both, alone, len(pairs)) if attracted else 0
        assert table[f, e] == pytest.approx(log1p(g2))


@given(randoms, st.integers(1, 5), st.integers(1, 5))
def test_linking_equals_walking_down_the_sorted_scores(random, m, n):
    grids = np.maximum(random.normal(size=(3, m, n)), 0)
    for scores, found in zip(grids, link_greedily(grids), strict=True):
        links = np.zeros((m, n), bool)
        for j, i in sorted(np.ndindex(m, n), key=lambda cell: -scores[cell]):
            links[j, i] = scores[j, i] > 0 and not links[j].any() and not links[:, i].any()
        assert (found == links).all()


def test_repeated_words_are_linked_in_order():
    links = align([*SOURCES, ["fleur"] * 3], [*TARGETS, ["flower"] * 3], "cla")[-1]
    assert links == {(0, 0), (1, 1), (2, 2)}


def test_a_pairs_score_is_the_sum_over_its_links():
    model = trainer().cla()
    expected = model.table["porte", "door"] + model.table["rouge", "red"]
    scores = score_pairs(model, [["porte", "rouge"]], [["red", "new", "door", "door"]])
    assert scores == pytest.approx([expected])
