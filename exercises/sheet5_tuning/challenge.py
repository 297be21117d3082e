"""Sheet 5's challenge: weights that do better than one climb's on lists that were not tuned on."""

import math

from smt.grading.tasks.practice_text import BLEU, RECIPE, first_pass
from smt.grading.tasks.translating import translation_challenge
from smt.tuning import Pool, optimise


def prepare(text):
    lists = first_pass(text)
    dev, test = (
        Pool.of(own, [[target] for target in part.targets])
        for own, part in zip(lists, (text.dev, text.test), strict=True)
    )
    return (dev, dict(RECIPE.weights)), (test, [c.words for nbest in lists[1] for c in nbest])


def chosen(weights, test):
    pool, words = test
    if not all(map(math.isfinite, weights.values())):
        raise ValueError("A weight is not a finite number.")
    return [words[row] for row in pool.winners(pool.model_scores(pool.vector(weights)))]


CHALLENGE = translation_challenge(
    BLEU, prepare, lambda pool, start: optimise(pool, start, "mert:restarts=0"), chosen
)
