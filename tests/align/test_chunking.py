from hypothesis import given
from hypothesis import strategies as st

from smt.align import split_pair
from smt.core import AlignedPair

DIAGONAL = "0-0 1-1 2-2 3-3 4-4 5-5"


def sides(source, target, links, max_length=5):
    chunks = split_pair(AlignedPair.parse(source, target, links), max_length)
    return [("".join(chunk.source), "".join(chunk.target)) for chunk in chunks]


def test_a_pair_is_cut_after_punctuation_or_else_in_the_middle():
    assert sides("a b c d e f", "u v w x y z", DIAGONAL) == [("abc", "uvw"), ("def", "xyz")]
    assert sides("a , c d e f", "u , w x y z", DIAGONAL) == [("a,", "u,"), ("cdef", "wxyz")]


def test_halves_may_swap_places():
    assert sides("a b c d", "w x y z", "0-2 1-3 2-0 3-1", 3) == [("ab", "yz"), ("cd", "wx")]


def test_a_pair_stays_whole_if_it_is_short_or_no_cut_is_safe():
    assert len(sides("a b c d e f", "u v w x y z", DIAGONAL, 6)) == 1
    for links in "", "0-0 1-2 2-1 3-3", "0-0 2-2 3-3":
        assert sides("a b c d", "w x y z", links, 3) == [("abcd", "wxyz")]


@given(st.permutations(range(4)), st.sets(st.integers(0, 11), max_size=3), st.integers(1, 6))
def test_chunks_hold_every_word_and_link_once(order, unlinked, max_length):
    def spelled(pair):
        return [(pair.source[j], pair.target[i]) for j, i in sorted(pair.links)]

    links = {(j, 3 * order[j // 3] + j % 3) for j in range(12) if j not in unlinked}
    pair = AlignedPair(list("abcdefghijkl"), list("ABCDEFGHIJKL"), links)
    chunks = split_pair(pair, max_length)
    assert sum((chunk.source for chunk in chunks), ()) == pair.source
    assert sorted(word for chunk in chunks for word in chunk.target) == list(pair.target)
    assert [link for chunk in chunks for link in spelled(chunk)] == spelled(pair)
