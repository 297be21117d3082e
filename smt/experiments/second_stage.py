"""An online method that goes on from tuned weights, and the epoch at which to stop it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from smt.core import SmtError, Weights
from smt.experiments.domains import Domain
from smt.experiments.figures import bleu
from smt.experiments.lab import Lab
from smt.model.translator import Model
from smt.pipeline.tuning import first_pass_inputs
from smt.tuning import parse_method


class Epochs(NamedTuple):
    models: list[Model]  # the start, and the model after each epoch
    stop: int


def second_stage(
    lab: Lab, start: Model, domain: Domain, method: str, seed: int, title: str
) -> Epochs:
    """Stop where held-out BLEU is highest, but never at the start.

    `smt tune` would keep the start unless an epoch beat it. Here that would hide what is in
    question: whether a loss at home buys a gain elsewhere.
    """
    recipe = start.recipe

    def compute() -> list[Weights]:
        decode, (stage,) = lab.decoder(start, domain.tuning), lab.engine.method(method)
        rng = np.random.default_rng(seed)
        return list(stage.optimiser(decode(start.weights), start.weights, rng, decode))

    settings = [method, recipe.nbest, recipe.tuning_beam]
    inputs = [first_pass_inputs(start), domain.tuning.fingerprint, settings]
    path = lab.kept(f"{title}, seed {seed}", inputs, compute)
    models = [replace(start, weights=weights) for weights in path]
    held_out = bleu([lab.statistics(model, domain.held_out, "held-out text") for model in models])
    return Epochs([start, *models], 1 + int(np.argmax(held_out.runs)))


def check_online(method: str) -> None:
    stages = parse_method(method)
    if len(stages) > 1 or not stages[0].online_epochs:
        raise SmtError(f"{method} is not one online method. Give, say, perceptron:epochs=3.")
