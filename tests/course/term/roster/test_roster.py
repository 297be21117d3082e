from pathlib import Path

import pytest

from smt.core import InputError
from smt.course.term.roster.reading import read_roster
from tests.course.term.platforms import (
    ANA,
    BO,
    BROKEN,
    NAMESAKE,
    RIGHT,
    Canvas,
    Moodle,
    cells,
    column,
    type_marks,
    unzipped,
)

SOLVED = RIGHT["sheet1.py"]
FRENCH = (
    "Identifiant,Nom complet,Adresse de courriel,Statut,Note,Note maximale\n"
    'Participant7,Ana López,ana@example.org,Remis,,"20,00"\n'
)


def read(tmp_path, text, **named):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    return read_roster(tmp_path / "roster.csv", 1, named)


@pytest.mark.parametrize(
    "text",
    [
        "name,email\nAna López,ana@example.org\n",
        "Class of 2026;\n\nVorname;Nachname;E-Mail\n Ana ;López;ana@example.org\n;;\n",
        "ana@example.org\tAna López\n",
        "id,name,email,programme,status\ns1234,Ana López,ana@example.org,MSc,enrolled\n",
        "Student,ID,Section,Email\nAna López,7,A,ana@example.org\n",
        "Ana López <ana@example.org>\n",
    ],
)
def test_a_plain_list_is_read_however_it_is_laid_out(tmp_path, text):
    roster = read(tmp_path, text)
    (student,) = roster.students
    assert (roster.platform, student.name, student.address) == ("", "Ana López", "ana@example.org")


def test_a_worksheet_in_another_language_needs_its_columns_named(tmp_path):
    with pytest.raises(InputError, match="--column id="):
        read(tmp_path, FRENCH)
    roster = read(tmp_path, FRENCH, id="Identifiant", grade="Note", maximum="Note maximale")
    assert (roster.platform, roster.students[0].id, roster.maximum) == ("moodle", "7", "20,00")


def test_canvass_assignment_is_not_guessed(tmp_path):
    text = Canvas(1, {}).roster().replace("Sheet 1", "Words")
    with pytest.raises(InputError, match=r"not plain which assignment.*Words \(71\)"):
        read(tmp_path, text)
    assert read(tmp_path, text, grade="Words").columns["grade"] == 6


def test_a_name_that_two_students_have_matches_neither(grade):
    roster = "name,email\nAna López,a@example.org\nAna López,b@example.org\nBo,bo@example.org\n"
    said = grade({"Ana López.py": SOLVED, "bo@example.org.py": SOLVED}, roster=roster)
    assert column("grade", "out/upload/grades.csv") == ["", "", "100"]
    assert "match nobody" in said and "Ana López (b@example.org)" in said


def test_another_weeks_worksheet_is_refused_even_where_its_numbers_occur(grade):
    moodle = Moodle(1, {ANA: RIGHT, BO: RIGHT})
    download = moodle.download()
    moodle.numbers |= {ANA: moodle.numbers[BO], BO: moodle.numbers[ANA]}
    with pytest.raises(InputError, match=r"No submission is matched.*Ana López 101"):
        grade(download, roster=moodle.roster())


def test_a_worksheet_that_a_spreadsheet_saved_goes_back_as_moodle_takes_it(grade):
    moodle = Moodle(2, {ANA: RIGHT, NAMESAKE: BROKEN})
    Path("saved.csv").write_text(moodle.roster(), encoding="utf-8")
    type_marks(Path("saved.csv"), 0)
    grade(moodle.download(), "--roster", "saved.csv")
    assert moodle.import_grades(Path("out/upload/grades.csv"))[ANA] == 100


def test_moodles_anonymous_marking_needs_only_the_numbers(grade):
    header = "Identifier,Status,Grade,Maximum grade,Last modified (grade)\n"
    roster = f"{header}Participant 7,,,10.00,-\nParticipant 8,,,10.00,-\n"
    grade({"Participant_8_assignsubmission_file/sheet1.py": SOLVED}, roster=roster)
    assert column("Grade", "out/upload/grades.csv") == ["0", "10"]
    assert list(unzipped("out/upload/feedback.zip")) == [
        "Participant 8_8_assignsubmission_file_feedback.html"
    ]


def test_marks_given_while_canvas_hid_the_names_stay_with_their_student(grade):
    canvas = Canvas(1, {ANA: RIGHT})
    grade({"anon_aB3xZ_9010_sheet1.py": SOLVED}, roster=canvas.roster())
    assert cells(Path("out/upload/grades.csv")) == cells(Path("roster"))
    assert list(unzipped("out/upload/feedback.zip")) == ["anon_aB3xZ_9010_feedback.txt"]
    type_marks(Path("out/marks.csv"), 5, override="50")
    grade(canvas.download())
    assert canvas.import_grades(Path("out/upload/grades.csv"))[ANA] == 50
    assert "anon" not in column("student")


def test_moodles_default_group_is_graded_and_said_to_get_no_feedback_file(grade):
    roster = Moodle(1, {BO: RIGHT}, teams=True).roster().replace("Team 1", "Default group")
    said = grade({"Default group_assignsubmission_file/sheet1.py": SOLVED}, roster=roster)
    assert column("score") == ["0", "0", "100", "100", "0"]
    assert "takes no feedback for these" in said and not unzipped("out/upload/feedback.zip")


def test_a_row_of_sums_does_not_make_a_worksheet_a_plain_list(tmp_path):
    with pytest.raises(InputError, match="not one of Moodle's participants") as caught:
        read(tmp_path, Moodle(1, {}).roster() + "Total,,,,,100\n")
    assert caught.value.line == 7


def test_a_grade_that_was_given_on_the_platform_without_files_stays_and_is_named(grade):
    moodle = Moodle(1, {ANA: RIGHT})
    roster = moodle.roster().replace("bo@example.org,,", "bo@example.org,,15.00")
    said = grade(moodle.download(), roster=roster)
    assert column("Grade", "out/upload/grades.csv") == ["20", "0", "15.00", "0", "0"]
    assert "put it in marks.csv:\n  Bo Chen_Li" in said
