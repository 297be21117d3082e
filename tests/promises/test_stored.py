"""What users stored with a release opens whole."""

import csv

import pytest

from tests.promises.record import RUN


def rows(folder):
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("preset", ["course", "best"])
def test_a_released_model_translates_as_it_did(stored, smt, preset):
    translated = smt("translate", f"{preset}/model", "dev.fr", cwd=stored).stdout
    assert translated == (stored / f"{preset}.dev.en").read_text("utf-8")


def test_a_released_hierarchical_model_warns_that_moses_will_differ(stored, smt):
    exported = smt("export", "best", "--partial", "--out", "moses", cwd=stored)
    assert "Moses will score some orders differently" in exported.stderr


def test_a_released_runs_folder_is_taken_up_again(stored, smt):
    before = {path.name for path in (stored / "course").iterdir()}
    smt(*RUN.split(), "--out", "course", cwd=stored)
    assert before <= {path.name for path in (stored / "course").iterdir()}
    assert len(smt("translate", "course", "dev.fr", cwd=stored).stdout.splitlines()) == 8


def test_a_released_graded_class_keeps_its_students_columns_and_scores(stored, smt):
    before = rows(stored / "graded")
    smt("grade", 1, "submissions", "--out", "graded", "--seed", "promises", cwd=stored)
    after = rows(stored / "graded")
    assert list(after) == list(before) == ["broken", "right", "wrong"]
    for student, row in before.items():
        assert set(row) <= set(after[student])
        assert after[student]["score"] == row["score"]
        assert (stored / "graded" / "feedback" / f"{student}.txt").is_file()
