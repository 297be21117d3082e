"""An entry that sets the mark to aim for. The week's kit has its score and idea, not this file."""

from dataclasses import replace

from smt import lm
from smt.core import score_sentence, weighted_score
from smt.pipeline.presets import COURSE
from smt.tuning import Pool, optimise

IDEA = "Our entry adds a 4-gram model as a feature, and averages three tunings of all weights."


def challenge(text, dev_lists, dev_targets, lists):
    model = lm.train(text, 4)

    def extended(nbest):
        scores = (score_sentence(model, candidate.words) for candidate in nbest)
        return [replace(c, features={**c.features, "lm4": next(scores)}) for c in nbest]

    pool = Pool.of(list(map(extended, dev_lists)), [[target] for target in dev_targets])
    weights = optimise(pool, {**COURSE.weights, "lm4": 0.1}, "mert:restarts=0", runs=3)
    totals = ([weighted_score(c.features, weights) for c in extended(nbest)] for nbest in lists)
    return [scores.index(max(scores)) for scores in totals]
