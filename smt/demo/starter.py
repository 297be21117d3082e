"""The starter model as the classroom trains it: small, but with something to show on each page."""

from dataclasses import replace

from smt.model.translator import Model
from smt.pipeline.presets import COURSE
from smt.pipeline.starter import starter_model

RECIPE = replace(
    COURSE,
    features=COURSE.features[:6],
    lms=("word2",),  # a longer one would leave the second pass nothing to mend
    distortion_limit=4,
    weights={**COURSE.weights, "lm": 0.3, "distortion": 0.2},
    iterations=4,
    nbest=50,
    tuning_beam=30,
    second_pass=(
        *(f"lm{order}" for order in (2, 3, 4, 5)),
        *(f"frequency{n}" for n in (1, 2, 3, 4)),
        *("question", "sentence_ratio", "punctuation"),
        *("ibm1", "ibm3", "cla"),
    ),
    second_nbest=50,
)


def classroom_model() -> Model:
    return starter_model(RECIPE)
