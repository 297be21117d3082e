"""An online method that goes on from tuned weights, and the epoch at which to stop it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from smt.core import SmtError, Weights
from smt.experiments.domains import Domain
from smt.experiments.figures import bleu
from smt.experiments.findings import Table
from smt.experiments.lab import Lab, counted
from smt.model.translator import Model
from smt.pipeline.tuning import first_pass_inputs
from smt.tuning import parse_method

PERCEPTRONS = [f"perceptron:rate={rate},epochs=3" for rate in ("0.00002", "0.0002", "0.002")]


class Epochs(NamedTuple):
    models: list[Model]  # the start, and the model after each epoch
    stop: int
    held_out: float  # BLEU after that epoch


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
    return Epochs([start, *models], 1 + int(np.argmax(held_out.runs)), max(held_out.runs))


def choose_methods(
    lab: Lab, start: Model, domains: Mapping[str, Domain], methods: Sequence[str]
) -> tuple[dict[str, str], Table]:
    """Go on from one system with every method. For each domain, its held-out text picks one."""
    home, rows, chosen = next(iter(domains)), [], {}
    for name, domain in counted(domains.items(), "Choosing a method", "domains"):
        before = bleu([lab.statistics(start, domain.held_out, "held-out text")]).mean
        after = {
            method: second_stage(lab, start, domain, method, 0, f"{home}, then {name}").held_out
            for method in methods
        }
        chosen[name] = max(after, key=after.__getitem__)
        rows.append({"domain": name, "before": before, **after, "chosen": chosen[name]})
    note = f"Each goes on from the first seed's MERT on {home}, and stops at its best epoch."
    return chosen, Table("Held-out BLEU of each online method", note, rows)


def check_online(method: str) -> None:
    stages = parse_method(method)
    if len(stages) > 1 or not stages[0].online_epochs:
        raise SmtError(f"{method} is not one online method. Give, say, perceptron:epochs=3.")
