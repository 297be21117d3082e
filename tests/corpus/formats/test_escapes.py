import re

from hypothesis import given

from smt.corpus.formats.escapes import escape, unescape
from tests.corpus.words import words


@given(words)
def test_unescape_undoes_escape(word):
    assert unescape(escape(word)) == word
    assert unescape(escape(escape(word))) == escape(word)


@given(words)
def test_no_escaped_word_means_anything_to_moses_or_kenlm(word):
    assert not re.fullmatch(r".*[|\s].*|\[.*\]|</?s>|<unk>|NULL", escape(word))


def test_the_tokens_of_moses_tokeniser_stand_as_they_are():
    tokens = ["l&apos;", "&quot;", "&amp;", "&#124;", "&#91;", "&lt;", "&amp;lt;", "[", "#", "&"]
    assert list(map(escape, tokens)) == list(map(unescape, tokens)) == tokens
