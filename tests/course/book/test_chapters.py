"""What every chapter has. Their examples run in tests/grading/test_sheets.py."""

import re

import pytest

from smt.corpus.resources import resource_folder
from smt.course.book.source import answers_form, chapter_markdown, handout, questions, section
from smt.grading.running.weeks_share import installed_files, weeks_share
from smt.grading.tasks.sheet import load_sheet, sheet_folders

each_sheet = pytest.mark.parametrize("number", sheet_folders())


def model_answers(number):
    return (resource_folder("exercises") / "answers" / f"sheet{number}.md").read_text("utf-8")


@each_sheet
def test_a_chapter_has_a_time_formulas_figures_the_rules_and_readings(number):
    text = chapter_markdown(number)
    assert re.search(r"^> \*\*About \d+ hours", text, re.MULTILINE)
    assert "$$\n" in text and "](data:image/svg+xml;base64," in text
    assert "<!--" not in text and "](figures/" not in text
    assert "Leave your arguments as you got them" in section(text, "Tasks")
    assert section(text, "Reading").count("\n- ") >= 2


@each_sheet
def test_each_task_has_an_example_that_calls_it_and_none_is_called_too_early(number):
    text = chapter_markdown(number)
    for task in load_sheet(number).tasks:
        before, own = re.split(rf"^### \S+ `{task.name}`", text, flags=re.MULTILINE)
        call = re.compile(rf"^(>>>|\.\.\.) .*\b{task.name}\(", re.MULTILINE)
        assert call.search(own.partition("\n##")[0]), task.name
        assert not call.search(before), task.name


@pytest.mark.parametrize("number", [1, 2, 4, 5, 6])  # sheet 3 changes no translation
def test_a_chapter_starts_from_a_wrong_translation_and_ends_with_the_right_one(number):
    last_two_rows = r"\| (\*.*\*) \|\n\| a translator \| (\*.*\*) \|"
    first, last = re.findall(last_two_rows, chapter_markdown(number))
    assert first[0] != first[1] == last[1] == last[0]


@each_sheet
def test_each_question_has_a_place_in_the_form_and_a_model_answer(number):
    asked = list(questions(handout(number)))
    assert asked == ["Question 1", "Question 2", "Question 3", "Experiment"]
    for text in answers_form(number), model_answers(number):
        assert re.findall(r"^## (.*)", text, re.MULTILINE) == asked
        assert all(section(text, heading) for heading in asked)


def test_not_even_the_last_kit_holds_a_model_answer():
    files = installed_files()
    answers = {model_answers(number).encode() for number in sheet_folders()}
    assert answers <= {content.replace(b"\r\n", b"\n") for content in files.values()}
    shared = [name for name, _ in weeks_share(max(sheet_folders()), files)]
    assert not [name for name in shared if re.match("smt/exercises/(answers|book)/", name)]
