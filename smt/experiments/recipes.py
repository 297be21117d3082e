"""The systems that the experiments start from. They are no presets, so the tables stay put."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from smt.core import SmtError
from smt.model.recipe import Recipe
from smt.pipeline.checks import check_recipe

SCORES = ("phrase_inverse", "lexical_inverse", "phrase_direct", "lexical_direct")
ORIENTATIONS = [
    f"{side}_{kind}" for side in ("previous", "next") for kind in ("monotone", "swap", "jump")
]

# Moses's standard system, with its starting weights. The beams are small, since runs are many.
STANDARD = Recipe(
    features=(*SCORES, "word_penalty", "phrase_penalty"),
    reordering="word",
    lms=("word4",),
    distortion_limit=6,
    beam=20,
    tuning_beam=10,
    weights={
        **dict.fromkeys(SCORES, 0.2),
        **dict.fromkeys(ORIENTATIONS, 0.3),
        "word_penalty": -1.0,
        "phrase_penalty": 0.2,
        "unknown": -1.0,
        "lm": 0.5,
        "distortion": 0.3,
    },
    optimiser="mert:restarts=5",
    iterations=4,
)

# ITC-irst's system with all its steps: phrases of 8 words, a trigram model, no reordering model.
# The paper tunes by simplex, whose luck would hide the smaller steps. Minimum risk has none.
ITC = replace(
    STANDARD,
    aligners=("hmm", "cla"),
    resegment=True,
    chunk_length=8,
    max_length=8,
    reordering=None,
    lms=("word3",),
    distortion_limit=None,
    beam=30,
    tuning_beam=30,
    optimiser="risk:l2=0.2,stages=2",
    second_nbest=1000,
    second_optimiser="risk:l2=0.2,stages=2",
)


def adapted(recipe: Recipe, settings: Sequence[str], own: Collection[str]) -> Recipe:
    """Apply settings as `--set` takes them, but to none of the keys that are the experiment's."""
    changed = recipe.changed(settings)
    for key in (*own, "metric", "runs", "second_pass", "second_metric", "second_runs"):
        if getattr(changed, key) != getattr(recipe, key):
            raise SmtError(f"{key} is part of this experiment's design. Try it with smt run.")
    check_recipe(changed)
    return changed
