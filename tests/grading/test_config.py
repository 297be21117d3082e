import pytest

from smt.core import InputError
from smt.grading.config import Limits, read_config
from smt.grading.feedback.report import check_solution
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import with_count_links

TEXT = "# Réglages\n[limits]\nwork = 2\n[points.sheet1]\ncount_links = 2.5\n"


def test_the_file_that_we_ship_states_the_defaults():
    assert (read_config().limits, read_config().points) == (Limits(), {})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_points_and_limits_are_read_however_the_file_was_saved(tmp_path, encoding):
    (tmp_path / "course.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    config = read_config(tmp_path / "course.toml")
    assert (config.limits.work, config.points) == (2, {"sheet1": {"count_links": 2.5}})


def test_points_and_limits_change_the_grade(tmp_path):
    source = with_count_links("for _ in range(40_000): pass\n    return right(corpus)")
    sheet, scores = load_sheet(1), []
    for work in (0.1, 0.2):
        (tmp_path / "course.toml").write_text(TEXT.replace("= 2\n", f"= {work}\n"), "utf-8")
        report = check_solution(sheet, source, read_config(tmp_path / "course.toml"))
        scores.append((report.score, report.max_score))
    assert scores == [(80, 82.5), (82.5, 82.5)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[limits]\nseconds = 2,5", "line 2"),
        ("[limit]", "no 'limit'"),
        ("limits = 3", "not a table"),
        ("[limits]\nsecnds = 1", "Choose from seconds"),
        ("[limits]\nseconds = 0", "cannot be 0"),
        ("[limits]\nseconds = nan", "cannot be nan"),
        ("[limits]\nforbidden_imports = 'nltk'", "Give a list"),
        ("[points.sheet9]", "no 'sheet9'"),
        ("[points.sheet1]\nextract = 5", "Choose from count_links"),
        ("[points.sheet1]\ncount_links = '5'", "Give a number"),
    ],
)
def test_a_fault_in_the_file_is_named(tmp_path, text, message):
    (tmp_path / "course.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_config(tmp_path / "course.toml")
