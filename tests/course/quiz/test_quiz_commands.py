import re
from functools import cache
from xml.etree import ElementTree

import pytest

from smt.course.exports.quizzes import quiz_files
from smt.course.quiz.papers import exam_papers, practice_paper
from smt.course.quiz.terminal import WIDTH, practice_text
from smt.grading.tasks.sheet import load_sheet
from tests.course.quiz.test_exercises import SHEETS, blanks_of

# A part of the grammar in Moodle's question/type/multianswer/questiontype.php: no escapes, feedback
# or percentages, and so none of the characters that would start one.
FIELD = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE|MULTIRESPONSE):([^{}#%&\\]+)\}")
NUMBER = r"=(-?\d+(?:\.\d+)?):(0\.\d+)"


@cache
def exported(number):
    return {name: text.decode() for name, text in quiz_files(load_sheet(number), 2, "s").items()}


def test_practice_shows_blanks_and_with_answers_fills_the_same_ones(smt):
    asked, answered = (smt("exercise", "quiz", 3, *more).stdout for more in [(), ["--answers"]])
    blanks = [blank for exercise in practice_paper(3, 1) for blank in blanks_of(exercise)[1]]
    assert re.findall(r"\[(.*?)\]", answered) == [blank.answer for blank in blanks]
    assert asked.count("____") == len(blanks) and "[" not in asked
    assert "Worked" in answered and "Worked" not in asked
    assert "smt exercise quiz 3 --seed 1 --answers" in asked


@pytest.mark.parametrize("number", SHEETS)
def test_practice_fits_a_terminal(number):
    for seed in range(10):
        assert max(map(len, practice_text(number, seed, answers=True).splitlines())) <= WIDTH


def test_the_export_writes_three_files_from_the_secret(smt, tmp_path):
    smt("course", "export", "--quiz", 5, "--variants", 2, "--seed", "s", "--out", tmp_path / "q")
    assert {p.name: p.read_bytes().decode() for p in (tmp_path / "q").iterdir()} == exported(5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--quiz", 0], "There is no sheet 0"),
        (["--quiz", 1, "--variants", 0], "--variants"),
        (["--quiz", 1, "--classroom", 1], "Give one of"),
        (["--classroom", 1, "--variants", 2], "Give --quiz N"),
    ],
)
def test_a_wrong_export_is_refused(smt, tmp_path, arguments, message):
    done = smt("course", "export", *arguments, "--out", tmp_path / "q", status=2)
    assert message in done.stderr and not (tmp_path / "q").exists()


@pytest.mark.parametrize("number", SHEETS)
def test_moodle_gets_a_category_for_each_kind_and_a_right_field_for_each_blank(number):
    questions = iter(ElementTree.fromstring(exported(number)["moodle.xml"]))
    for variants in zip(*exam_papers(number, 2, "s"), strict=True):
        *_, category = path = next(questions).findtext("category/text").split("/")
        assert len(path) == 4 and category.endswith(variants[0].title)
        for exercise, question in zip(variants, questions, strict=False):
            text = question.findtext("questiontext[@format='html']/text")
            assert question.get("type") == "cloze" and "<p>" in question.findtext(
                "generalfeedback/text"
            )
            assert not set("{}⟦*") & set(FIELD.sub("", text).replace("A*", ""))
            for field, blank in zip(FIELD.findall(text), blanks_of(exercise)[1], strict=True):
                marks, kind, options = field
                if kind == "NUMERICAL":
                    value, tolerance = map(float, re.fullmatch(NUMBER, options).groups())
                    assert abs(value - round(blank.value, 3)) < tolerance <= 0.001
                else:
                    right = [option[1:] for option in options.split("~") if option[0] == "="]
                    assert right == blank.parts and int(marks) == len(right)
                    assert (kind == "MULTIRESPONSE") == (len(right) > 1)
    assert next(questions, None) is None


@pytest.mark.parametrize("number", SHEETS)
def test_a_paper_has_empty_boxes_where_its_key_has_the_answers(number):
    papers, answers = (
        re.findall(r'<span class="blank.*?>(.*?)<', exported(number)[name])
        for name in ("papers.html", "answers.html")
    )
    exercises = [exercise for paper in exam_papers(number, 2, "s") for exercise in paper]
    assert answers == [blank.answer for e in exercises for blank in blanks_of(e)[1]]
    assert papers == [""] * len(answers)
    assert 'class="working"' not in exported(number)["papers.html"]


@pytest.mark.slow
@pytest.mark.parametrize("number", [2, 4])  # the one with a figure, and the fullest
def test_a_variant_prints_on_one_leaf_and_axe_finds_nothing_serious(browser, axe, number):
    with browser.new_page() as page:
        for name in ("answers.html", "papers.html"):
            page.set_content(exported(number)[name])
            assert axe(page) == []
        for size in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=size))) == 4
