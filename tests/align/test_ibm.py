from itertools import islice, pairwise
from math import log, prod

import numpy as np
import pytest
from hypothesis import given
from nltk.translate import AlignedSent, IBMModel1

from smt.align.backoff import Backoff
from smt.align.bitext import Bitext
from smt.align.em import iterate
from smt.align.ibm1 import Ibm1
from smt.align.ibm2 import Ibm2
from smt.align.scoring import score_pairs
from smt.align.table import WordPairs
from smt.core import NULL
from tests.align.examples import SOURCES, TARGETS, all_alignments, corpora, trainer


def test_ibm1_has_nltks_table():
    # No source repeats a word here: NLTK counts a repeated word's links only once in all.
    theirs = IBMModel1(list(map(AlignedSent, map(list, SOURCES), map(list, TARGETS))), 5)
    ours = trainer().ibm1().table
    for source, target in zip(SOURCES, TARGETS, strict=True):
        for f in source:
            assert ours[f, NULL] == pytest.approx(theirs.translation_table[f][None])
            for e in target:
                assert ours[f, e] == pytest.approx(theirs.translation_table[f][e])


@given(corpora)
def test_ibm1_sums_to_one_and_its_likelihood_never_falls_though_words_repeat(corpus):
    bitext = Bitext.of(*corpus)
    rounds = list(islice(iterate(Ibm1.untrained(bitext), bitext), 5))
    assert all(b.log_likelihood >= a.log_likelihood - 1e-9 for a, b in pairwise(rounds))
    for model, _ in rounds:
        assert np.bincount(model.table.pairs.target, model.table.values[:-1]) == pytest.approx(1)


def test_the_ibm1_score_is_the_sum_over_all_alignments():
    model = trainer().ibm1()
    source, target = ["la", "porte", "inconnue", "la"], ["the", "unknown", "door"]
    words = [NULL, *target]
    total = sum(
        prod(model.table[f, words[i]] / 4 for f, i in zip(source, a, strict=True))
        for a in all_alignments(4, 3)
    )
    assert score_pairs(model, [source], [target]) == pytest.approx([log(total)])


def test_ibm2_settles_on_the_tension_of_highest_likelihood():
    random = np.random.default_rng(0)
    words = np.array([random.permutation(list("abcdefghijkl"))[:6] for _ in range(30)])
    shuffled = [row[np.argsort(random.normal(np.arange(6), 1.5))].tolist() for row in words]
    bitext = Bitext.of(words.tolist(), shuffled)
    model = next(islice(iterate(Ibm2(Ibm1.untrained(bitext).table), bitext), 60, None)).model

    def likelihood(tension):
        return sum(score_pairs(Ibm2(model.table, tension), words.tolist(), shuffled))

    assert likelihood(model.tension - 0.1) < likelihood(model.tension)
    assert likelihood(model.tension + 0.1) < likelihood(model.tension)


def test_backing_off_lends_a_rare_form_the_translation_of_its_stem():
    pairs = WordPairs.of(Bitext.of([["chante"], ["chante", "il"]], [["sings"], ["singing"]]))
    counts = np.where(pairs.target == pairs.target_words["sings"], 9.0, 0.5)
    table = Backoff(pairs).table(counts)
    assert table["chante", "singing"] > 5 * table["il", "singing"]
    assert max(np.bincount(pairs.target, table.values[:-1])) == pytest.approx(1)
