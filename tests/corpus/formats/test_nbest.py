import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import Candidate, InputError, Segment
from smt.corpus import format_nbest, format_weights, read_nbest, read_weights
from smt.corpus.formats import nbest
from tests.corpus.words import features, numbers, sentences


@st.composite
def candidates(draw):
    words = draw(sentences)
    cuts = sorted(draw(st.lists(st.integers(0, len(words)), max_size=3)))
    segments = [Segment((2 * n, 3 * n + 1), (cuts[n], cut)) for n, cut in enumerate(cuts[1:])]
    links = [(draw(st.integers(0, 9)), i) for i in range(len(words)) if draw(st.booleans())]
    return Candidate(words, draw(features), draw(numbers), tuple(segments), tuple(links))


@given(st.lists(st.lists(candidates(), min_size=1, max_size=2), min_size=1, max_size=2))
def test_lists_read_back_exactly(scratch, lists):
    scratch.write_bytes("".join(map(format_nbest, range(len(lists)), lists)).encode())
    assert read_nbest(scratch) == lists


def test_moses_own_lists_are_read_and_written_again(oracles):
    path = oracles / "decoder/reordering.best"
    lists = read_nbest(path)
    assert lists[0][0].features["TranslationModel0_3"] == -3.39978
    written = "".join(map(format_nbest, range(100), lists))
    assert written.split() == path.read_text(encoding="utf-8").split()


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("lm: -1 tm: -2 -3", {"lm": -1, "tm_0": -2, "tm_1": -3}),
        ("lm=-1 tm=−2e0", {"lm": -1, "tm": -2}),
        ("-1 -2", {"feature_0": -1, "feature_1": -2}),
    ],
)
def test_other_decoders_notations_are_read(file, field, expected):
    assert read_nbest(file(f"0 ||| a ||| {field} ||| 0"))[0][0].features == expected


def test_joined_files_are_merged_by_sentence(file):
    lists = read_nbest(file("0 ||| a ||| ||| 0\n1 ||| b ||| ||| 0\n0 ||| c ||| ||| 0\n"))
    assert [[c.words[0] for c in candidates] for candidates in lists] == [["a", "c"], ["b"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\n", "empty"),
        ("0 ||| a ||| f= 1 ||| 0\n2 ||| a ||| f= 1 ||| 0", "line 2: The list skips sentence 1"),
        ("1 ||| a ||| f= 1 ||| 0", "counted from 0"),
        ("0 ||| a ||| f= 1 ||| 0\n0 ||| a ||| f= 1", "line 2: .* 3 of 4 fields"),
        ("0 ||| a ||| f= nan ||| 0", "'nan' is not a finite number"),
        ("0 ||| a ||| f= 0,5 ||| 0", "decimal point"),
        ("0 ||| a ||| f= 1 f= 2 ||| 0", "given twice"),
        ("0 ||| a ||| f= g= 1 ||| 0", "'f' has no value"),
        ("0 ||| a ||| f= 1 ||| 0 ||| 0=0-1", "outside"),
        ("0 ||| a ||| f= 1 ||| 0\n" * 4, "line 4: .* limit of 3"),
    ],
)
def test_a_faulty_list_is_refused(file, content, message, monkeypatch):
    monkeypatch.setattr(nbest, "MAX_NBEST_SIZE", 3)
    with pytest.raises(InputError, match=message):
        read_nbest(file(content))


@given(features.filter(bool))
def test_weights_read_back_exactly(scratch, weights):
    for text in format_weights(weights), json.dumps({"weights": weights, "bleu": 50.0}):
        scratch.write_bytes(text.encode())
        assert read_weights(scratch) == weights


@pytest.mark.parametrize(
    "content",
    [
        '{"lm": 0.5, "tm": [1, -2]}',
        "# tuned\nlm = 0.5  # fluency\n\ntm 1 -2\n",
        "lm=0.5 tm= 1 -2",
        "[feature]\nKENLM name=lm\n[weight]\nlm= 0.5\ntm= 1 -2\n[threads]\n2\n",
    ],
)
def test_weights_may_be_written_in_several_ways(file, content):
    assert read_weights(file(content)) == {"lm": 0.5, "tm_0": 1, "tm_1": -2}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no weights"),
        ("0.5 0.2", "not a named weight"),
        ("lm= 1\nlm= 2", "line 2: 'lm' is given twice"),
        ('{"lm": 1, "lm": 2}', "given twice"),
        ('{"lm": true}', "not a finite number"),
        ('{"lm": NaN}', "not a finite number"),
        ('// tuned\n{"lm": 1}', "line 1: This is not valid JSON"),
        ('[\n{"lm": 1}]', "not an object"),
    ],
)
def test_faulty_weights_are_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        read_weights(file(content))


@pytest.mark.parametrize(
    "field", ["old |1-1| Lyon|UNK|UNK|UNK town |2-3|", "<s> old |1-1,wa=0-0 | Lyon town |2-3| </s>"]
)
def test_moses_marks_are_phrases_and_not_words(file, field):
    [[candidate]] = read_nbest(file(f"0 ||| {field} ||| lm= -1 ||| -1"))
    assert candidate.words == ("old", "Lyon", "town")
    assert candidate.segments == (Segment((1, 2), (0, 1)), Segment((2, 4), (1, 3)))


def test_without_a_total_a_candidate_scores_the_sum_of_its_features(file, notes):
    [[candidate]] = read_nbest(file("0 ||| a ||| p(e)=-3 p(e|f)=-0.5\n"))
    assert candidate.score == -3.5
    assert "no totals" in notes.text


def test_a_no_break_space_shifts_no_link(file):
    [[candidate]] = read_nbest(file("0 ||| 2\xa0000 ans ||| ||| 0 ||| 0=0 1=1 ||| 0-0 1-1"))
    assert (candidate.words, candidate.links) == (("2", "000", "ans"), ((0, 0), (0, 1), (1, 2)))
    assert [segment.target for segment in candidate.segments] == [(0, 2), (2, 3)]
