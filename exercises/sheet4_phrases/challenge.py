"""Sheet 4's challenge: translate better than the untuned phrase decoder."""

from functools import partial

from smt.grading import Challenge
from smt.grading.tasks.practice_text import bleu, to_translate, translate

CHALLENGE = Challenge("BLEU", to_translate, bleu, partial(translate, 4))
