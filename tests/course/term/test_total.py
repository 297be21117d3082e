from pathlib import Path

import pytest

from smt.core import InputError
from smt.course.term.records.week import Week
from tests.course.term.platforms import ANA, BO, NAMESAKE, RIGHT, Moodle, records, type_marks


def test_weeks_join_by_address_and_an_excused_sheet_does_not_count(grade, run):
    moodle = Moodle(1, {ANA: RIGHT, NAMESAKE: RIGHT})
    grade(moodle.download(), roster=moodle.roster())
    type_marks(Path("out/marks.csv"), 2, override="excused")
    Path("two/.graded").mkdir(parents=True)
    Week(2).save(Path("two"))  # nobody handed in, and the numbers are others
    Path("two/.graded/roster.csv").write_text(Moodle(2, {}).roster(), encoding="utf-8")
    Path("two/marks.csv").write_text("id,override\n203,20\n204,70\n")
    Path("rules.toml").write_text("[term]\nweights = { sheet2 = 3 }\npass_percent = 40")
    run("course", "total", "two", "out", "--out", "term.csv", "--config", "rules.toml")
    term = {row["address"]: (row["total"], row["passed"]) for row in records(Path("term.csv"))}
    assert [term[user.address] for user in (ANA, NAMESAKE, BO)] == [
        ("25", "no"),
        ("40", "yes"),
        ("70", "yes"),
    ]


def test_moodles_names_and_numbers_alone_make_no_term(grade, run):
    grade(Moodle(1, {ANA: RIGHT}).download())
    with pytest.raises(InputError, match="a name is not enough"):
        run("course", "total", "out", "--out", "term.csv")
