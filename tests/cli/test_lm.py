import json

import pytest

from smt.core import BOS, EOS, UNK
from smt.corpus.files import read_sentences
from smt.corpus.formats.arpa import read_arpa
from smt.engine.lm.model import FlatLM
from smt.engine.lm.query import score_rows
from smt.lm import NgramModel

TEXT = "a red wine\n\na rose\na red rose\n"


def test_both_engines_write_the_same_model_of_three_sentences_with_a_note(smt):
    fast, readable = (
        smt("lm", "train", "-", "--engine", engine, stdin=TEXT + ending)
        for engine, ending in (("fast", ""), ("reference", "\n\n"))
    )
    assert sorted(fast.stdout.splitlines()) == sorted(readable.stdout.splitlines())
    assert "ngram 4=" in fast.stdout
    assert "fall back" in fast.stderr


def test_a_unigram_model_is_trained_and_scored(smt, tmp_path):
    options = ("--order", 1, "--smoothing", "add-k", "--k", 2, "--out", tmp_path / "lm.gz")
    smt("lm", "train", "-", *options, stdin="a a\n")
    result = json.loads(smt("lm", "score", tmp_path / "lm.gz", "-", "--json", stdin="a b\n").stdout)
    assert result["perplexity"] == pytest.approx((4 / 9 * 2 / 9 * 3 / 9) ** (-1 / 3))
    assert result["oov"] == 1


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (("train", "-"), "\n", "no words"),
        (("train", "-", "--k", 2), TEXT, "--smoothing add-k"),
        (("score", "-", "-"), TEXT, "Only one file"),
    ],
)
def test_bad_input_gets_a_message(smt, arguments, stdin, message):
    assert message in smt("lm", *arguments, stdin=stdin, status=2).stderr


def test_multi30k_has_kenlms_perplexity(smt, data, tmp_path):
    smt("lm", "train", data / "multi30k/train.lc.norm.tok.en", "--out", tmp_path / "lm.arpa")
    test = data / "multi30k/test_2016_flickr.lc.norm.tok.en"
    result = json.loads(smt("lm", "score", tmp_path / "lm.arpa", test, "--json").stdout)
    assert result["perplexity"] == pytest.approx(35.757, abs=0.001)
    assert result["oov"] == 144


def test_kenlms_own_file_gives_its_scores_when_filtered_and_flattened(data, oracles):
    kenlm = pytest.importorskip("kenlm")
    arpa = oracles / "decoder/lm.arpa.gz"
    sentences = read_sentences(data / "multi30k/val.lc.norm.tok.en")[:50]
    needed = {BOS, EOS, UNK}.union(*sentences)
    flat = FlatLM.of(NgramModel.of(e for e in read_arpa(arpa) if needed.issuperset(e[0])))
    peer = kenlm.Model(str(arpa))
    ours = score_rows(flat, flat.vocabulary.encode(sentences, flat.unk))
    assert ours == pytest.approx([peer.score(" ".join(s)) * 2.302585093 for s in sentences], 1e-5)


def test_sentence_marks_in_the_text_are_not_words(smt):
    train = ("lm", "train", "-", "--engine", "reference", "--smoothing", "witten-bell")
    marked = smt(*train, stdin="<s> green tea </s>\n<s> tea </s>\n")
    assert "sentence marks" in marked.stderr
    assert marked.stdout == smt(*train, stdin="green tea\ntea\n").stdout
