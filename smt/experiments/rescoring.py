"""What is each second-pass feature worth? Rescore the same lists with one choice after another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from smt.core import Weights
from smt.engine.arrays import Array
from smt.experiments.lab import Lab, counted
from smt.metrics import BLEU, metric_named
from smt.model.sentences import Text
from smt.model.translator import Model
from smt.pipeline.tuning import second_pass_inputs
from smt.tuning import Pool

Choices = Mapping[str, Sequence[str]]  # the features to add, by the name of a table's row
Scored = tuple[Array, ...]  # BLEU's statistics of each sentence, for the dev set and the test set


def rescore(lab: Lab, model: Model, sets: Sequence[Text], choices: Choices) -> dict[str, Scored]:
    """Tune each choice on the first of the sets, together with the first pass's features.

    The lists are made and extended once, and only if some choice has not been done earlier.
    """
    recipe = model.recipe

    @cache
    def pools() -> list[Pool]:
        """Return the first set's pool under the metric to tune for, then each set's under BLEU."""
        found = []
        for text in sets:
            lists = model.first_pass(text.sources, recipe.second_nbest)
            lists = model.engine.extend(model.second_pass, text.sources, lists)
            found.append(model.engine.pool(lists, text.references, BLEU))
            if text is sets[0]:
                metric = metric_named(recipe.second_metric, text.references)
                own = (
                    found[0]
                    if metric == BLEU
                    else model.engine.pool(lists, text.references, metric)
                )
        return [own, *found]

    def compute(names: Sequence[str]) -> list[Any]:
        weights: Weights = {**model.weights, **dict.fromkeys(names, 0.0)}
        dev, rng = narrowed(pools()[0], list(weights)), np.random.default_rng(0)
        # Not `optimise`: it keeps the start unless that is beaten on the dev set, to which the
        # start is fitted. Many a feature would then go untried on the test set.
        for stage in lab.engine.method(recipe.second_optimiser):
            *_, weights = stage.optimiser(dev, weights, rng)
        chosen = ((p, p.winners(p.model_scores(p.vector(weights)))) for p in pools()[1:])
        return [pool.statistics[rows].tolist() for pool, rows in chosen]

    settings = [recipe.second_optimiser, recipe.second_metric]
    inputs = [second_pass_inputs(model), [text.fingerprint for text in sets], settings]
    found = {}
    for title, names in counted(choices.items(), "Rescoring", "choices"):
        rows = lab.kept(f"Rescoring with {title}", [inputs, names], partial(compute, names))
        found[title] = tuple(map(np.array, rows))
    return found


def narrowed(pool: Pool, wanted: Sequence[str]) -> Pool:
    """Return the pool without its other features."""
    columns = [m for m, name in enumerate(pool.names) if name in wanted]
    names = tuple(pool.names[m] for m in columns)
    return replace(pool, names=names, features=pool.features.take(columns, axis=1))
