import pytest

from smt.core import AlignedPair, InputError, SmtError
from smt.corpus import read_aligned, read_parallel, read_references


def test_files_of_different_length_are_refused_with_both_counts(file):
    with pytest.raises(SmtError, match=r"a\.fr has 1,000 lines but .*a\.en has 1,001\."):
        read_parallel(file("a\n" * 1000, "a.fr"), file("x\n" * 1001, "a.en"))


@pytest.mark.parametrize(("left", "right"), [("\n \n", ""), ("", "\r\n")])
def test_blank_lines_at_the_end_of_one_side_are_ignored(file, left, right):
    sides = read_parallel(file("a\n\nb\n" + left, "fr"), file("x\ny\nz\n" + right, "en"))
    assert sides == ([("a",), (), ("b",)], [("x",), ("y",), ("z",)])


def test_an_empty_line_in_one_of_two_reference_files_leaves_one_reference(file):
    references = read_references([file("a\n\nc\n", "1"), file("x\ny\n\n", "2")])
    assert references == [[("a",), ("x",)], [("y",)], [("c",)]]


def test_one_path_is_not_a_list_of_reference_files():
    with pytest.raises(TypeError):
        read_references("ref.en")


def test_only_one_file_can_be_standard_input():
    with pytest.raises(SmtError, match="Only one"):
        read_parallel("-", "-")


@pytest.fixture
def aligned(file):
    sides = file("a b c d e\nf g\n", "fr"), file("x y z\nu v w\n", "en")
    return lambda links: read_aligned(*sides, file(links, "align"))


def test_a_pair_may_have_no_links(aligned):
    assert aligned("4-2 0-0\n\n") == [
        AlignedPair.parse("a b c d e", "x y z", "0-0 4-2"),
        AlignedPair.parse("f g", "u v w", ""),
    ]


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("7-2\n0-0\n", "line 1: The link 7-2 .* 5 source and 3 target .* another tokenisation"),
        ("1-1\n1-1 2-3\n", "line 2: .* seem to be counted from 1"),
        ("0-0 2-4\n2-1\n", "line 1: .* target-source"),
        ("0-0\n0:1\n", "line 2: '0:1' is not a link"),
        ("0-0\n-1-0\n", "line 2: '-1-0' is not a link"),
    ],
)
def test_a_bad_link_is_refused_with_its_line_and_likely_cause(aligned, links, message):
    with pytest.raises(InputError, match=message):
        aligned(links)
