import pytest

from smt.core import SmtError
from smt.corpus.formats.gold import read_gold

TEXT = [("a", "b"), ("c",), ()], [("x", "y", "z"), ("x",), ()]


def read(folder, content):
    (folder / "gold").write_text(content, "utf-8")
    return read_gold(folder / "gold", *TEXT)


@pytest.mark.parametrize("content", ["0-0 1p2\n0?0\n\n", "1-1 2p3\r\n1?1"])
def test_sure_and_possible_links_are_read_whether_counted_from_0_or_1(tmp_path, content):
    sure, possible = read(tmp_path, content)
    assert sure == [{(0, 0)}, set(), set()]
    assert possible == [{(0, 0), (1, 2)}, {(0, 0)}, set()]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0-0\n7-2\n", "line 2: The link 7-2 lies outside"),
        ("0-0\n0x0\n", "line 2: '0x0' is not a link"),
        ("0-0\n", "3 lines but"),
        ("0p0\n0p0\n", "no sure link"),
    ],
)
def test_links_that_do_not_fit_the_text_are_refused(tmp_path, content, message):
    with pytest.raises(SmtError, match=message):
        read(tmp_path, content)
