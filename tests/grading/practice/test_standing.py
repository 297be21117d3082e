from pathlib import Path

import pytest

from smt.course.student.actions import Work
from smt.grading.config import Config, Limits
from smt.grading.judging.challenge import baseline, run_challenge, stronger_entry, verdict
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.practice_text import material
from smt.grading.tasks.sheet import load_sheet


def challenge(number, source):
    return Work(load_sheet(number), Path(f"sheet{number}.py"), source, Config()).challenge()


@pytest.mark.parametrize(
    "number", [1, 3, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 4, 6))]
)
def test_a_student_can_reach_the_stronger_mark_which_beats_the_baseline(number):
    entry = (load_sheet(number).folder / "stronger.py").read_text(encoding="utf-8")
    text, scored = challenge(number, model_source(number) + entry)
    mark = stronger_entry(number).score
    assert scored and mark > baseline(number, False) + 1
    assert (
        f" {mark:.2f}, which beats" in text and f"reached the stronger mark of {mark:.2f}" in text
    )
    assert "Better than the baseline in" in text


@pytest.mark.slow
def test_the_mark_for_tuning_lies_above_the_baseline():
    text, _ = challenge(5, "def challenge(pool, start): return start")
    assert stronger_entry(5).score > baseline(5, False)
    assert "Worse than the baseline in" in text and "Aim for the stronger mark" in text


def test_prints_samples_an_interval_and_the_mark_are_shown_and_nothing_held_out():
    source = (
        "print('top')\ndef challenge(corpus, sources):\n    print(len(sources))\n    return sources"
    )
    text, scored = challenge(1, source)
    words = " ".join(text.split())
    assert scored and text.startswith("Your code printed:\n    top\n    75\n")
    score = float(words.split("overlap ")[1].split(",")[0])
    low, _, high = words.split("your score is ")[1].split()[:3]
    assert float(low) < score < float(high.rstrip(".")) and "is more than chance" in words
    assert f"Aim for the stronger mark of {stronger_entry(1).score:.2f}" in words
    public, hidden = (material(held_out=flag).test.targets for flag in (False, True))
    assert sum(f"reference {' '.join(target)}" in words for target in public) == 2
    assert not any(" ".join(target) in words for target in hidden)


@pytest.mark.parametrize(
    "ending", ["return sources", "return sources[0]", "raise KeyError(sources)"]
)
def test_on_hidden_text_nothing_that_an_entry_says_is_kept(ending):
    source = f"def challenge(corpus, sources):\n    print(sources)\n    {ending}"
    entry = run_challenge(load_sheet(1), source, Limits(), held_out=True)
    assert (entry.detail, entry.printed, entry.result, entry.notes) == ("", "", None, ())
    first = material(held_out=True).test.sources[0]
    assert max(first, key=len) not in verdict(1, entry, held_out=True)


@pytest.mark.parametrize(
    ("body", "told"),
    [
        ("return sources[0].words", 'File "sheet1.py", line 3, in challenge'),
        ("return sources[:3]", "3 translations for 75 sources"),
        ("return [' '.join(f) for f in sources]", "Expected a list of words"),
        ("pass", "It returned None\nLook at sheet1.py, line 2: challenge"),
    ],
)
def test_an_entry_without_a_score_is_told_why_and_where(body, told):
    text, scored = challenge(1, f"\ndef challenge(corpus, sources):\n    {body}\n")
    assert not scored and told in text and "sheet1.py" in text
