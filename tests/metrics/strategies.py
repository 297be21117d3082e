"""Small test sets over few words, so that n-grams repeat and match."""

from hypothesis import strategies as st

words = st.sampled_from("abc")
sentences = st.lists(words, max_size=8).map(tuple)
references = st.lists(words, min_size=1, max_size=8).map(tuple)


@st.composite
def corpora(draw, most_references=3):
    """Return hypotheses and their references, equally many for each sentence."""
    count = draw(st.integers(1, most_references))
    entry = st.tuples(sentences, st.lists(references, min_size=count, max_size=count))
    hypotheses, wanted = zip(*draw(st.lists(entry, min_size=1, max_size=5)), strict=True)
    return list(hypotheses), list(wanted)
