"""Sheet 5's challenge: weights that do better than one climb's on lists that were not tuned on."""

import math

from smt.grading import Challenge
from smt.grading.tasks.practice_text import RECIPE, first_pass
from smt.tuning import Pool, optimise


def prepare(text):
    dev, test = (
        Pool.of(lists, [[target] for target in part.targets])
        for lists, part in zip(first_pass(text), (text.dev, text.test), strict=True)
    )
    return (dev, dict(RECIPE.weights)), test


def score(weights, pool):
    return pool.score(weights) if all(map(math.isfinite, weights.values())) else math.nan


CHALLENGE = Challenge(
    "BLEU", prepare, score, lambda pool, start: optimise(pool, start, "mert:restarts=0")
)
