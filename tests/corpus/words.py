"""Words that formats are apt to misread."""

import unicodedata

from hypothesis import strategies as st

AWKWARD = ["|||", "|", "#", "[x]", "<s>", "</s>", "<unk>", "NULL", "&apos;", "&amp;lt;"]

_PIECES = [
    *AWKWARD,
    "&#x7C;",
    "&#x26;",
    "&",
    "=",
    ":",
    "\\",
    '"',
    "'",
    "!NULL",
    "_0",
    "a",
    "é",
    "1",
]
words = st.one_of(
    st.lists(st.sampled_from(_PIECES), min_size=1, max_size=3).map("".join),
    st.text(st.characters(categories="LNPS"), min_size=1, max_size=4),
).filter(lambda word: unicodedata.is_normalized("NFC", word))
sentences = st.lists(words, max_size=4).map(tuple)
numbers = st.floats(-1e9, 1e9)
features = st.dictionaries(
    st.sampled_from(["lm", "tm_0", "tm_1", "tm_2", "d_1"]) | words.map("pair:<no word>:{}".format),
    numbers,
    max_size=5,
)
