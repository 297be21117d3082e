from pathlib import Path

import pytest

from benchmarks.similarity import DISGUISES, FOLDERS, disguised
from smt.course.term.copying.pairs import MODEL, alike_pairs, introducing
from smt.course.term.handed_in.submissions import Submission
from smt.grading.judging.model_solution import model_source
from tests.course.term.platforms import BO, RIGHT, Moodle, records
from tests.grading.solutions import SHEETS, stub


def second(number):
    return (FOLDERS[0] / f"sheet{number}.py").read_text(encoding="utf-8")


def flagged(number, sources):
    pairs = alike_pairs(number, [Submission(name, "", text) for name, text in sources.items()])
    return {(pair.a.who[0], pair.b.who[0]) for pair in pairs if pair.flagged}


@pytest.mark.parametrize("number", SHEETS)
def test_disguised_copies_are_flagged_and_nothing_else_is(number):
    steps = DISGUISES["all three"]
    sources = {"ana": second(number), "idle": stub(number), "idle too": stub(number)}
    sources["bo"] = disguised(second(number), number, steps)
    sources["cy"] = disguised(model_source(number), number, steps)
    assert flagged(number, sources) == {("ana", "bo"), ("cy", MODEL)}


def test_what_most_of_the_class_wrote_does_not_count():
    assert not flagged(1, dict.fromkeys("abcdefgh", second(1)))


def test_a_copy_in_a_helper_file_is_found():
    hidden = Submission("bo", "", "from mine import *", helpers={"mine.py": second(1)})
    assert alike_pairs(1, [Submission("ana", "", second(1)), hidden])[0].likeness == 1


def test_a_ring_is_shown_by_one_pair_for_each_member():
    pairs = alike_pairs(1, [Submission(name, "", model_source(1)) for name in "abcd"])
    assert len(pairs) == 10
    assert [(p.a.who[0], p.b.who[0]) for p in introducing(pairs)] == [(n, MODEL) for n in "abcd"]


def test_members_of_one_group_are_no_pair_where_moodle_gives_each_a_folder(grade):
    folders = ("Team 1-Bo Chen Li_103", "Team 1-Cy Dunn_104", "Solo 801-Ana López_101")
    files = {f"{name}_assignsubmission_file_/sheet1.py": RIGHT["sheet1.py"] for name in folders}
    grade(files, roster=Moodle(1, {BO: RIGHT}, teams=True).roster())
    pairs = [(row["student_a"], row["student_b"]) for row in records(Path("out/similarity.csv"))]
    assert pairs == [("Solo 801", MODEL), ("Team 1", MODEL), ("Solo 801", "Team 1")]
    assert "not proof" in Path("out/similarity.html").read_text(encoding="utf-8")
