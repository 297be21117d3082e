"""What the views teach: true equations, a lit line at every step, and definitions."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.demo.arithmetic import difference, equation, product, total
from smt.demo.form import Form
from smt.demo.lessons import definition, lesson
from smt.demo.pages import PAGES
from smt.demo.pages.race import Lap, commentary
from smt.demo.site import presets_of
from smt.phrases.features import FEATURES
from smt.phrases.reordering.orientations import ORIENTATIONS, orientation_features
from smt.pipeline.presets import BEST
from smt.tuning.runs.methods import METHODS

VIEWS = {f"{page.name}/{view.name}": view for page in PAGES for view in page.views}
TYPED = {
    "source": "Le le chat zèbre est là.",
    "target": "The the zebra is here.",
    "hypothesis": "the cat sat down",
    "reference": "the cat lay down today",
    "sentence": "7",
    "start": "bottom left",
}


def is_true(text):
    """Work an equation out as a reader would: = means exactly, and ≈ to the digits shown."""
    left, sign, right = re.fullmatch(r"(?:.*: )?(.*) ([=≈]) (\S+)", text.replace("−", "-")).groups()
    names = {"exp": math.exp, "root": lambda x: x**0.25}
    error = abs(eval(left.replace("×", "*").replace("⁴√", "root"), names) - float(right))
    half_a_digit = 0.5 * 10 ** -len(right.partition(".")[2])
    return error < 1e-9 if sign == "=" else 0 < error <= half_a_digit + 1e-7


def scene(room, name, **state):
    return VIEWS[name].show(room, Form(state, presets_of(room, VIEWS[name])[0].state))


def numbers(frames):
    return [text for frame in frames for texts in frame.lit.values() for text in texts]


def test_the_reader_above_can_tell_a_false_equation():
    assert not any(map(is_true, ["1/3 = 0.33", "1/2 ≈ 0.50", "100 × 0/2 ≈ 35.4", "1/3 ≈ 0.34"]))


@given(*[st.floats(-99, 99)] * 3)
def test_an_equation_holds_for_the_digits_that_it_shows(a, b, c):
    assert is_true(equation(total(a, product(b, c)), a + b * c))
    assert is_true(equation(difference(a, b), a - b, 1, 1))


@pytest.mark.parametrize("name", VIEWS)
def test_every_step_lights_a_line_and_every_equation_is_true(room, name):
    taught = lesson(*name.split("/"))
    scenes = [scene(room, name, **p.state) for p in presets_of(room, VIEWS[name])]
    frames = [frame for each in (*scenes, scene(room, name, **TYPED)) for frame in each.frames]
    assert all(frame.lit and set(frame.lit) <= set(taught.lines) for frame in frames)
    equations = [text for text in numbers(frames) if re.search("[=≈]", text)]
    assert equations and [text for text in equations if not is_true(text)] == []
    assert len(re.findall(r"\.( |$)", taught.watch)) == 2
    assert not [line for line in taught.lines.values() if re.search(r"[$\\]", line.html)]
    prose = " ".join([taught.watch, *(frame.caption for frame in frames)])
    unquoted = re.sub("“.*?”", "", prose).lower()
    assert not re.search(r"\b(dark|light|black|white)(er)?\b", unquoted)  # a theme swaps them


@pytest.mark.parametrize(
    ("hypothesis", "expected"),
    [
        ("the cat sat down", "100 × 1.00 × ⁴√(3/4 × 1/3 × 0.5/2 × 0.25/1) ≈ 35.4"),
        ("the cat", "0, since there is no 4-gram"),
        ("a b c d", "0, since no word matches"),
    ],
)
def test_bleu_shows_the_precisions_that_it_really_uses(room, hypothesis, expected):
    shown = scene(room, "metrics/scores", hypothesis=hypothesis, reference="the cat lay down")
    assert shown.frames[-1].lit == {"bleu": [expected]}


def test_the_priority_that_astar_takes_never_rises(room):
    frames = scene(room, "search/astar").frames
    taken = [frame.lit["take"][0].split()[-1] for frame in frames if "take" in frame.lit]
    priorities = [float(text.replace("−", "-")) for text in taken]
    assert priorities == sorted(priorities, reverse=True) and priorities[0] > priorities[-1]


def test_every_term_feature_and_method_has_a_definition_of_its_own(room):
    terms = {*FEATURES, *METHODS, *BEST.lms, *BEST.second_pass, *room.model.second_pass.models}
    terms |= {name for model in ORIENTATIONS for name in orientation_features(model)}
    terms |= {term for name in VIEWS for term in lesson(*name.split("/")).terms}
    terms |= set(room.model.system.feature_names)
    assert [term for term in terms if definition(term) == definition("no such term")] == []


@pytest.mark.parametrize(
    ("source", "target", "links"),
    [
        ("une robe bleue", "a blue dress", "0-0 1-2 2-1"),
        ("Je voudrais un billet.", "I would like a ticket.", "0-0 1-1 1-2 2-3 3-4"),
        ("mit Kowalski", "Kowalski too", "0-1 1-0"),
    ],
)
def test_a_typed_pair_is_aligned_and_keeps_no_link_of_the_example(room, source, target, links):
    grid = scene(room, "phrases/extraction", source=source, target=target).frames[0].rows[0][0]
    assert sorted(grid.cells.values) == links.split()


def test_standing_still_is_no_lead_in_the_race():
    start = Lap(0.0, 70.0, 60.0)
    now = {"mert": start, "mira": Lap(1.0, 75.0, 59.0)}
    assert "none has gained on the others" in commentary(now, start, started=True)[0]
    now["mert"] = Lap(2.0, 72.0, 61.0)
    assert "mert on the others, with 61.0" in commentary(now, start, started=True)[0]
