import io
import json
import zipfile

import pytest

from smt.core import InputError
from smt.course.term.handed_in import archives
from smt.course.term.handed_in.submissions import find_submissions
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import stub

SOURCE = "# Zoë’s café\nx = 1\n"


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def found(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return find_submissions(folder, load_sheet(1))


@pytest.mark.parametrize(
    "files",
    [
        {"ana.py": SOURCE},
        {"ana.py": SOURCE.encode("utf-16")},
        {"ana.py": SOURCE.replace("\n", "\r\n").encode("utf-8-sig")},
        {"ana.py.txt": SOURCE.replace("\n", "\r")},
        {"ana/sheet1.py": SOURCE, "ana/test_sheet1.py": "", "ana/old/sheet1.py": "older"},
        {"ana/src/solution.py": SOURCE, "ana/notes.pdf": "", "ana/.venv/sheet1.py": ""},
        {"ana/sheet1.py": "older", "ana/sheet1 (2).py": SOURCE, "ana/sheet2.py": ""},
        {
            "ana.ZIP": zipped(
                {
                    "Work/SHEET1.PY": SOURCE.encode("cp1252"),
                    "__MACOSX/Work/._SHEET1.PY": b"\0\5\26\7",
                    "Work/.DS_Store": b"\0",
                }
            )
        },
        {"ana.zip": zipped({"..\\..\\work\\sheet1.py": SOURCE})},
    ],
)
def test_an_untidy_submission_is_read_like_the_clean_one(tmp_path, files):
    assert [submission[:4] for submission in found(tmp_path, files)] == [("ana", "", SOURCE, "")]


def test_a_declared_encoding_is_used(tmp_path):
    source = "# coding: cp1251\n# Привет, мир\n"
    assert found(tmp_path, {"ana.py": source.encode("cp1251")})[0].source == source


MOODLE = {
    "Ana María_11_assignsubmission_file_/sheet1.py": "1",
    "Ana María_12_assignsubmission_file/work.zip": zipped({"work/sheet1.py": "2"}),
    "Bo_13_assignsubmission_file_sheet1.py": "3",
    "Bo_13_assignsubmission_onlinetext_/onlinetext.html": "",
}
CANVAS = {
    "mariaana_11_901_sheet1.py": "older",
    "mariaana_11_902_sheet1-1.py": "1",
    "weibo_LATE_12_903_work.zip": zipped({"sheet1.py": "2"}),
}


@pytest.mark.parametrize("wrapper", ["", "Course 101/"])
@pytest.mark.parametrize(
    ("files", "students"),
    [
        (MOODLE, [("Ana María", "11", "1"), ("Ana María", "12", "2"), ("Bo", "13", "3")]),
        (CANVAS, [("mariaana", "11", "1"), ("weibo", "12", "2")]),
        ({"ana.py": "1", "bo/sheet1.py": "2"}, [("ana", "", "1"), ("bo", "", "2")]),
    ],
)
def test_a_bulk_download_is_read_packed_or_unpacked(tmp_path, wrapper, files, students):
    files = {wrapper + name: content for name, content in files.items()}
    unpacked = found(tmp_path / "unpacked", files)
    assert [submission[:3] for submission in unpacked] == students
    assert found(tmp_path / "packed", {"all.zip": zipped(files)}) == unpacked
    assert find_submissions(tmp_path / "packed" / "all.zip", load_sheet(1)) == unpacked


@pytest.mark.parametrize(
    ("files", "problem"),
    [
        ({"bo/essay.pdf": ""}, "There is no sheet1.py"),
        ({"bo/a.py": "1", "bo/b.py": "2"}, "Several files could be the solution: bo/a.py, bo/b.py"),
        ({"bo.zip": zipped({"sheet1.py": SOURCE})[:40]}, "bo.zip cannot be read"),
        ({"bo.zip": zipped({"sheet1.py": SOURCE, "data": "0" * 20_000})}, "unpacks to more than"),
        ({"bo.zip": zipped({f"{n}.zip": zipped({"a.py": "0" * 6000}) for n in "12"})}, "unpacks"),
        ({"bo.py": "#" * 1_000_001}, "larger than the limit"),
        ({"bo.py": b"\x7fELF\0\0\0\1"}, "binary data"),
    ],
)
def test_a_student_who_cannot_be_graded_is_listed_with_the_cause(
    tmp_path, monkeypatch, files, problem
):
    monkeypatch.setattr(archives, "LARGEST_INNER", 10_000)
    ana, bo = found(tmp_path, {"ana.py": SOURCE, **files})
    assert (ana.source, bo.student, bo.source) == (SOURCE, "bo", "")
    assert problem in bo.problem


def test_a_link_in_a_students_folder_is_not_followed(tmp_path):
    (tmp_path / "private.py").write_text("x = 2")
    (tmp_path / "class" / "bo").mkdir(parents=True)
    (tmp_path / "class" / "bo" / "sheet1.py").symlink_to(tmp_path / "private.py")
    assert found(tmp_path / "class", {"ana.py": SOURCE})[1].problem


def test_a_place_with_no_submissions_is_an_error(tmp_path):
    with pytest.raises(InputError, match="no Python file"):
        found(tmp_path, {"notes.txt": ""})
    with pytest.raises(InputError, match="folder or a zip"):
        find_submissions(tmp_path / "notes.txt", load_sheet(1))


@pytest.mark.parametrize(
    ("names", "students"),
    [
        (
            "anon_aB3xZ_9001_sheet1.py anon_aB3xZ_9003_answers.pdf "
            "LATE_anon_Qw9kL_9004_sheet1-1.py",
            [("anon", "Qw9kL", True), ("anon", "aB3xZ", False)],
        ),
        (
            "team_1_816_9003_sheet1.py team_a_815_9001_sheet1.py team_a_815_9002_tools.py",
            [("team_1", "816", False), ("team_a", "815", False)],
        ),
        (
            "name_LATE_815_9001_sheet1.py name_520_text.html",
            [("name", "520", False), ("name", "815", True)],
        ),
        ("ana_815_9001_2026_01_sheet1.py", [("ana", "815", False)]),
        ("team_101_LATE_816_9003_sheet1.py", [("team_101", "816", True)]),
        ("Default+group_assignsubmission_file/sheet1.py", [("Default group", "", False)]),
    ],
)
def test_groups_anonymous_marking_and_late_marks_are_read_from_the_names(tmp_path, names, students):
    submissions = found(tmp_path, {name.replace("+", " "): SOURCE for name in names.split()})
    assert [(each.student, each.id, each.late) for each in submissions] == students


def test_the_rosters_ids_tell_a_groups_number_from_a_students(tmp_path):
    (tmp_path / "team_101_816_9003_sheet1.py").write_text("x = 1")
    assert find_submissions(tmp_path, load_sheet(1), {"816"})[0][:2] == ("team_101", "816")


SOLVED = stub(1).replace("raise NotImplementedError", "return {}")


@pytest.mark.parametrize("name", ["sheet1_final.py", "sheet1.ipynb", "work/sheet1.py"])
def test_a_solved_file_is_graded_in_place_of_an_untouched_one_with_a_note(tmp_path, name):
    notebook = json.dumps({"nbformat": 4, "cells": [{"cell_type": "code", "source": SOLVED}]})
    content = notebook if name.endswith(".ipynb") else SOLVED
    (ana,) = found(tmp_path, {"ana/sheet1.py": f"# Ana\n{stub(1)}", f"ana/{name}": content})
    assert "return {}" in ana.source and "sheet1.py is as it was handed out" in ana.notes[0]


def test_helpers_and_answers_are_taken_in_their_last_revision(tmp_path):
    files = {
        "ana_815_1_sheet1.py": "import tools",
        "ana_815_2_tools.py": "old",
        "ana_815_3_tools-1.py": "import more",
        "ana_815_4_more.py": "",
        "ana_815_5_unused.py": "",
        "ana_815_6_answers1.md": "old",
        "ana_815_7_answers1-2.md": "new",
    }
    (ana,) = found(tmp_path, files)
    assert (ana.helpers, ana.answers) == ({"tools.py": "import more", "more.py": ""}, "new")
