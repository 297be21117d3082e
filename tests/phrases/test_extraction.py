from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import AlignedPair
from smt.phrases import PrefixTree, count_phrases, extract, is_consistent
from tests.lexicon.test_word_table import MEAL
from tests.phrases.strategies import aligned_pairs, corpora

WITCH = AlignedPair.parse(
    "Maria no daba una bofetada a la bruja verde",
    "Mary did not slap the green witch",
    "0-0 1-1 1-2 2-3 3-3 4-3 5-4 6-4 7-6 8-5",
)


def spelled(pair, *arguments):
    return sorted(
        (" ".join(pair.source[slice(*source)]), " ".join(pair.target[slice(*target)]))
        for source, target in extract(pair, *arguments)
    )


def test_the_slides_valid_and_invalid_boxes():
    assert ("ha ordinato un", "did you order a") in spelled(MEAL)
    assert is_consistent(MEAL.links, (0, 3), (0, 4))
    assert not is_consistent(MEAL.links, (0, 4), (0, 6))  # "toddler" belongs to "per bambini"
    assert "ha ordinato un piatto" not in dict(spelled(MEAL))


def test_the_green_witch_has_17_pairs():
    blocks = [
        ("Maria", "Mary"),
        ("no", "did not"),
        ("daba una bofetada", "slap"),
        ("a la", "the"),
        ("bruja verde", "green witch"),
    ]
    runs = [zip(*blocks[a:b], strict=True) for a, b in combinations(range(6), 2)]
    expected = [tuple(map(" ".join, run)) for run in runs] + [
        ("bruja", "witch"),
        ("verde", "green"),
    ]
    assert spelled(WITCH, 9) == sorted(expected)
    assert len(expected) == 17


@given(aligned_pairs(), st.integers(1, 7), st.booleans())
def test_extraction_equals_the_set_definition(pair, max_length, tight):
    expected = []
    sides = (combinations(range(len(words) + 1), 2) for words in (pair.source, pair.target))
    for (j1, j2), (i1, i2) in product(*sides):
        inside = [(j, i) for j, i in pair.links if j1 <= j < j2 and i1 <= i < i2]
        consistent = inside and all((j1 <= j < j2) == (i1 <= i < i2) for j, i in pair.links)
        assert is_consistent(pair.links, (j1, j2), (i1, i2)) == bool(consistent)
        edges = {j1, j2 - 1} <= {j for j, _ in inside} and {i1, i2 - 1} <= {i for _, i in inside}
        if consistent and max(j2 - j1, i2 - i1) <= max_length and (edges or not tight):
            expected.append(((j1, j2), (i1, i2)))
    assert sorted(extract(pair, max_length, tight)) == expected


@pytest.mark.parametrize(
    ("pair", "expected"),
    [
        (("a b c", "x", "0-0"), [("a", "x"), ("a b", "x")]),
        (("a", "x y z", "0-1"), [("a", "x y"), ("a", "y"), ("a", "y z")]),
        (("a", "x y z", "0-0 0-2"), []),
        (("a b", "x y", ""), []),
    ],
)
def test_the_length_limit_holds_on_both_sides_and_cuts_no_span_short(pair, expected):
    assert spelled(AlignedPair.parse(*pair), 2) == expected


@given(corpora)
def test_the_tree_of_trees_counts_every_box(corpus):
    counted = [
        (" ".join(source), " ".join(target))
        for source, translations in count_phrases(corpus).items()
        for target, count in translations.items()
        for _ in range(count)
    ]
    assert counted == sorted(phrases for pair in corpus for phrases in spelled(pair))


phrases = st.lists(st.sampled_from("ab"), max_size=4).map(tuple)


@given(st.dictionaries(phrases, st.integers(0, 3)), phrases)
def test_a_prefix_tree_behaves_like_a_dictionary(stored, words):
    tree = PrefixTree()
    for phrase, value in stored.items():
        tree.put(phrase, value)
    assert list(tree.items()) == sorted(stored.items())
    assert tree.get(words) == stored.get(words)
    ends = [end for end in range(2, len(words) + 1) if words[1:end] in stored]
    assert list(tree.matches(words, 1)) == [(end, stored[words[1:end]]) for end in ends]
