"""An entry that sets the mark to aim for. The week's kit has its score and idea, not this file."""

from smt.course.student.bigram import Bigram
from smt.grading.tasks.practice_text import RECIPE
from smt.phrases import build_table
from smt.pipeline.walkthrough import firsts, phrase_based, table_settings, usable_table

IDEA = "Our entry decodes with sheet 2's Bigram, and gives the language model more weight."
WEIGHTS = {**RECIPE.weights, "lm": 0.2, "word_penalty": -0.25}


def challenge(corpus, sources):
    table = usable_table(build_table(corpus, table_settings(RECIPE)), sources)
    lm = Bigram(pair.target for pair in corpus)
    return firsts(phrase_based(table, lm, RECIPE, sources, WEIGHTS, 1))
