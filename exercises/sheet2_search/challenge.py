"""Sheet 2's challenge: translate better than the word decoder with a unigram model."""

from functools import partial

from smt.grading import Challenge
from smt.grading.tasks.practice_text import overlap, to_translate, translate

CHALLENGE = Challenge("overlap", to_translate, overlap, partial(translate, 2))
