import pytest
from hypothesis import given

from smt.core import NULL, AlignedPair
from smt.lexicon import count_links, count_unaligned, prune_table, word_table
from tests.phrases.strategies import corpora

MEAL = AlignedPair.parse(
    "ha ordinato un piatto per bambini",
    "did you order a toddler meal",
    "0-0 0-1 1-2 2-3 3-5 4-4 5-4",
)


def test_the_slides_sentence_gives_seven_word_pairs():
    table = word_table([MEAL])
    assert len(count_links([MEAL])) == 7
    assert table.direct["ha"] == {"did": 0.5, "you": 0.5}
    assert table.inverse["toddler"] == {"per": 0.5, "bambini": 0.5}
    assert table.direct["piatto"] == {"meal": 1.0}


def test_an_unaligned_word_is_linked_to_null_and_the_word_null_is_not():
    corpus = [AlignedPair.parse("ne NULL ne", "not do", "1-0")]
    assert count_unaligned(corpus) == {("ne", NULL): 2, (NULL, "do"): 1}
    assert word_table(corpus).direct == {"NULL": {"not": 1}, "ne": {NULL: 1}, NULL: {"do": 1}}


@given(corpora)
def test_every_word_has_a_distribution_that_sums_to_one(corpus):
    table = word_table(corpus)
    assert set(table.direct) - {NULL} == {word for pair in corpus for word in pair.source}
    assert set(table.inverse) - {NULL} == {word for pair in corpus for word in pair.target}
    for distribution in [*table.direct.values(), *table.inverse.values()]:
        assert sum(distribution.values()) == pytest.approx(1)


def test_pruning_keeps_the_likeliest_and_never_the_empty_set():
    table = {"a": {"x": 0.2, "y": 0.5, "z": 0.3}}
    assert prune_table(table, top=2) == {"a": {"y": 0.5, "z": 0.3}}
    assert prune_table(table, top=3, min_probability=0.3) == {"a": {"y": 0.5, "z": 0.3}}
    assert prune_table(table, top=3, min_probability=0.9) == {"a": {"y": 0.5}}
