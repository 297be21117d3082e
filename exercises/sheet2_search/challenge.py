"""Sheet 2's challenge: translate better than the word decoder with a unigram model."""

from functools import partial

from smt.grading.tasks.practice_text import OVERLAP, to_translate, translate
from smt.grading.tasks.translating import translation_challenge

CHALLENGE = translation_challenge(OVERLAP, to_translate, partial(translate, 2))
