"""Sheet 5: which weights translate best? The n-best loop, simplex and MERT; also other optimisers.

`optimise` tunes on fixed n-best lists, and `tune` with a decoder in the loop. Both see the lists
as a `Pool`, and take any method of `METHODS`. The sheet's own steps are in the modules `simplex`,
`envelope`, `line_search`, `mert` and `merging`; the folders go beyond the sheet.
"""

from smt.tuning.gains.oracle import oracle_score
from smt.tuning.merging import merge
from smt.tuning.pool import Decode, Pool
from smt.tuning.runs.loop import Iteration, tune
from smt.tuning.runs.methods import METHODS, Method, optimise, parse_method
from smt.tuning.weights import average

__all__ = [
    "METHODS",
    "Decode",
    "Iteration",
    "Method",
    "Pool",
    "average",
    "merge",
    "optimise",
    "oracle_score",
    "parse_method",
    "tune",
]
