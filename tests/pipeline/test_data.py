import pytest

from smt.core import AlignedPair
from smt.engine.arrays import ragged_links
from smt.model.sentences import AlignedText, Text, pooled
from smt.phrases import extract
from smt.pipeline.data.aligning import linked_lexicon, needed_distortion_limit
from smt.pipeline.data.resegmenting import carried_back, resegment

PAIRS = [
    AlignedPair.parse("vin rouge", "red wine", "0-1 1-0"),
    AlignedPair.parse("ah", "oh", ""),
    AlignedPair.parse("merci", "thank you", "0-0 0-1"),
]


def compact(pairs):
    text = Text([pair.source for pair in pairs], [pair.target for pair in pairs])
    return AlignedText(text, ragged_links(pair.links for pair in pairs))


def test_the_compact_corpus_behaves_like_a_list_of_pairs():
    pairs = PAIRS * 400
    corpus = pooled([compact(pairs[:500]), compact(pairs[500:])])
    assert list(corpus) == pairs
    assert (corpus[4], corpus[-1], corpus[5:50:7]) == (pairs[4], pairs[-1], pairs[5:50:7])
    with pytest.raises(IndexError):
        corpus[len(pairs)]


def test_a_lexicon_entry_gives_exactly_one_phrase_pair():
    [pair] = linked_lexicon(Text([("pomme", "de", "terre")], [("the", "potato")])).pairs
    assert list(extract(pair)) == [((0, 3), (0, 2))]


def test_words_are_split_into_characters_and_their_links_come_back():
    [units] = resegment([("東京", "へ", "行く")])
    assert [unit.spelling for unit in units] == list("東京へ行く")
    assert carried_back(units, [(0, 2), (1, 2), (4, 0)]) == {(0, 2), (2, 0)}


def test_characters_that_keep_company_are_joined_and_share_their_links():
    units = resegment([(who, "喜", "欢") for who in "我你他"])[0]
    assert [unit.positions for unit in units] == [(0,), (1, 2)]
    assert carried_back(units, [(1, 1)]) == {(1, 1), (2, 1)}


def test_the_distortion_limit_follows_the_jumps_of_the_alignments():
    def limit(order):
        words = ("w",) * len(order)
        pair = AlignedPair(words, words, {(j, i) for i, j in enumerate(order)})
        return needed_distortion_limit(compact([pair] * 5))

    assert limit(range(14)) == limit([1, 0, *range(2, 14)]) == 6
    assert limit([0, 13, *range(1, 13)]) >= 13  # the verb goes first, and the search jumps back


def test_stray_links_in_long_sentences_do_not_set_the_distortion_limit():
    def limit(order):
        words = ("w",) * 40
        pair = AlignedPair(words, words, {(j, i) for i, j in enumerate(order)})
        return needed_distortion_limit(compact([pair] * 5))

    assert limit([*range(5), 35, *range(6, 25), 3, *range(26, 39), 0]) == 6
    assert limit([*range(5), *range(17, 30), *range(5, 17), *range(30, 40)]) >= 20  # a clause
    assert limit([]) == 6
