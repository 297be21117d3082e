"""Tuning methods with the engine's twins in place of the readable optimisers."""

from concurrent.futures import Executor
from functools import partial

from smt.core.parallel import INLINE
from smt.tuning import Method, parse_method
from smt.tuning.mert import mert


def method_for(text: str, engine: str = "fast", executor: Executor = INLINE) -> Method:
    """Read a method for `optimise` or `tune`. Give the fast engine threads, the other processes."""
    if engine == "reference":
        return parse_method(text, {"mert": partial(mert, executor=executor)})

    from smt.engine.tuning.line_search import SortedSearch
    from smt.engine.tuning.mira import mira

    fast_mert = partial(mert, search_in=SortedSearch, executor=executor)
    return parse_method(text, {"mert": fast_mert, "mira": mira})
