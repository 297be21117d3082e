"""Refuse a recipe that names something unknown before any work is done, not minutes into it."""

import re
from collections.abc import Iterable

from smt.align.training import METHODS as ALIGNERS
from smt.core import SmtError
from smt.engine.rerank.recipes import RECIPES as SECOND_PASS_FEATURES
from smt.metrics import metric_named
from smt.model.recipe import Recipe
from smt.phrases.features import FEATURES
from smt.phrases.refinements.sparse import TEMPLATES
from smt.phrases.reordering.orientations import ORIENTATIONS, orientation_features
from smt.pipeline.walkthrough import table_settings
from smt.tuning import parse_method

LANGUAGE_MODEL = re.compile(r"word([1-9])|class([1-9])x([1-9][0-9]{0,2})")
WORD_FEATURES = ("direct", "inverse", "lm", "word_penalty", "unknown")


def check_recipe(recipe: Recipe) -> None:
    table_settings(recipe)
    for name in recipe.lms:
        order_and_classes(name)
    check_names("aligner", recipe.aligners, ALIGNERS)
    check_names("second-pass feature", recipe.second_pass, SECOND_PASS_FEATURES)
    check_names("feature of the word decoder", recipe.word_weights, WORD_FEATURES)
    moves = [name for model in ORIENTATIONS for name in orientation_features(model)]
    known = ["lm", "distortion", "unknown", *FEATURES, *moves, *SECOND_PASS_FEATURES]
    dense = [n for n in recipe.weights if ":" not in n and not LANGUAGE_MODEL.fullmatch(n)]
    check_names("feature", dense, dict.fromkeys(known))
    check_tuning(recipe)


def check_tuning(recipe: Recipe) -> None:
    check_names("sparse template", recipe.sparse, TEMPLATES)
    for metric in recipe.metric, recipe.second_metric:
        metric_named(metric, [[["any", "text"]]])
    parse_method(recipe.second_optimiser)
    stages = parse_method(recipe.optimiser)
    if recipe.sparse and all(stage.name in ("mert", "simplex") for stage in stages):
        raise SmtError(
            f"{stages[0].name} cannot tune thousands of sparse features. "
            "Add `--set optimiser=mira`; pro and risk can too."
        )


def check_names(kind: str, names: Iterable[str], known: Iterable[str]) -> None:
    if unknown := [name for name in names if name not in known]:
        raise SmtError(f"There is no {kind} {unknown[0]!r}. Choose from {', '.join(known)}.")


def order_and_classes(name: str) -> tuple[int, int]:
    """Read the name of a language model.

    >>> order_and_classes("word5"), order_and_classes("class7x100")
    ((5, 0), (7, 100))
    """
    if not (match := LANGUAGE_MODEL.fullmatch(name)):
        raise SmtError(
            f"There is no language model {name!r}. Write word5 for a 5-gram model of words, or "
            "class7x100 for a 7-gram model of 100 word classes (orders to 9, classes to 999)."
        )
    return int(match[1] or match[2]), int(match[3] or 0)
