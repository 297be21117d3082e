import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smt.core import AlignedPair, Candidate, InputError, SmtError
from smt.engine.lists import FlatLists
from smt.engine.rerank import joint_model as twin
from smt.engine.rerank import recipes, reranking
from smt.engine.rerank.events import distinct_rows
from smt.engine.rerank.recipes import RECIPES
from smt.engine.rerank.second_pass import SecondPass
from smt.rerank import extend, rerank
from smt.rerank.neural.events import View
from smt.rerank.neural.joint_model import Numbering, events_of

CORPUS = [
    AlignedPair.parse("un vin rouge", "a red wine", "0-0 1-2 2-1"),
    AlignedPair.parse("où est le vin ?", "where is the wine ?", "0-0 1-1 2-2 3-3 4-4"),
    AlignedPair.parse("le vin est rouge .", "the wine is red .", "0-0 1-1 2-2 3-3 4-4"),
] * 3
SOURCE_WORDS = ["vin", "rouge", "est", "?", "inconnu"]
TARGET_WORDS = ["wine", "red", "where", "?", ",", "unheard"]


def sentences(words, longest):
    return st.lists(st.sampled_from(words), max_size=longest).map(tuple)


@st.composite
def translations(draw, source, longest):
    target = draw(sentences(TARGET_WORDS, longest))
    cells = [(j, i) for i in range(len(target)) for j in range(len(source))]
    return target, draw(st.frozensets(st.sampled_from(cells))) if cells else frozenset()


@st.composite
def pairs(draw):
    source = draw(sentences(SOURCE_WORDS, 14))
    return AlignedPair(source, *draw(translations(source, 14)))


@st.composite
def listed(draw):
    sources = draw(st.lists(sentences(SOURCE_WORDS, 4), min_size=1, max_size=3))
    lists = []
    for source in sources:
        rows = draw(st.lists(translations(source, 5), min_size=1, max_size=4))
        values = st.fixed_dictionaries({"tm": st.integers(-2, 0), "pair:a": st.integers(1, 2)})
        lists.append([Candidate(words, draw(values), links=tuple(links)) for words, links in rows])
    return sources, lists


@pytest.fixture(scope="module")
def everything():
    return SecondPass.train(CORPUS, list(RECIPES))


def example_lists():
    nbest = [Candidate(pair.target, {}, links=tuple(pair.links)) for pair in CORPUS[:3]]
    return [pair.source for pair in CORPUS[1:3]], FlatLists.of([nbest, nbest[::-1]])


def features_from(second_pass, *executor):
    return second_pass.extend(*example_lists(), *executor).features


@settings(max_examples=30)
@given(case=listed())
def test_every_twin_equals_its_readable_feature(everything, case):
    sources, lists = case
    flat = everything.extend(sources, FlatLists.of(lists)).lists()
    for source, nbest, found in zip(sources, lists, flat, strict=True):
        for expected, candidate in zip(
            extend(source, nbest, everything.features), found, strict=True
        ):
            assert candidate.features == pytest.approx(expected.features, rel=1e-5, abs=1e-5)


@given(st.lists(pairs(), min_size=1, max_size=3), st.builds(View, st.booleans(), st.booleans()))
def test_compiled_events_equal_the_readable_ones(corpus, view):
    numbers = [
        {w: n for n, w in enumerate(words[:-1], 50)} for words in (SOURCE_WORDS, TARGET_WORDS)
    ]
    numbering = Numbering(view, *numbers)
    assert np.array_equal(twin.events_of(numbering, corpus), events_of(numbering, corpus))


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=40))
def test_equal_rows_and_only_those_share_a_number(rows):
    distinct, numbers = distinct_rows(np.array(rows, np.int32))
    assert list(map(tuple, distinct)) == list(dict.fromkeys(rows))
    assert list(map(tuple, distinct[numbers])) == rows


@given(listed(), st.integers(-1, 1), st.integers(-1, 1))
def test_flat_lists_sort_as_readable_ones_do(case, dense, sparse):
    flat, weights = FlatLists.of(case[1]), {"tm": dense, "pair:a": sparse}
    assert reranking.rerank(flat, weights).lists() == [rerank(n, weights) for n in flat.lists()]


def test_a_sentence_scores_the_same_without_its_neighbours(everything):
    sources, lists = example_lists()
    alone = everything.extend(sources[1:], FlatLists.of(lists.lists()[1:]))
    assert np.array_equal(alone.features, features_from(everything)[3:])


def test_no_sentences_give_no_rows(everything):
    assert everything.extend([], FlatLists.of([])).features.shape == (0, len(RECIPES))


def test_extending_twice_replaces_the_features(everything):
    sources, lists = example_lists()
    assert everything.extend(sources, everything.extend(sources, lists)).names == tuple(RECIPES)


def test_results_do_not_depend_on_the_threads(everything):
    with ThreadPoolExecutor(3) as threads:
        again = SecondPass.train(CORPUS, list(RECIPES), executor=threads)
        assert np.array_equal(features_from(again, threads), features_from(everything))


def test_both_engines_train_the_same_models(everything):
    readable = SecondPass.train(CORPUS, list(RECIPES), engine="reference")
    assert features_from(readable) == pytest.approx(features_from(everything))


def test_a_saved_second_pass_gives_the_same_features(everything, tmp_path):
    everything.save(tmp_path)
    assert np.array_equal(features_from(SecondPass.load(tmp_path)), features_from(everything))


@pytest.mark.parametrize("keep", [0, 0.5, None])
def test_any_file_cut_short_or_missing_is_reported(tmp_path, keep):
    SecondPass.train(CORPUS, ["lm2", "question", "ibm1", "neural"]).save(tmp_path)
    for file in [path for path in tmp_path.rglob("*") if path.is_file()]:
        whole = file.read_bytes()
        file.unlink()
        if keep is not None:
            file.write_bytes(whole[: int(keep * len(whole))])
        with pytest.raises(InputError):
            SecondPass.load(tmp_path)
        file.write_bytes(whole)


def test_a_large_corpus_is_sampled_from_end_to_end(monkeypatch):
    monkeypatch.setattr(recipes, "MOST_PAIRS", 4)
    assert recipes.Training(range(10), 0, False).sample == range(0, 10, 3)


def test_an_unknown_name_lists_the_features():
    with pytest.raises(SmtError, match=r"no second-pass feature 'lm9'.*lm4"):
        SecondPass.train(CORPUS, ["lm9"])


def test_the_readable_path_never_imports_numba():
    program = """if True:
        import sys
        from smt.core import AlignedPair, Candidate
        from smt.engine.rerank.recipes import RECIPES
        from smt.engine.rerank.second_pass import SecondPass
        from smt.rerank import extend
        corpus = [AlignedPair.parse("vin rouge", "red wine", "0-1 1-0")]
        features = SecondPass.train(corpus, list(RECIPES), engine="reference").features
        assert len(extend(("vin",), [Candidate(("wine",), {})], features)[0].features) > 10
        assert "numba" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", program], check=True)
