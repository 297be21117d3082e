"""Sheet 1's challenge: translate better than each word's likeliest translation."""

from functools import partial

from smt.grading.tasks.practice_text import OVERLAP, to_translate, translate
from smt.grading.tasks.translating import translation_challenge

CHALLENGE = translation_challenge(OVERLAP, to_translate, partial(translate, 1))
