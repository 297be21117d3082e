"""Sheet 1's challenge: translate better than each word's likeliest translation."""

from functools import partial

from smt.grading import Challenge
from smt.grading.tasks.practice_text import overlap, to_translate, translate

CHALLENGE = Challenge("overlap", to_translate, overlap, partial(translate, 1))
