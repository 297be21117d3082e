"""What users stored with a release opens whole."""

import csv
import json

import pytest

from tests.promises.record import RUN


def rows(folder):
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("preset", ["course", "best"])
def test_a_released_model_translates_as_it_did(stored, smt, preset):
    translated = smt("translate", f"{preset}/model", "dev.fr", cwd=stored).stdout
    assert translated == (stored / f"{preset}.dev.en").read_text("utf-8")


def test_a_released_model_is_diagnosed_with_the_language_models_that_it_stored(stored, smt):
    assert json.loads((stored / "best/model/manifest.json").read_text("utf-8"))["format"] == 1
    found = json.loads(smt("diagnose", "best", "--test", "dev", "--json", cwd=stored).stdout)
    assert found["source"]["perplexity"] > 1 and found["target"]["perplexity"] > 1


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


def test_a_late_submission_joins_a_released_class_and_takes_nothing_from_it(stored, smt):
    graded = stored / "graded"
    before = rows(graded)
    feedback = {path: path.read_text("utf-8") for path in graded.glob("feedback/*.txt")}
    (stored / "late.py").write_text("def (")
    smt("grade", 1, "late.py", "--out", "graded", "--seed", "promises", "--jobs", 1, cwd=stored)
    after = rows(graded)
    assert set(after) == {*before, "late"}
    assert {name: {key: after[name][key] for key in row} for name, row in before.items()} == before
    assert all(
        text.partition("\n\n")[2] in path.read_text("utf-8") for path, text in feedback.items()
    )
