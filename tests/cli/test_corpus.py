import pytest

JSON = '{"translation": {"en": "Red\\nwine.", "fr": "Du vin rouge."}}\n'


def test_split_writes_both_sides_and_overwrites_no_other_text(smt, file, tmp_path):
    options = "--langs", "fr,en", "--out", tmp_path / "text.v2"
    assert "en: Red wine." in smt("corpus", "split", file(JSON), *options).stderr
    other = file(JSON.replace("Red", "White"), "other")
    assert "Another text" in smt("corpus", "split", other, *options, status=2).stderr
    sides = [(tmp_path / f"text.v2.{code}").read_text() for code in ("fr", "en")]
    assert sides == ["Du vin rouge.\n", "Red wine.\n"]


@pytest.mark.parametrize("corpus", [JSON, '<?xml version="1.0"?>\n<xliff version="1.2">\n'])
def test_a_corpus_given_as_sentences_gets_a_warning_and_keeps_its_lines(smt, corpus):
    done = smt("corpus", "tokenize", "--lang", "fr", stdin=corpus)
    assert "smt corpus split" in done.stderr
    assert done.stdout.count("\n") == corpus.count("\n")
