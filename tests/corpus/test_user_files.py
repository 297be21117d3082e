from dataclasses import replace

import pytest

from smt.core import SmtError
from smt.corpus.catalogue import catalogue, load_corpus
from smt.corpus.checks import find_shift, warn_about, warn_about_overlap
from smt.corpus.corpora import Bitext
from smt.corpus.formats.pharaoh import format_links
from smt.corpus.user_files import read_corpus

FR_EN = ("fr", "en")


@pytest.fixture(scope="module")
def starter():
    return load_corpus("starter")


@pytest.fixture
def saved(file, tmp_path):
    def save(text, name="train"):
        file("\n".join(text.sources) + "\n", f"{name}.fr")
        file("\n".join(text.targets) + "\n", f"{name}.en")
        return tmp_path / name

    return save


def test_missing_parts_are_held_out_with_no_overlap_and_a_note(saved, notes):
    sources = [f"Phrase {n % 100}" for n in range(150)] + ["phrase  7"]
    targets = [f"Sentence {n % 130}" for n in range(151)]
    corpus = read_corpus(saved(Bitext(sources, targets)), None, None, FR_EN)
    held = {line.lower() for line in corpus.dev.sources + corpus.test.sources}
    assert len(held) == 20
    assert not held & {" ".join(line.lower().split()) for line in corpus.train.sources}
    assert not set(corpus.dev.targets + corpus.test.targets) & set(corpus.train.targets)
    assert "No dev or test set was given, so 10 pairs are held out for each" in notes.text


def test_a_held_out_test_set_avoids_the_given_dev_set(saved, starter):
    text = replace(starter.dev.select(range(12)), alignments=None)
    corpus = read_corpus(saved(text), saved(text.select(range(11)), "dev"), None, FR_EN)
    assert corpus.test == text.select([11])


def test_two_pairs_are_too_few_to_hold_any_out(saved):
    with pytest.raises(SmtError, match="too few"):
        read_corpus(saved(Bitext(["a", "b"], ["x", "y"])), None, None, FR_EN)


def test_an_empty_side_is_skipped_in_training_with_its_links_but_kept_in_test(saved, file, notes):
    path = saved(Bitext(["a", "", "c d", "e"], ["x", "y", "z", " "]))
    corpus = read_corpus(path, path, path, FR_EN, file("0-0\n\n1-0\n\n"), tokenized=True)
    assert corpus.train == Bitext(["a", "c d"], ["x", "z"], [{(0, 0)}, {(1, 0)}])
    assert "Skipped 2 pairs with an empty side in train (the first is number 2)" in notes.text
    assert len(corpus.test) == 4


def test_links_stay_with_their_pairs_when_some_are_held_out(saved, file, starter):
    links = file("".join(format_links(links) + "\n" for links in starter.train.alignments))
    corpus = read_corpus(saved(starter.train), None, None, FR_EN, links)
    expected = dict(zip(starter.train.sources, starter.train.alignments, strict=True))
    assert corpus.train.alignments == [expected[line] for line in corpus.train.sources]
    assert not corpus.tokenized


def test_links_between_a_texts_own_words_keep_it_from_being_tokenised_again(saved, file):
    path = saved(Bitext(["l'eau froide"], ["cold water"]))
    assert read_corpus(path, path, path, FR_EN, file("0-1 1-0\n")).tokenized
    assert not read_corpus(path, path, path, FR_EN, file("1-1 2-0\n")).tokenized
    with pytest.raises(SmtError, match="line 1: The link 7-0"):
        read_corpus(path, path, path, FR_EN, file("7-0\n"))


@pytest.mark.parametrize(
    ("spoil", "warning"),
    [
        (lambda fr, en: (en, fr), "look swapped"),
        (lambda fr, en: (fr, fr), "identical"),
        (lambda fr, en: (fr[1:], en[:-1]), "line 1, translations stand 1 line below"),
        (lambda fr, en: (fr[:-2], en[2:]), "line 1, translations stand 2 lines above"),
    ],
)
def test_a_spoilt_corpus_gets_one_warning(saved, starter, notes, spoil, warning):
    train = saved(Bitext(*spoil(starter.train.sources, starter.train.targets)))
    read_corpus(train, saved(starter.dev, "dev"), saved(starter.test, "test"), FR_EN)
    assert len(notes.records) == 1
    assert warning in notes.text


def test_a_shift_is_found_near_the_lost_line(starter):
    fr, en = starter.train.sources, starter.train.targets
    line, late = find_shift(Bitext(fr[:-1], en[:700] + en[701:]))
    assert late == -1
    assert abs(line - 700) <= 5


def test_test_sentences_in_the_training_data_are_counted(saved, starter, notes):
    leaky = saved(starter.train.select(range(5, 25)), "test")
    read_corpus(saved(starter.train), saved(starter.dev, "dev"), leaky, FR_EN)
    assert "20 of the 20 test sentences also occur in the training data" in notes.text


@pytest.mark.parametrize("name", catalogue())
def test_the_real_corpora_raise_no_alarm_until_they_are_spoilt(data, name, caplog):
    corpus = load_corpus(name)
    for text in corpus.train, corpus.dev, corpus.test:
        warn_about(text, corpus.languages, name)
    warn_about_overlap(corpus.train, {"dev": corpus.dev, "test": corpus.test})
    assert "Warning" not in caplog.text
    warn_about(corpus.dev.swapped(), corpus.languages, name)
    assert "swapped" in caplog.text
    assert find_shift(Bitext(corpus.train.sources[1:], corpus.train.targets[:-1]))[1] == 1


def test_a_run_shows_the_first_pair_as_it_was_read(file, notes):
    path = file("id,English,French\n1,,Rien\n2,Green tea,Du thé vert\n")
    read_corpus(path, path, path, FR_EN, show=True)
    assert "\n  fr: Du thé vert\n  en: Green tea" in notes.text
