import pytest

from smt.corpus.user_files import read_corpus


@pytest.fixture
def linked(file, tmp_path):
    """Return the pairs of tokens that the links join, once a one-line corpus has been read."""

    def read(source, target, links, tokenized=False):
        file(source + "\n", "t.fr"), file(target + "\n", "t.en")
        path = tmp_path / "t"
        corpus = read_corpus(path, path, path, ("fr", "en"), file(links + "\n"), tokenized)
        [sources], [targets] = corpus.train.sentences(corpus.languages, corpus.tokenized)
        return {(sources[j], targets[i]) for j, i in corpus.train.alignments[0]}

    return read


LINES = "AT&T vend l'eau.", "AT&T sells water."
PAIRS = {("at&t", "at&t"), ("vend", "sells"), ("eau", "water"), (".", ".")}


def test_links_for_the_first_versions_tokens_are_carried_over_with_a_warning(linked, notes):
    assert linked(*LINES, "0-0 1-1 2-2 3-3 5-4 6-5") == PAIRS
    assert "taken to count the tokens of smt-lab 0.1.0" in notes.text


def test_links_for_todays_tokens_stay(linked, notes):
    assert linked(*LINES, "0-0 1-1 3-2 4-3") == PAIRS
    assert "taken not to count" in notes.text


def test_text_that_both_versions_cut_alike_gets_no_warning(linked, notes):
    assert linked("L'eau.", "Water.", "1-0 2-1") == {("eau", "water"), (".", ".")}
    assert "0.1.0" not in notes.text


@pytest.mark.parametrize("tokenized", [False, True])
@pytest.mark.parametrize("links", ["0-0 1-1 2-2", "0-0 1-1 2-1 3-2"])
def test_a_no_break_space_shifts_no_link(linked, notes, links, tokenized):
    pairs = linked("les 1\xa0000 chats", "the 1,000 cats", links, tokenized)
    assert pairs == {("les", "the"), ("1", "1,000"), ("000", "1,000"), ("chats", "cats")}
    assert "no-break space (U+00A0)" in notes.text
