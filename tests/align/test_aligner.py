import numpy as np
import pytest
from nltk import translate

from smt import align
from smt.align import bitext, training
from smt.align.scoring import score_pairs
from smt.align.training import METHODS
from smt.core import AlignedPair, InputError, SmtError
from tests.align.examples import SOURCES, TARGETS

each_method = pytest.mark.parametrize("method", METHODS)


@each_method
def test_an_aligner_finds_that_the_adjective_has_moved_in_a_new_sentence(method):
    aligner = align.train(SOURCES * 8, TARGETS * 8, method)
    assert aligner.align([["une", "porte", "bleue"]], [["a", "blue", "door"]]) == [
        {(0, 0), (1, 2), (2, 1)}
    ]


@each_method
def test_a_pair_with_an_empty_side_has_no_links_and_changes_no_others(method):
    found = align.align([(), ("la",), *SOURCES], [("the",), (), *TARGETS], method)
    assert found == [set(), set(), *align.align(SOURCES, TARGETS, method)]


@each_method
def test_words_that_look_like_markup_are_ordinary(method, tmp_path):
    odd = {"la": "NULL", "the": "<s>", "maison": "|||", "house": "</s>", "une": "<no", "a": "#"}
    renamed = [[[odd.get(w, w) for w in words] for words in side] for side in (SOURCES, TARGETS)]
    align.save_aligner(align.train(*renamed, method), tmp_path / "aligner")
    found = align.load_aligner(tmp_path / "aligner").align(*renamed)
    assert found == align.align(SOURCES, TARGETS, method)


@each_method
def test_a_saved_aligner_gives_the_same_finite_scores_even_to_odd_pairs(method, tmp_path):
    sources = [SOURCES[0], (), SOURCES[0], (), ("jamais", "vu"), ("la",) * 40]
    targets = [TARGETS[0], TARGETS[0], (), (), ("never", "seen"), ("the",)]
    aligner = align.train(SOURCES, TARGETS, method)
    align.save_aligner(aligner, tmp_path / "aligner")
    for model, loaded in zip(
        aligner.models, align.load_aligner(tmp_path / "aligner").models, strict=True
    ):
        scores = score_pairs(loaded, sources, targets)
        assert scores == score_pairs(model, sources, targets)
        assert np.isfinite(scores).all()


@each_method
def test_the_size_of_the_batches_does_not_matter(method, monkeypatch):
    whole = align.train(SOURCES, TARGETS, method).models[0].table.values
    monkeypatch.setattr(bitext, "CELLS_PER_BATCH", 1)
    assert align.train(SOURCES, TARGETS, method).models[0].table.values == pytest.approx(whole)


def test_a_file_that_is_no_aligner_of_this_version_is_refused(tmp_path):
    path = tmp_path / "aligner.npz"
    with pytest.raises(InputError, match="cannot be read"):
        align.load_aligner(path)
    align.save_aligner(align.train(SOURCES, TARGETS, "ibm1"), path)
    whole = path.read_bytes()
    for content in b"", b"0-0 1-1\n", whole[:-100], whole.replace(b"maison", b"maisom"):
        path.write_bytes(content)
        with pytest.raises(InputError, match="no aligner, or it is damaged"):
            align.load_aligner(path)
    np.savez(path, aligner_version=np.array(object()))
    with pytest.raises(InputError, match="no aligner"):
        align.load_aligner(path)
    np.savez(path, aligner_version=99)
    with pytest.raises(InputError, match="format 99"):
        align.load_aligner(path)


def test_a_pair_that_will_be_slow_is_named(monkeypatch, caplog):
    monkeypatch.setattr(training, "LONG", 3)
    with caplog.at_level("INFO"):
        align.train(SOURCES, TARGETS, "ibm1")
    assert "Line 9 has over 3 words a side" in caplog.text


def test_bad_arguments_are_refused():
    with pytest.raises(TypeError, match="list of words"):
        align.align(["la maison"], ["the house"])
    with pytest.raises(SmtError, match="10 source sentences but 9 target"):
        align.align(SOURCES, TARGETS[1:])
    with pytest.raises(SmtError, match="No sentence pair"):
        align.align([["la"]], [[]])
    with pytest.raises(SmtError, match="Choose from hmm"):
        align.align(SOURCES, TARGETS, "giza")


def test_the_error_rate_is_nltks_and_pools_the_corpus():
    found, sure, possible = {(0, 0), (1, 1), (1, 2)}, {(0, 0), (2, 2)}, {(0, 0), (2, 2), (1, 2)}
    theirs = translate.alignment_error_rate(*map(translate.Alignment, (sure, found, possible)))
    assert align.alignment_error_rate([found], [sure], [possible]) == pytest.approx(
        (100 * theirs, 200 / 3, 50)
    )
    pooled = align.alignment_error_rate([found, set()], [sure, {(0, 0)}], [possible, set()])
    assert pooled.error_rate == 50


def test_aligned_sents_convert_both_ways():
    pair = AlignedPair.parse("le vin rouge", "red wine", "1-1 2-0")
    links = translate.Alignment([(0, None), (1, 1), (2, 0)])
    theirs = translate.AlignedSent(["le", "vin", "rouge"], ["red", "wine"], links)
    assert align.from_aligned_sent(theirs) == pair
    assert align.from_aligned_sent(align.to_aligned_sent(pair)) == pair
