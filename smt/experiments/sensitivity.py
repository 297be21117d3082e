"""How much do simplex's start and step matter, and MERT's restarts?

The lists are fixed, as in rescoring: every set is decoded once with the starting weights. So what
differs between two runs is the optimiser's own doing, and not what the decoder showed it.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from smt.core import Weights
from smt.experiments.figures import Spread
from smt.experiments.findings import Row, Table
from smt.experiments.lab import Lab, counted
from smt.model.sentences import Text
from smt.model.translator import Model
from smt.pipeline.tuning import first_pass_inputs
from smt.tuning import Pool, optimise

STARTS = ("recipe", "equal", "random")
STEPS = (0.02, 0.2, 1.0)  # the weights' sizes sum to 1
RESTARTS = (0, 1, 5, 20)


class Sets(NamedTuple):
    tuning: Text
    held_out: Text
    test: Text


def sensitivity(lab: Lab, model: Model, sets: Sets, seeds: int) -> dict[str, Table]:
    @cache
    def pools() -> list[Pool]:
        return [lab.decoder(model, text)(model.weights) for text in sets]

    def row(method: str, start: str) -> Row:
        def compute() -> list[list[float]]:
            tuning, optimiser = pools()[0], lab.engine.method(method)
            found = (
                optimise(tuning, starting_weights(model.weights, start, seed), optimiser, seed)
                for seed in range(seeds)
            )
            return [[pool.score(weights) for pool in pools()] for weights in found]

        sizes = [model.recipe.nbest, model.recipe.tuning_beam]
        inputs = [first_pass_inputs(model), sizes, [text.fingerprint for text in sets], seeds]
        scores = lab.kept(f"{method} on fixed lists, {start} start", inputs, compute)
        columns = map(Spread.of, zip(*scores, strict=True))
        return dict(zip(("tuning BLEU", "held-out BLEU", "test BLEU"), columns, strict=True))

    simplex = [
        {"start": start, "step": f"{step:g}", **row(f"simplex:size={step}", start)}
        for start, step in counted(product(STARTS, STEPS), "Simplex", "settings")
    ]
    mert = [
        {"restarts": restarts, **row(f"mert:restarts={restarts}", "recipe")}
        for restarts in counted(RESTARTS, "MERT", "settings")
    ]
    note = f"On the fixed {model.recipe.nbest}-best lists of the starting weights. Seeds: {seeds}."
    return {
        "simplex": Table("Simplex's start and step", note, simplex),
        "restarts": Table("MERT's restarts", note, mert),
    }


def starting_weights(recipe: Weights, start: str, seed: int) -> Weights:
    """Return the recipe's weights, 1 for each, or for each a random number from -1 to 1."""
    if start == "recipe":
        return recipe
    if start == "equal":
        return dict.fromkeys(recipe, 1.0)
    drawn = np.random.default_rng(seed).uniform(-1, 1, len(recipe))
    return dict(zip(recipe, drawn.tolist(), strict=True))
