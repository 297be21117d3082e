"""Sheet 4's challenge: translate better than the untuned phrase decoder."""

from functools import partial

from smt.grading.tasks.practice_text import BLEU, to_translate, translate
from smt.grading.tasks.translating import translation_challenge

CHALLENGE = translation_challenge(BLEU, to_translate, partial(translate, 4))
