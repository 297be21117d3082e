"""A whole term on each platform, from its downloads to its uploads."""

from pathlib import Path

import pytest

from smt.grading.judging.model_solution import model_source
from tests.course.term.platforms import (
    ABSENT,
    ANA,
    BO,
    CY,
    NAMESAKE,
    Canvas,
    Moodle,
    cells,
    records,
    type_marks,
)
from tests.grading.solutions import SHEETS, with_mistake

RULES = """
[late]
percent_per_day = 10
[term]
weights = { sheet6 = 2 }
drop_lowest = 1
pass_percent = 60
"""


@pytest.mark.slow
@pytest.mark.parametrize("Platform", [Moodle, Canvas])
def test_six_weeks_go_from_the_downloads_to_the_uploads_and_add_up(run, Platform):
    Path("course.toml").write_text(RULES)

    def grade(week, platform, *options):
        Path("in.zip").write_bytes(platform.download())
        Path("roster.csv").write_text(platform.roster(), encoding="utf-8")
        run("grade", week, "in.zip", "--out", week, "--roster", "roster.csv", *options)
        before, after = cells(Path("roster.csv")), cells(Path(f"{week}/upload/grades.csv"))
        rows = zip(before, after, strict=True)
        changed = {n for a, b in rows for n in range(len(a + b) // 2) if a[n] != b[n]}
        assert changed == ({5 + week} if Platform is Canvas else {4 + teams, 9 + teams})
        return (
            platform.import_grades(Path(f"{week}/upload/grades.csv")),
            platform.import_feedback(Path(f"{week}/upload/feedback.zip")),
        )

    for week in SHEETS:
        right, broken = ({f"sheet{week}.py": text} for text in (model_source(week), "def ("))
        teams = week == 4
        work = {ANA: right, NAMESAKE: broken, BO: right} | ({} if teams else {CY: broken})
        expected = {ANA: 100, NAMESAKE: 0, BO: 100, CY: 100 * teams, ABSENT: 0}
        options = ["--config", "course.toml", "--due", "2026-11-02 23:59"]
        platform = Platform(week, work, late=[BO] * (week == 2), teams=teams)
        if teams and Platform is Canvas:
            Path("groups.csv").write_text(platform.groups(), encoding="utf-8")
            options += ["--groups", "groups.csv"]
        grades, feedback = grade(week, platform, *options)
        assert grades == expected | ({BO: 90} if week == 2 else {})
        assert set(feedback) == {ANA, NAMESAKE, BO, CY}
        assert "100 / 100" in feedback[ANA] and "cannot be imported" in feedback[NAMESAKE]
        assert ("10% off" in feedback[BO]) == (week == 2)

        if week == 1:  # an override; then one student hands in again, late
            marks = Path("1/marks.csv")
            type_marks(marks, 1, override="62,5", comment="Très bien; one typo")
            typed = marks.read_bytes()
            again = {CY: {"sheet1.py": with_mistake(1, "renormalised")}}
            platform = Platform(1, work | again, late=[CY])
            grades, feedback = grade(1, platform)
            assert grades == expected | {NAMESAKE: 62.5, CY: 67.5}
            assert "Automatic score: 0 / 100" in feedback[NAMESAKE]
            assert "Très bien; one typo" in feedback[NAMESAKE] and marks.read_bytes() == typed

    run("course", "total", *SHEETS, "--out", "term.csv")
    term = {row["address"]: (row["total"], row["passed"]) for row in records(Path("term.csv"))}
    assert term == {
        ANA.address: ("100", "yes"),
        NAMESAKE.address: ("12.5", "no"),  # of its five zeros, the heaviest is dropped
        BO.address: ("100", "yes"),
        CY.address: ("33.5", "no"),
        ABSENT.address: ("0", "no"),
    }
