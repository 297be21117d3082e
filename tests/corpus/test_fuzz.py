"""Any bytes give a value or our own error, whichever parser they meet."""

import gzip
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import SmtError
from smt.corpus.bitexts import read_lexicon
from smt.corpus.files import read_lines
from smt.corpus.formats.arpa import read_arpa
from smt.corpus.formats.moses_ini import read_moses_ini
from smt.corpus.formats.moses_tables import iter_table
from smt.corpus.formats.nbest import read_nbest
from smt.corpus.formats.pharaoh import read_alignments
from smt.corpus.formats.slf import iter_slf
from smt.corpus.formats.weights import read_weights
from smt.corpus.parallel import read_references
from smt.corpus.user_files import read_corpus
from tests.corpus.formats.test_graphs import FOREIGN
from tests.corpus.formats.test_moses import INI
from tests.corpus.formats.test_xml import WMT, XLIFF_1
from tests.corpus.test_bitexts import FORMS, FR_EN
from tests.corpus.test_segments import REFERENCES

ARPA = "\\data\\\nngram 1=2\nngram 2=1\n\\1-grams:\n-1 a -1\n-1 </s>\n\\2-grams:\n-1 a a\n\\end\\\n"
A3 = "# Sentence pair (1)\nx y\nNULL ({ 1 }) a ({ 2 })\n"
JUNK = [
    *"\n\r\t \"'\\|=:,;-#<>[]{}&²٣\x85\u2028",
    *["", "|||", "0", "-1", "nan", "1e999", "9" * 5000, "null", "\\ud800", "&#x20;", "joined=1"],
]


def corpus(path):
    return read_corpus(path, path, path, FR_EN).train


PARSERS = {
    "links": (read_alignments, "0-0 1-2\n\n3-1\n"),
    "nbest": (read_nbest, "0 ||| a b ||| lm= -1 tm= 1 2 ||| -1 ||| 0=0-1 ||| 0-0\n"),
    "weights": (read_weights, "lm= 0.5\ntm= 1 2\n"),
    "json": (read_weights, '{"weights": {"lm": 0.5, "tm": [1, 2]}}'),
    "table": (lambda path: list(iter_table(path)), "a b ||| x ||| 0.5 1 ||| 1-0 ||| 2 1 1\n"),
    "ini": (read_moses_ini, INI),
    "slf": (lambda path: list(iter_slf(path)), FOREIGN),
    "arpa": (lambda path: list(read_arpa(path)), ARPA),
    "lexicon": (lambda path: read_lexicon(path, FR_EN), "vin wine\neau water\n"),
    "xliff": (corpus, XLIFF_1),
    "wmt": (corpus, WMT),
    "json lines": (corpus, '{"translation": {"fr": "a", "en": "x"}}\n{"src": "b", "tgt": "y"}'),
    "sgml": (lambda path: read_references([path]), REFERENCES),
    "a3": (corpus, A3),
    "nltk": (corpus, "a b\nx\n1-0\n"),
    **{form: (corpus, FORMS[form]) for form in ["tsv with a header", "csv", "bars", "tmx"]},
}
edits = st.lists(st.tuples(st.integers(0, 999), st.sampled_from(JUNK)), min_size=1, max_size=4)


@pytest.mark.parametrize("name", PARSERS)
@given(edits=edits, length=st.none() | st.integers(0, 200))
def test_a_spoilt_file_gives_a_value_or_our_own_error(scratch, name, edits, length):
    parse, sample = PARSERS[name]
    pieces = re.findall(r"\w+|\W", sample)
    for position, junk in edits:
        pieces[position % len(pieces)] = junk
    scratch.write_bytes("".join(pieces).encode()[:length])
    with suppress(SmtError):
        assert parse(scratch) is not None


@pytest.mark.parametrize("name", PARSERS)
def test_the_samples_that_are_spoilt_above_start_out_valid(file, name):
    parse, sample = PARSERS[name]
    assert parse(file(sample))


@given(
    st.sampled_from(
        [b"", b"\xff\xfe", b"\xef\xbb\xbf", gzip.compress(b"a", mtime=0)[:10], b"a\0 \0"]
    ),
    st.binary(),
    st.sampled_from([None, "utf-16", "gbk", "utf-7"]),
)
def test_any_bytes_give_lines_or_our_own_error(scratch, start, rest, encoding):
    scratch.write_bytes(start + rest)
    with suppress(SmtError):
        assert not any("\n" in line or "\0" in line for line in read_lines(scratch, encoding))
    for parse, _ in PARSERS.values():
        with suppress(SmtError):
            parse(scratch)
