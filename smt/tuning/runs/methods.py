"""The one interface of all optimisers, their table, and running them on fixed lists.

An optimiser is a generator, `optimiser(pool, start, rng, *, settings)`. It yields weights as it
goes, and whoever runs it keeps the best. An online one also takes `decode`, and then translates
each mini-batch afresh instead of reading it from the pool.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from inspect import signature
from typing import NamedTuple

import numpy as np

from smt.core import SmtError, Weights
from smt.tuning.batch.pro import pro
from smt.tuning.batch.risk import risk
from smt.tuning.batch.softmax import softmax
from smt.tuning.mert import mert
from smt.tuning.online.confidence import arow, cw
from smt.tuning.online.hinge import hinge
from smt.tuning.online.mira import mira, online_mira
from smt.tuning.online.perceptron import perceptron
from smt.tuning.pool import Pool
from smt.tuning.runs.settings import parse_settings
from smt.tuning.simplex import simplex
from smt.tuning.weights import average

Optimiser = Callable[..., Iterator[Weights]]

METHODS: dict[str, Optimiser] = {
    "mert": mert,
    "simplex": simplex,
    "softmax": softmax,
    "pro": pro,
    "risk": risk,
    "mira": mira,
    "online-mira": online_mira,
    "perceptron": perceptron,
    "hinge": hinge,
    "cw": cw,
    "arow": arow,
}


class Stage(NamedTuple):
    """An optimiser with its settings. Only an online one has `online_epochs`."""

    name: str
    optimiser: Optimiser
    online_epochs: int | None = None


Method = tuple[Stage, ...]  # each stage starts where the one before it ended


def parse_method(text: str | Method, twins: Mapping[str, Optimiser] = {}) -> Method:
    """Read a method such as `mert:restarts=5+simplex`. `twins` stand in for optimisers by name.

    >>> [stage.name for stage in parse_method("mert:restarts=5,limit=1e+1+simplex")]
    ['mert', 'simplex']
    """
    if not isinstance(text, str):
        return text
    stages = []
    for part in re.split(r"\+(?!\d)", text):
        name, _, rest = part.strip().partition(":")
        if name not in METHODS:
            raise SmtError(f"There is no method {name!r}. Choose from {', '.join(METHODS)}.")
        function = METHODS[name]
        settings = parse_settings(name, function, rest)
        epochs = settings["epochs"] if "decode" in signature(function).parameters else None
        stages.append(Stage(name, partial(twins.get(name, function), **settings), epochs))
    return tuple(stages)


def optimise(
    pool: Pool,
    start: Weights,
    method: str | Method = "mert",
    seed: int = 0,
    held_out: Pool | None = None,
    runs: int = 1,
) -> dict[str, float]:
    """Return tuned weights for fixed lists. They never score lower than the start.

    With `held_out` lists, those judge instead which of the weights on the way are best. Several
    `runs` are averaged, which evens out the luck of a random method.

    >>> from smt.core import Candidate
    >>> good, bad = "a red wine , please".split(), "a wine red , please".split()
    >>> nbest = [Candidate(bad, {"tm": -1, "lm": -9}), Candidate(good, {"tm": -2, "lm": -5})]
    >>> pool = Pool.of([nbest], [[good]])
    >>> pool.score(optimise(pool, {"tm": 1.0, "lm": 0.1}))
    100.0
    """
    rng, results = np.random.default_rng(seed), []
    for _ in range(runs):
        weights = start
        for stage in parse_method(method):
            weights = best_of(stage.optimiser(pool, weights, rng), weights, held_out or pool)
        results.append(weights)
    return best_of([average(results) if runs > 1 else weights], start, held_out or pool)


def best_of(path: Iterable[Weights], start: Weights, judge: Pool) -> dict[str, float]:
    """Return the weights that do best on the judge's lists; the start, unless some beat it."""
    best, highest = start, judge.gain_at(judge.vector(start))
    for weights in path:
        gain = judge.gain_at(judge.vector(weights))
        if gain > highest:
            best, highest = weights, gain
    return {**start, **best}  # a feature that no candidate has keeps its weight
