from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt import phrases
from smt.core import AlignedPair
from smt.engine.phrases import boxes, building
from smt.engine.phrases.building import build_table
from smt.engine.phrases.corpus import FlatCorpus
from smt.engine.phrases.narrow import Quantised
from smt.engine.phrases.table import FlatTable
from smt.lexicon import count_links, count_unaligned
from smt.phrases import TableSettings
from smt.phrases.features import FEATURES
from smt.phrases.table import entries
from tests.phrases.strategies import corpora, random_entries, seeds

all_settings = st.builds(
    TableSettings,
    max_length=st.integers(1, 7),
    tight=st.booleans(),
    features=st.just(tuple(FEATURES)),
    reordering=st.sampled_from([None, "word", "hierarchical"]),
    min_significance=st.sampled_from([0.0, 0.5, 1.0]),
    max_single_length=st.integers(0, 2),
)


def assert_same_entries(found, expected):
    found = {(source, option.target): option for source, option in found}
    expected = {(source, option.target): option for source, option in expected}
    assert found.keys() == expected.keys()
    for pair, option in expected.items():
        assert found[pair].links == option.links
        assert found[pair].features == pytest.approx(option.features, abs=1e-5)
        assert found[pair].orientations == pytest.approx(option.orientations, abs=1e-5)


@given(corpora, all_settings)
def test_the_twin_builds_the_same_table(corpus, settings):
    table = build_table(corpus, settings)
    assert_same_entries(table.entries(), phrases.build_table(corpus, settings))


@pytest.mark.parametrize("model", ["word", "hierarchical"])
def test_the_twin_builds_the_same_table_from_real_pairs_in_pieces(oracles, monkeypatch, model):
    files = (oracles / "extraction" / f"pairs.{end}" for end in ("fr", "en", "align"))
    corpus = list(map(AlignedPair.parse, *(f.read_text("utf-8").splitlines()[:100] for f in files)))
    settings = TableSettings(features=tuple(FEATURES), reordering=model)
    monkeypatch.setattr(boxes, "SENTENCES_AT_ONCE", 7)
    monkeypatch.setattr(building, "PAIRS_AT_ONCE", 1000)
    with ThreadPoolExecutor(2) as executor:
        table = build_table(corpus, settings, executor)
    assert_same_entries(table.entries(), phrases.build_table(corpus, settings))


def test_a_pair_with_more_boxes_than_the_first_buffer_holds_loses_none():
    corpus = [AlignedPair.parse("a", "q r s t u v w x y", "0-4")]
    assert_same_entries(build_table(corpus).entries(), phrases.build_table(corpus))


def test_a_students_feature_works_without_a_twin(monkeypatch):
    monkeypatch.setitem(FEATURES, "letters", lambda pair: len("".join(pair.target)))
    corpus = [AlignedPair.parse("vin", "wine", "0-0")]
    [(_, option)] = build_table(corpus, TableSettings(features=("letters",))).entries()
    assert option.features == {"letters": 4}


@given(seeds, st.lists(st.lists(st.sampled_from("abcq"), max_size=5), max_size=3))
def test_a_stored_table_gives_back_the_entries_that_fit_some_sentences(
    tmp_path_factory, seed, sentences
):
    folder = tmp_path_factory.mktemp("table")
    original = list(random_entries(seed, kinds=3))
    FlatTable.of(original, ["p", "word_penalty"], "word").save(folder)
    fitting = [e for e in original if any("".join(e[0]) in "".join(s) for s in sentences)]
    assert_same_entries(entries(FlatTable.load(folder).tree(sentences)), fitting)


@given(corpora, all_settings)
def test_a_narrow_table_of_few_different_values_is_stored_without_loss(
    tmp_path_factory, corpus, settings
):
    table, folder = build_table(corpus[:2], settings), tmp_path_factory.mktemp("narrow")
    table.narrowed().save(folder)
    assert len(table) > 256 or list(FlatTable.load(folder).entries()) == list(table.entries())


def test_quantising_errs_by_at_most_half_an_even_step_and_far_less_where_values_crowd():
    values = -np.random.default_rng(0).exponential(size=(5000, 1)).astype(np.float32)
    errors = np.abs(Quantised.of(values)[:] - values)
    assert errors.max() <= np.ptp(values) / 254 + 1e-6 and np.median(errors) < 0.005


def test_only_long_pairs_seen_once_are_pruned_and_the_rest_keep_their_features():
    corpus = [AlignedPair.parse(f"a b {c}", f"x y {c}", "0-0 1-1 2-2") for c in "cd"]
    whole = list(build_table(corpus).entries())
    kept = [entry for entry in whole if len(entry[0]) == 1 or entry[0] == ("a", "b")]
    assert_same_entries(build_table(corpus, TableSettings(max_single_length=1)).entries(), kept)


@given(corpora)
def test_the_twin_counts_the_words_of_sheet_1(corpus):
    assert FlatCorpus.of(corpus).word_counts() == count_links(corpus) + count_unaligned(corpus)
