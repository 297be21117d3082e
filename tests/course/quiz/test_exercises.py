import re

import pytest

from smt.course.quiz import papers
from smt.course.quiz.exercise import filled
from smt.course.quiz.papers import SIZES, drawn, exam_papers, kinds, practice_paper, stock
from tests.course.quiz import by_hand

SHEETS = range(1, 7)


def blanks_of(exercise):
    found = []
    return filled(exercise.question, lambda blank: found.append(blank) or "?"), found


def check(kind, exercise):
    question, blanks = blanks_of(exercise)
    answers = [blank.answer if blank.options else blank.value for blank in blanks]
    assert answers == getattr(by_hand, kind.__name__)(question), question
    for blank in blanks:
        if blank.options:
            assert len(set(blank.options)) == len(blank.options)
            assert set(blank.parts) < set(blank.options)
        else:
            assert re.fullmatch(r"−?(\d{1,3}(\.\d{1,4})?|\d/\d)", blank.answer), question
    assert not re.search(r"np\.|⟦|None\b(?! of)|\d{7}", question + exercise.working)


@pytest.mark.parametrize("number", SHEETS)
def test_answers_are_those_of_brute_force_on_the_printed_question(number):
    assert 3 <= len(kinds(number)) <= len(SIZES)
    for kind in kinds(number):
        for seed in range(30):
            check(kind, drawn(kind, f"test {seed}"))


@pytest.mark.slow
@pytest.mark.parametrize("number", SHEETS)
def test_all_that_a_student_can_practise_is_right_and_hardly_repeats(number):
    for kind, own in zip(kinds(number), stock(number), strict=True):
        assert len({exercise.question for exercise in own}) >= 0.98 * len(own)
        for exercise in own:
            check(kind, exercise)


@pytest.mark.parametrize("number", SHEETS)
def test_a_seed_always_gives_one_paper_and_the_next_gives_other_answers(number):
    def questions(seed):
        return [exercise.question for exercise in practice_paper(number, seed)]

    assert questions(-7) == questions(-7) != questions(-7 + SIZES[0])
    for variants in zip(*(practice_paper(number, seed) for seed in range(12)), strict=True):
        assert len({str(blanks_of(exercise)[1]) for exercise in variants}) > len(variants) / 2


def test_an_exam_depends_on_the_secret_and_keeps_its_first_variants():
    two, three, other = (exam_papers(4, *given) for given in [(2, "a"), (3, "a"), (2, "b")])
    assert two == three[:2]
    assert not set(two[0] + two[1]) & set(other[0] + other[1])


def test_no_two_of_eight_neighbours_have_the_same_answers_to_an_exercise():
    for variants in zip(*exam_papers(3, 40, "a"), strict=True):
        keys = [str(blanks_of(exercise)[1]) for exercise in variants]
        assert all(len(set(keys[n : n + 8])) == 8 for n in range(33))


def test_an_exam_repeats_neither_itself_nor_practice_even_where_chance_would(monkeypatch):
    def small(rng):
        return papers.Exercise("Small", f"⟦{rng.randrange(400)}⟧", "")

    practised = [drawn(small, f"practice {n}") for n in range(SIZES[0])]
    monkeypatch.setattr(papers, "kinds", lambda number: [small])
    monkeypatch.setattr(papers, "stock", lambda number: [practised])
    set_in_exam = {exercise for (exercise,) in exam_papers(1, 100, "secret")}
    assert len(set_in_exam) == 100
    assert not set_in_exam & {practice_paper(1, seed)[0] for seed in range(600)}
