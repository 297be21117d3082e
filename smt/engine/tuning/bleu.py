"""BLEU inside a kernel, from the ten statistics of `smt.metrics.bleu`."""

import math

from smt.engine.arrays import Array
from smt.engine.compiler import inner


@inner
def bleu_with(summed: Array, statistics: Array, row: int) -> float:
    """Mirrors `bleu_from_statistics` of `summed` plus one row of statistics, as a fraction."""
    if summed[0] + statistics[row, 0] <= 0 or summed[7] + statistics[row, 7] <= 0:
        return 0.0
    matches = totals = stand_in = 1.0
    for n in range(4):
        matched = summed[n] + statistics[row, n]
        if matched <= 0:
            matched = stand_in = stand_in / 2
        matches *= matched
        totals *= summed[4 + n] + statistics[row, 4 + n]
    given, wanted = summed[8] + statistics[row, 8], summed[9] + statistics[row, 9]
    penalty = math.exp(1 - wanted / given) if given < wanted else 1.0
    return penalty * math.sqrt(math.sqrt(matches / totals))
