import json
from pathlib import Path

import pytest

from smt.core import SmtError
from smt.model.recipe import Recipe
from smt.phrases import TableSettings
from smt.pipeline.checks import check_recipe
from smt.pipeline.presets import COURSE, PRESETS


@pytest.mark.parametrize("recipe", PRESETS.values(), ids=PRESETS)
def test_a_preset_is_valid_and_survives_json_and_the_command_line(recipe):
    check_recipe(recipe)
    assert Recipe.from_json(json.loads(json.dumps(recipe.to_json(), allow_nan=False))) == recipe
    assert Recipe().changed(recipe.settings()) == recipe


def test_the_manual_explains_every_key():
    manual = (Path(__file__).parents[2] / "docs" / "models.md").read_text("utf-8")
    assert [key for key in vars(Recipe()) if f"`{key}" not in manual] == []


def test_preset_course_has_the_features_of_sheet_four():
    assert COURSE.features == TableSettings().features  # written twice: early kits lack the sheet


def test_a_feature_is_switched_off_and_on_by_name():
    features = COURSE.changed(["features-=significance", "features+=smoothed_direct"]).features
    assert set(features) ^ set(COURSE.features) == {"significance", "smoothed_direct"}


def test_an_optimiser_keeps_its_own_settings():
    method = "mert:restarts=3,limit=0.5+simplex"
    assert COURSE.changed([f"optimiser={method}"]).optimiser == method


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("beam", "Write key=value"),
        ("bean=3", "no key 'bean'. Choose from beam"),
        ("beam=wide", "a whole number"),
        ("beam=0", "Choose 1 to"),
        ("beam+=3", "Write beam=VALUE"),
        ("threshold=nan", "0 or more"),
        ("tight=perhaps", "true or false"),
        ("weights=3", "weights.FEATURE"),
        ("weights.lm=inf", "a number"),
        ("weights.lmm=1", "no feature 'lmm'"),
        ("features-=nothing", "has no 'nothing'"),
        ("features+=nothing", "no feature 'nothing'"),
        ("lms=none", "cannot be empty"),
        ("lms=kenlm", "Write word5"),
        ("aligners=giza", "no aligner 'giza'"),
        ("reordering=yes", "no reordering model"),
        ("second_pass=luck", "no second-pass feature"),
        ("optimiser=luck", "no method 'luck'"),
        ("metric=luck", "luck"),
        ("sparse=word_pairs", "optimiser=mira"),
    ],
)
def test_a_bad_setting_is_refused_before_any_work(setting, message):
    with pytest.raises(SmtError, match=message):
        check_recipe(COURSE.changed([setting]))
