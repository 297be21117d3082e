"""The mark to aim for. The week's kit has its score and idea, not this file.

On so few sentences, the sound ways to tune differ by less than luck. So this mark is no fair entry:
it shows how much there is to be had.
"""

from smt.grading.judging.challenge import prepared
from smt.tuning import optimise

IDEA = (
    "That is MERT on the very lists that are scored, which no entry sees. "
    "The gap to the baseline is the price of tuning on other sentences: close some of it."
)


def challenge(pool, start):
    _, (_, (scored, _)) = prepared(5, held_out=False)
    return optimise(scored, start, "mert:restarts=5")
