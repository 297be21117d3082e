from datetime import datetime, timedelta
from pathlib import Path

import pytest

from smt.core import InputError
from smt.course.book.source import answers_form
from smt.course.term.records.marks import Marks, MarksFile, Person
from tests.course.term.platforms import ANA, BO, CY, RIGHT, Moodle, column, type_marks, unzipped

TYPED = (
    "student,id,key,question 1,override,extension,comment\n"
    'Zoë,007,k1,1.5,62.5,2,"Très bien, but; see me"\n'
)
ZOE, NEW = Person("Zoë", "007", ["k1"]), Person("=Eve", "8", ["k2"])


def opened(path):
    return MarksFile(path, {"Question 1": 2}, datetime(2026, 11, 2), None)


GERMAN = TYPED.replace(",", ";").replace(".", ",").replace("bien;", "bien,")


@pytest.mark.parametrize(
    "saved",
    [
        TYPED.encode("utf-8-sig"),
        TYPED.replace("Zoë,007", "Zo?,7").rstrip().encode(),
        TYPED.replace("\n", "\r").encode(),
        GERMAN.replace("\n", "\r\n").encode("cp1252"),
        f"sep=;\n{GERMAN};;;;;;\n".encode(),
        TYPED.replace(",", "\t").replace("bien\t", "bien,").encode("utf-16"),
    ],
    ids=["bom", "spoilt", "mac", "german", "sep", "utf-16"],
)
def test_marks_come_back_from_any_spreadsheet_and_new_rows_go_below_them(tmp_path, saved):
    (path := tmp_path / "marks.csv").write_bytes(saved)
    opened(path).add_rows([ZOE, NEW])
    marks = Marks(62.5, False, timedelta(days=2), "Très bien, but; see me", {"Question 1": 1.5})
    assert opened(path).marks_for([ZOE, NEW]) == [marks, Marks()]
    assert path.read_bytes().startswith(saved) and opened(path).lines_of(NEW)
    assert opened(path).table.rows[-1][1][0] == "'=Eve"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1.5", "01. Mai", "Question 1 cannot be '01. Mai'"),
        ("1.5", "3", "from 0 to 2"),
        ("62.5", "-1", "override cannot be"),
        (",2,", ",46331,", "cannot be 46331 days"),
        (",2,", ",05/06/2027,", "either number could be the month"),
    ],
)
def test_a_cell_that_is_no_mark_is_refused_with_its_line(tmp_path, old, new, cause):
    (path := tmp_path / "marks.csv").write_text(TYPED.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=cause) as caught:
        opened(path)
    assert caught.value.line == 2


def test_a_row_with_only_a_name_is_not_given_to_one_of_two_namesakes(tmp_path):
    (path := tmp_path / "marks.csv").write_text("student,override\nAna,5\n")
    with pytest.raises(InputError, match="fits several students"):
        opened(path).marks_for([Person("Ana", "1", ["k1"]), Person("Ana", "2", ["k2"])])


def test_a_groups_written_points_are_shared_and_a_members_comment_is_not(grade):
    answers = answers_form(1).replace("\n## Question 2", "It is <b>1</b>.\n\n## Question 2")
    moodle = Moodle(1, {ANA: RIGHT, BO: RIGHT | {"answers1.md": answers}}, teams=True)
    config = "[written]\nquestion = 5\nexperiment = 10"
    said = grade(moodle.download(), roster=moodle.roster(), config=config)
    assert "Written answers without points yet: 2." in said
    first, _, rest = Path("out/answers.html").read_text("utf-8").partition('<h2 id="q2">')
    assert first.count("It is &lt;b&gt;1&lt;/b&gt;.") == 1 and "It is" not in rest

    type_marks(Path("out/marks.csv"), 2, question_1="2,5", comment="<i>Private</i>")
    grade(moodle.download())
    assert (column("score")[2:4], column("max_score")[0]) == (["102.5"] * 2, "125")
    grades = moodle.import_grades(Path("out/upload/grades.csv"))
    assert grades[BO] == grades[CY] == 82
    comments = column("Feedback comments", "out/upload/grades.csv")
    assert ["&lt;i&gt;Private" in comment for comment in comments[2:4]] == [True, False]
    page = moodle.import_feedback(Path("out/upload/feedback.zip"))[CY]
    assert "Written answers: 2.5" in page and "Private" not in page
    assert len(unzipped("out/upload/feedback.zip")) == 2


@pytest.mark.parametrize("cell", ["2026-12-05 12:00", "12/5/2026 12:00 PM", "05/12/26 12:00"])
def test_an_extension_survives_a_spreadsheets_own_order_of_day_and_month(tmp_path, cell):
    (path := tmp_path / "marks.csv").write_text(TYPED.replace(",2,", f",{cell},"), "utf-8")
    assert opened(path).marks_for([ZOE])[0].extension == datetime(2026, 12, 5, 12)
