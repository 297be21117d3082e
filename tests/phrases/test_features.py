import math
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import fisher_exact

from smt.core import AlignedPair, SmtError
from smt.phrases import Option, TableSettings, build_table, feature
from smt.phrases.features import FEATURES
from smt.phrases.refinements.significance import fisher_significance
from smt.phrases.refinements.sparse import sparse_features
from smt.phrases.reordering.orientations import JUMP, JUMP_LEFT, MONOTONE, SWAP, observer


def table(lines, **settings):
    corpus = [AlignedPair.parse(*line.split(" / ")) for line in lines]
    entries = build_table(corpus, TableSettings(**settings))
    return {(" ".join(source), " ".join(o.target)): o.features for source, o in entries}


@given(st.tuples(st.integers(1, 40), *[st.integers(0, 400)] * 3))
def test_significance_is_fishers_exact_test(cells):
    both, source, target, neither = cells
    p = fisher_exact([[both, source], [target, neither]], alternative="greater").pvalue
    found = fisher_significance(both, both + source, both + target, sum(cells))
    assert found == pytest.approx(-math.log(p), abs=1e-6)


def test_pairs_seen_once_go_when_the_threshold_passes_log_n():
    lines = ["a / x / 0-0"] * 5 + ["b / y / 0-0"] * 5 + ["c / z / 0-0"]
    assert ("c", "z") in table(lines, min_significance=1.0)
    assert table(lines, min_significance=1.01).keys() == {("a", "x"), ("b", "y")}


@pytest.mark.parametrize(("count", "above"), [(1, 0), (2, 1), (3, 2), (5, 2), (6, 3)])
def test_count_features_and_penalties(count, above):
    features = table(["a / x y / 0-0 0-1"] * count)["a", "x y"]
    assert [features[f"count_above_{n}"] for n in (1, 2, 5)] == [1] * above + [0] * (3 - above)
    assert (features["word_penalty"], features["phrase_penalty"]) == (-2, 1)
    assert features["length_ratio"] == pytest.approx(-math.log(2))


def test_kneser_ney_sums_to_one_where_every_pair_was_seen():
    counts = {"a / x": 1, "a / y": 2, "a / z": 7, "b / x": 1, "b / y": 3, "b / z": 4}
    lines = [f"{pair} / 0-0" for pair in Counter(counts).elements()]
    found = table(lines, features=("smoothed_direct", "smoothed_inverse"))
    assert sum(math.exp(found["a", e]["smoothed_direct"]) for e in "xyz") == pytest.approx(1)
    assert sum(math.exp(found[f, "y"]["smoothed_inverse"]) for f in "ab") == pytest.approx(1)


def test_kneser_ney_distrusts_a_pair_seen_once():
    found = table(["a / x / 0-0", "b / y / 0-0"], features=("smoothed_direct",))
    # The discount falls back to 1/2, and x has one of the two different pairs.
    assert math.exp(found["a", "x"]["smoothed_direct"]) == pytest.approx(1 - 0.5 + 0.5 / 2)


def test_a_student_adds_a_feature_in_one_function(monkeypatch):
    monkeypatch.setitem(FEATURES, "same_spelling", None)  # so that it is removed afterwards

    @feature
    def same_spelling(pair):
        return pair.source == pair.target

    found = table(["taxi / taxi / 0-0"], features=("same_spelling",))
    assert found == {("taxi", "taxi"): {"same_spelling": 1}}


@pytest.mark.parametrize("wrong", [{"features": ("lenght_ratio",)}, {"reordering": "msd"}])
def test_an_unknown_name_is_refused_with_the_choices(wrong):
    with pytest.raises(SmtError, match="Choose"):
        TableSettings(**wrong)


def test_only_the_hierarchical_model_sees_a_swap_with_a_whole_block():
    pair = AlignedPair.parse("a b c", "B C A", "0-2 1-0 2-1")
    a, c = ((0, 1), (2, 3)), ((2, 3), (1, 2))
    assert observer(pair, "word")(a)[0] == JUMP
    assert observer(pair, "hierarchical")(a)[0] == SWAP
    assert observer(pair, "hierarchical")(c) == (MONOTONE, JUMP_LEFT)


def test_different_word_pairs_never_share_a_sparse_feature():
    pairs = [("a:b", "c"), ("a", "b:c")]
    names = [sparse_features((f,), Option((e,), {}, ((0, 0),)), ["word_pairs"]) for f, e in pairs]
    assert names[0] != names[1]
