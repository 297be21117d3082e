"""Grading into a folder again, and what is noted beside a grade."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from smt.core import SmtError
from smt.course.term import marking
from smt.grading.running.sandbox import GraderError
from tests.course.term.platforms import BROKEN, RIGHT, column, unzipped

SOLVED, UNSOLVED = RIGHT["sheet1.py"], BROKEN["sheet1.py"]


def test_one_late_file_leaves_everyone_elses_row_and_feedback(grade, run):
    grade({"ana.py": SOLVED, "bo.py": UNSOLVED})
    feedback = Path("out/feedback/ana.txt").read_bytes()
    Path("cy.py").write_text(SOLVED, encoding="utf-8")
    run("grade", 1, "cy.py", "--out", "out")
    assert (column("student"), column("score")) == (["ana", "bo", "cy"], ["100", "0", "100"])
    grade({"bo.py": SOLVED})
    assert column("score") == ["100"] * 3 and Path("out/feedback/ana.txt").read_bytes() == feedback


def test_handing_in_the_answers_or_the_solution_again_does_not_lose_the_other(grade):
    grade(
        {
            "ana_815_1_sheet1.py": SOLVED,
            "bo_816_2_sheet1.py": UNSOLVED,
            "bo_816_3_answers1.md": "Bo",
        }
    )
    grade({"ana_815_4_answers1.md": "Ana's", "bo_816_5_sheet1.py": SOLVED})
    assert column("score") == ["100", "100"]
    assert column("note")[0].startswith("The earlier solution counts")
    page = Path("out/answers.html").read_text(encoding="utf-8")
    assert ">Ana&#39;s<" in page and ">Bo<" in page
    assert "ana_815_4_feedback.txt" in unzipped("out/upload/feedback.zip")


def test_another_sheets_folder_is_refused(grade, run):
    grade({"ana.py": SOLVED})
    with pytest.raises(SmtError, match="holds the grades of sheet 1"):
        run("grade", 2, "in.zip", "--out", "out")


@pytest.mark.parametrize("error", [GraderError("No process started."), KeyError("a bug")])
def test_the_graders_own_failure_is_no_grade_and_is_tried_again(grade, run, monkeypatch, error):
    working = marking.grade_source

    def failing(number, config, seed, source, helpers):
        if source == SOLVED:
            raise error
        return working(number, config, seed, source, helpers)

    files = {"ana.py": SOLVED, "bo.py": UNSOLVED}
    monkeypatch.setattr(marking, "grade_source", failing)
    with pytest.raises(SmtError, match="failed on 1"):
        grade(files, roster="name,email\nAna,ana@example.org\nBo,bo@example.org\n")
    assert column("score") == column("grade", "out/upload/grades.csv") == ["", "0"]
    assert column("note")[0].startswith("Not graded.")
    suites = ElementTree.parse("out/junit.xml").findall("testsuite")
    assert [(s.get("errors"), s.get("failures")) for s in suites] == [("5", "0")] * 2
    run("course", "total", "out", "--out", "term.csv")
    assert column("passed", "term.csv") == ["", "no"]

    monkeypatch.setattr(marking, "grade_source", working)
    grade(files)
    assert column("score") == ["100", "0"]


def test_helper_files_count_and_a_refused_attempt_is_a_note(grade, tmp_path):
    (tmp_path / "private.txt").write_text("the seed")
    source = f"from mine import *\nopen({str(tmp_path / 'private.txt')!r}).read()\n"
    grade({"ana/sheet1.py": source, "ana/mine.py": SOLVED})
    (note,) = column("note")
    assert column("score") == ["100"] and "mine.py" not in note
    assert f"line 2: an attempt to read {tmp_path / 'private.txt'} was refused" in note


def test_turning_the_suspects_off_grades_afresh(grade):
    grade({"bo.py": UNSOLVED})
    assert "graded before" in grade({"bo.py": UNSOLVED})
    assert "graded before" not in grade({"bo.py": UNSOLVED}, config="[feedback]\nsuspects = false")
