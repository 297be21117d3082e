import math

import pytest

from smt.core import InputError, score_sentence
from smt.corpus.formats.arpa import read_arpa, write_arpa
from smt.lm import NgramModel, train
from smt.lm.training import SMOOTHINGS

ARPA = r"""\data\
ngram 1=4
ngram 2=2

\1-grams:
-2	<unk>	0
-99	<s>	-0.5
-1	</s>	0
-0.25	wine	-0.125

\2-grams:
-0.1	<s> wine
-0.2	wine </s>

\end\
"""


def load(tmp_path, text, encoding="utf-8"):
    (tmp_path / "lm.arpa").write_bytes(text.encode(encoding))
    return NgramModel.of(read_arpa(tmp_path / "lm.arpa"))


def log10(model, text):
    return score_sentence(model, text.split()) / math.log(10)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("\n", "\r\n"),
        ("\n", " \n"),
        ("\n\n", "\n"),
        ("\t0\n", "\n"),
        ("\t", "  "),
        ("\\data\\", "# trained on \\data\\ of 2005\nngram 1=7\n\n\\data\\"),
        ("ngram 1=4", "ngram  1=     4"),
        ("-99", "-inf"),
        ("<unk>", "<UNK>"),
        ("\\end\\\n", "\\end\\"),
    ],
)
def test_every_dialect_gives_the_same_scores(tmp_path, old, new):
    model = load(tmp_path, ARPA.replace(old, new))
    assert log10(model, "wine wine") == pytest.approx(-0.1 - 0.125 - 0.25 - 0.2)
    assert log10(model, "beer") == pytest.approx(-0.5 - 2 - 1)


def test_without_unk_an_unknown_word_costs_what_it_does_in_kenlm(tmp_path, caplog):
    caplog.set_level("INFO")
    model = load(tmp_path, ARPA.replace("-2\t<unk>\t0\n", "").replace("1=4", "1=3"))
    assert log10(model, "beer") == pytest.approx(-0.5 - 100 - 1)
    assert "no <unk>" in caplog.text


def test_a_no_break_space_does_not_split_a_word(tmp_path):
    assert load(tmp_path, ARPA.replace("wine", "1\xa0000")).knows("1\xa0000")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "data", "No line says"),
        ("\\end\\", "", "cut short"),
        ("2=2", "2=3", "line 15: .*promises 3 2-grams, not 2"),
        ("ngram 2=2", "ngram two", "line 3: .*header"),
        ("ngram 2=2", "", r"line 11: \\end\\ should"),
        ("\\2-grams", "\\3-grams", r"line 11: \\2-grams: should"),
        ("-0.25", "0.25", "line 9: .*not a 1-gram"),
        ("-0.25", "nan", "line 9: .*not a 1-gram"),
        ("-0.125", "-0,125", "line 9: .*not a 1-gram"),
        ("<s> wine", "wine", "line 12: .*not a 2-gram"),
        ("<s> wine", "<s> wine wine wine", "line 12: .*not a 2-gram"),
        ("<s> wine", "<s> beer", "line 12: .*'beer' is not among"),
        ("</s>", "stop", "no sentence can end"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, ARPA.replace(old, new))


def test_words_that_look_like_markup_survive(tmp_path):
    words = r"||| | # [x] <s> </s> <unk> <UNK> NULL &apos; &amp;lt; &#x3C;s> \end\ -1.5"
    model = train([words.split()], 3)
    write_arpa(tmp_path / "lm.arpa.gz", model)
    loaded = NgramModel.of(read_arpa(tmp_path / "lm.arpa.gz"))
    assert loaded.log_probabilities == pytest.approx(model.log_probabilities)
    assert loaded.backoffs == pytest.approx(model.backoffs)


@pytest.mark.parametrize("smoothing", SMOOTHINGS)
def test_kenlm_loads_our_files_and_scores_alike(tmp_path, smoothing):
    kenlm = pytest.importorskip("kenlm")
    model = train(
        [line.split() for line in ("a red wine", "a rose", "l&apos; a red")], 3, smoothing
    )
    write_arpa(tmp_path / "lm.arpa", model)
    peer = kenlm.Model(str(tmp_path / "lm.arpa"))
    for line in ("a red wine", "l&apos; red beer rose", ""):
        assert peer.score(line) == pytest.approx(log10(model, line), abs=1e-5)


def test_a_back_off_weight_on_the_highest_order_never_applies(tmp_path):
    model = load(tmp_path, ARPA.replace("<s> wine", "<s> wine\t-3"))
    assert log10(model, "wine wine") == pytest.approx(-0.1 - 0.125 - 0.25 - 0.2)


def test_a_model_without_sentence_marks_is_not_called_damaged(tmp_path):
    with pytest.raises(InputError, match=r"made without sentence marks.* Train it with them"):
        load(tmp_path, ARPA.replace("</s>", "stop"))
