from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smt import align
from smt.align import hill_climbing, hmm
from smt.align.aligner import links_of
from smt.align.scoring import score_pairs
from smt.align.symmetrise import SYMMETRISATIONS
from smt.align.training import METHODS
from smt.core import Candidate
from smt.corpus.formats.gold import read_gold
from smt.engine.align import agreement, shards
from smt.engine.align import aligner as fast
from smt.engine.align.hill_climbing import around_peaks
from smt.engine.align.hmm import forward_backward
from smt.engine.align.scoring import score_lists
from smt.engine.align.symmetrise import grow_diag_final_and
from smt.engine.lists import FlatLists
from tests.align.examples import SOURCES, TARGETS, corpora, hansards, randoms, sentences

lengths = st.integers(0, 9)


@pytest.fixture(scope="module", params=METHODS)
def aligner(request):
    return align.train(SOURCES, TARGETS, request.param)


@given(randoms, lengths, lengths)
def test_forward_backward_equals_the_original(random, m, n):
    arguments = random.random((2, m, n + 1)), random.random((n + 1, n + 1)), 0.2
    for twin, original in zip(
        forward_backward(*arguments), hmm.forward_backward(*arguments), strict=True
    ):
        np.testing.assert_allclose(twin, original)


@given(randoms, lengths, lengths)
def test_hill_climbing_equals_the_original_even_in_ties(random, m, n):
    arguments = [random.integers(-4, 0, (2, *shape)) / 2 for shape in ((m, n + 1), (n + 1, m + 2))]
    for twin, original in zip(
        around_peaks(*arguments), hill_climbing.around_peaks(*arguments), strict=True
    ):
        np.testing.assert_allclose(twin, original, atol=1e-9)


@given(randoms, lengths, lengths)
def test_grow_diag_final_and_equals_the_original(random, m, n):
    forward, reverse = random.random((2, 4, m, n)) < 0.25
    expected = map(align.grow_diag_final_and, map(links_of, forward), map(links_of, reverse))
    assert list(map(links_of, grow_diag_final_and(forward, reverse))) == list(expected)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=15)
@given(corpus=corpora)
def test_training_gives_the_same_tables_and_links(method, corpus):
    twin, original = fast.train(*corpus, method), align.train(*corpus, method)
    for one, other in zip(twin.models, original.models, strict=True):
        assert one.table.values == pytest.approx(other.table.values)
    assert fast.align(*corpus, method) == original.align(*corpus)


@pytest.mark.parametrize("symmetrisation", SYMMETRISATIONS)
def test_new_text_gets_the_same_links(aligner, symmetrisation):
    sources, targets = [(), ("mot", "la", "porte"), *SOURCES], [*TARGETS, ("new", "a"), ()]
    links = fast.flat_links(aligner, aligner.read(sources, targets), symmetrisation)
    assert fast.alignments_of(links) == aligner.align(sources, targets, symmetrisation)


@settings(max_examples=15)
@given(
    examples=st.lists(
        st.tuples(
            sentences(["la", "porte", "fleur", "mot"], shortest=0),
            st.lists(sentences(["the", "door", "red", "word"], shortest=0), max_size=4),
        ),
        max_size=3,
    )
)
def test_lists_are_scored_as_their_pairs_are(aligner, examples):
    lists = FlatLists.of([[Candidate(words, {}) for words in nbest] for _, nbest in examples])
    sources = [source for source, nbest in examples for _ in nbest]
    expected = score_pairs(aligner.models[0], sources, [e for _, nbest in examples for e in nbest])
    found = score_lists(aligner.models[0], [source for source, _ in examples], lists)
    assert found.tolist() == pytest.approx(expected)


def test_a_pair_of_hundreds_of_words_is_aligned():
    words = [f"{n}" for n in range(300)]
    dictionary = [[word] for word in words]
    found = fast.align([words, *dictionary], [words[100:] + words[:100], *dictionary])[0]
    assert found == {(j, (j - 100) % 300) for j in range(300)}


def test_the_default_beats_eflomal_on_the_hansards_with_any_number_of_threads(data):
    corpus = hansards(data)
    with ThreadPoolExecutor(3) as threads:
        found = fast.align(*corpus, executor=threads)
    assert found == fast.align(*corpus)
    gold = read_gold(data / "hansards/enfr.gold", *corpus)
    assert align.alignment_error_rate(found, *gold).error_rate <= 17.6


def test_shards_of_any_size_and_single_precision_give_the_same_tables(monkeypatch):
    original = align.train(SOURCES, TARGETS)
    monkeypatch.setattr(shards, "CELLS_PER_SHARD", 4)
    monkeypatch.setattr(agreement, "MANY_PAIRS", 0)
    assert len(shards.shards_of(original.read(SOURCES, TARGETS))) > 1
    for one, other in zip(fast.train(SOURCES, TARGETS).models, original.models, strict=True):
        assert np.array_equal(one.table.pairs.keys, other.table.pairs.keys)
        assert one.table.values == pytest.approx(other.table.values, rel=1e-4)
        assert (*one.jumps, one.null) == pytest.approx((*other.jumps, other.null), rel=1e-4)
