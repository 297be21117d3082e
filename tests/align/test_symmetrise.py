from hypothesis import given
from hypothesis import strategies as st

from smt.align import grow_diag_final_and
from smt.corpus.formats.pharaoh import read_alignments

alignments = st.frozensets(st.tuples(st.integers(0, 5), st.integers(0, 5)))


def test_grow_diag_final_and_gives_fast_aligns_links(oracles):
    names = "first1000.forward", "first1000.reverse", "multi30k-train.gdfa.gz"
    forward, reverse, merged = (read_alignments(oracles / "alignment" / name) for name in names)
    assert list(map(grow_diag_final_and, forward, reverse)) == merged[:1000]


def test_alignments_that_share_no_link_are_merged_forward_first():
    assert grow_diag_final_and({(0, 0)}, {(0, 1), (1, 1)}) == {(0, 0), (1, 1)}
    assert grow_diag_final_and(frozenset(), frozenset()) == set()


@given(alignments, alignments)
def test_the_result_lies_between_intersection_and_union_and_is_complete(forward, reverse):
    links = grow_diag_final_and(forward, reverse)
    assert forward & reverse <= links <= forward | reverse
    assert all(any(j == k or i == n for k, n in links) for j, i in forward | reverse)
