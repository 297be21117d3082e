"""The two recipes that have a name. No number in them was chosen on a test set.

Every week's kit holds this file, so it spells out the features' names and imports no sheet.
"""

from dataclasses import replace

from smt.core import SmtError
from smt.model.recipe import Recipe

# The six sheets as taught: monotone search with a unigram model, MERT, and a 4-gram reranker.
COURSE = Recipe(
    word_weights={"direct": 1.0, "inverse": 0.5, "lm": 0.2, "word_penalty": -1.0},
    features=(
        "phrase_inverse",
        "lexical_inverse",
        "phrase_direct",
        "lexical_direct",
        "word_penalty",
        "phrase_penalty",
        "count_above_1",
        "count_above_2",
        "count_above_5",
        "length_ratio",
        "significance",
    ),
    weights={
        "phrase_inverse": 0.2,
        "lexical_inverse": 0.2,
        "phrase_direct": 0.2,
        "lexical_direct": 0.2,
        "word_penalty": -0.5,
        "phrase_penalty": -0.2,
        "unknown": -1.0,
        "lm": 0.05,
    },
    optimiser="mert:restarts=2",
    iterations=6,
    second_pass=("lm4",),
    second_optimiser="mert:restarts=2",
)

# All that wins on the dev sets.
BEST = replace(
    COURSE,
    features=(
        "smoothed_inverse",
        "lexical_inverse",
        "smoothed_direct",
        "lexical_direct",
        "word_penalty",
        "phrase_penalty",
        "count_above_1",
        "count_above_2",
        "length_ratio",
    ),
    max_single_length=None,
    reordering="hierarchical",
    lms=("word5", "class7x150"),
    max_single_context=None,
    narrow=True,
    distortion_limit=None,
    beam=None,
    nbest=50,
    tuning_beam=20,
    optimiser="risk",
    iterations=4,
    weights={
        "smoothed_inverse": 0.2,
        "lexical_inverse": 0.2,
        "smoothed_direct": 0.2,
        "lexical_direct": 0.2,
        "word_penalty": -1.0,
        "phrase_penalty": 0.2,
        "unknown": -1.0,
        "lm": 0.4,
        "class7x150": 0.15,
        "distortion": 0.1,
        **{
            f"{side}_{kind}": 0.3
            for side in ("previous", "next")
            for kind in ("monotone", "swap", "jump", "jump_left", "jump_right")
        },
    },
    second_pass=(
        "neural",
        "neural_backward",
        "neural_inverse",
        "neural_inverse_backward",
        "ibm1",
    ),
    max_ibm1_words=1_000_000,
    second_nbest=100,
    second_optimiser="risk:stages=1",
    network_size=192,
    network_budget=1_800_000,
)

PRESETS = {"course": COURSE, "best": BEST}


def preset(name: str) -> Recipe:
    if name not in PRESETS:
        raise SmtError(f"There is no preset {name!r}. Choose {' or '.join(PRESETS)}.")
    return PRESETS[name]
