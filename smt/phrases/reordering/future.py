"""Future cost: a guess at the score of the words that a hypothesis has left untranslated.

Hypotheses in one stack have translated equally many words, but not the same ones. Without this
guess, the beam would fill with those that did the easy words first (Koehn 2004).
"""

import math
from collections.abc import Mapping

from smt.core import Span


def future_scores(best: Mapping[Span, float], length: int) -> dict[Span, float]:
    """Return the best score for each span, given the best single option for some spans.

    future(i, j) = max over k of best(i, k) + future(k, j), and future(j, j) = 0.

    >>> future_scores({(0, 1): -2.0, (1, 2): -3.0, (0, 2): -6.0}, 2)[0, 2]
    -5.0
    """
    future = {(end, end): 0.0 for end in range(length + 1)}
    for start in reversed(range(length)):
        splits = [k for k in range(start + 1, length + 1) if (start, k) in best]
        for end in range(start + 1, length + 1):
            scores = (best[start, k] + future[k, end] for k in splits if k <= end)
            future[start, end] = max(scores, default=-math.inf)
    return future
