"""The one table through which the pipeline reaches the sheets, so that a student's code can too.

`step(name)` imports a function only when it is needed: a student's kit has no later sheets.
"""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from typing import Any

Function = Callable[..., Any]

# Each step's home. The pipeline calls these; they call the rest of their sheets.
STEPS = {
    "word_table": "smt.lexicon.word_table",
    "prune_table": "smt.lexicon.word_table",
    "decode_words": "smt.search.word_decoder",
    "n_best": "smt.search.astar",
    "word_error_rate": "smt.metrics.error_rates",
    "position_independent_error_rate": "smt.metrics.error_rates",
    "bleu_statistics": "smt.metrics.bleu",
    "bleu_from_statistics": "smt.metrics.bleu",
    "build_table": "smt.phrases.scoring",
    "table_of": "smt.phrases.table",
    "best_options": "smt.phrases.table",
    "decode_monotone": "smt.phrases.decoder",
    "tune": "smt.tuning.runs.loop",
    "optimise": "smt.tuning.runs.methods",
    "train": "smt.lm.training",
    "extend": "smt.rerank.reranking",
    "rerank": "smt.rerank.reranking",
}


def step(name: str) -> Function:
    """Return a step: ours, or the function that stands in for it.

    >>> step("prune_table")({"la": {"the": 0.9, "her": 0.1}}, top=1)
    {'la': {'the': 0.9}}
    """
    return getattr(import_module(STEPS[name]), name)


@contextmanager
def standing_in(functions: Mapping[str, Function]) -> Iterator[None]:
    """Let other functions take the place of the sheets' own, in this process, for a while.

    A key is a step's name, or `module:name` for any function or class that the steps call.

    >>> from collections import Counter
    >>> from smt.core import AlignedPair
    >>> with standing_in({"smt.lexicon.word_table:count_unaligned": lambda corpus: Counter()}):
    ...     step("word_table")([AlignedPair.parse("ne pas", "not", "1-0")]).direct
    {'pas': {'not': 1.0}}
    """
    swaps = []
    for key, stand_in in functions.items():
        module, _, name = key.rpartition(":")
        swaps.append((getattr(import_module(module or STEPS[name]), name), stand_in))
    try:
        for ours, stand_in in swaps:
            _rebind(ours, stand_in)
        yield
    finally:
        for ours, stand_in in swaps:
            _rebind(stand_in, ours)


def _rebind(old: Function, new: Function) -> None:
    """Replace a function in its home, and in every module that has imported it from there."""
    for name, module in list(sys.modules.items()):
        if name.startswith("smt."):
            vars(module).update({key: new for key, value in vars(module).items() if value is old})
