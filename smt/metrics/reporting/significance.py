"""Is a difference between two systems more than luck in the choice of test sentences?

Both tests work on per-sentence statistics, so they serve any metric. A system is an array of shape
(sentences, statistics), or (runs, sentences, statistics) if it was tuned several times; its score
is then the mean over the runs (Clark et al. 2011).
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from smt.core import SmtError
from smt.core.parallel import pieces
from smt.metrics.metric import Metric

Runs = NDArray[np.float64]
BATCH = 100  # trials drawn at a time, which bounds the memory


class Interval(NamedTuple):
    """A score on the test set as it is, and the middle 95% of its resampled values."""

    score: float
    low: float
    high: float


class Comparison(NamedTuple):
    a: Interval
    b: Interval
    difference: Interval  # b - a


def bootstrap_interval(
    metric: Metric, system: ArrayLike, samples: int = 1000, seed: int = 0
) -> Interval:
    """Return one system's score with its 95% interval."""
    return paired_bootstrap(metric, system, system, samples, seed).a


def paired_bootstrap(
    metric: Metric, a: ArrayLike, b: ArrayLike, samples: int = 1000, seed: int = 0
) -> Comparison:
    """Score both systems on test sets drawn from the real one with replacement (Koehn 2004).

    Both get the same sentences, so what makes a sample hard for both drops out of the difference.
    Each system's runs are drawn anew too, so the intervals include the luck of tuning.
    """
    systems = as_runs(a, b, samples)
    sentences = systems[0].shape[1]
    for_sentences, *for_runs = np.random.default_rng(seed).spawn(3)
    resampled = np.empty((2, samples))
    for batch in pieces(range(samples), BATCH):
        times = for_sentences.multinomial(sentences, [1 / sentences] * sentences, len(batch))
        for scores, runs, random in zip(resampled, systems, for_runs, strict=True):
            by_run = metric.score(times @ runs)
            drawn = random.integers(len(runs), size=by_run.shape)
            scores[batch] = np.take_along_axis(by_run, drawn, axis=0).mean(axis=0)
    score_a, score_b = (float(metric.score(runs.sum(axis=1)).mean()) for runs in systems)
    return Comparison(
        interval(score_a, resampled[0]),
        interval(score_b, resampled[1]),
        interval(score_b - score_a, resampled[1] - resampled[0]),
    )


def interval(score: float, resampled: NDArray[np.float64]) -> Interval:
    return Interval(score, *np.percentile(resampled, [2.5, 97.5]).tolist())


def approximate_randomisation(
    metric: Metric, a: ArrayLike, b: ArrayLike, trials: int = 10_000, seed: int = 0
) -> float:
    """Return the p-value of the difference, two-sided (Riezler and Maxwell 2005).

    If the systems were equally good, it would not matter which of them wrote which translation.
    So swap each sentence's translations on the toss of a coin, and see how often the scores then
    differ at least as much as they really do. A sentence is swapped in all runs or in none: runs
    of one system are much alike, and must not pass for more test sentences.

    >>> from smt.metrics import WER
    >>> approximate_randomisation(WER, [[1, 5], [2, 7]], [[1, 5], [2, 7]])
    1.0
    """
    runs_a, runs_b = as_runs(a, b, trials)
    pairs = np.arange(math.lcm(len(runs_a), len(runs_b)))  # each run takes part equally often
    runs_a, runs_b = runs_a[pairs % len(runs_a)], runs_b[pairs % len(runs_b)]
    sum_a, sum_b = runs_a.sum(axis=1, keepdims=True), runs_b.sum(axis=1, keepdims=True)
    exchange = runs_b - runs_a

    def gap(swapped: NDArray[np.int64]) -> NDArray[np.float64]:
        moved = swapped @ exchange
        return np.abs((metric.score(sum_a + moved) - metric.score(sum_b - moved)).mean(axis=0))

    sentences = exchange.shape[1]
    observed = gap(np.zeros((1, sentences), np.int64))[0] - 1e-9  # a tie counts, however rounded
    random = np.random.default_rng(seed)
    as_large = sum(
        int(np.count_nonzero(gap(random.integers(2, size=(len(batch), sentences))) >= observed))
        for batch in pieces(range(trials), BATCH)
    )
    return (as_large + 1) / (trials + 1)


def as_runs(a: ArrayLike, b: ArrayLike, trials: int) -> tuple[Runs, Runs]:
    """Return both systems as (runs, sentences, statistics), if they can be compared."""
    runs_a, runs_b = np.array(a, np.float64, ndmin=3), np.array(b, np.float64, ndmin=3)
    if runs_a.shape[1:] != runs_b.shape[1:] or 0 in (runs_a.size, runs_b.size):
        raise SmtError(
            f"Statistics of the shapes {np.shape(a)} and {np.shape(b)} cannot be compared. "
            "Score both systems on the same sentences with the same metric."
        )
    if trials < 1:
        raise SmtError(f"A test cannot make {trials} trials. Choose 1 or more.")
    return runs_a, runs_b
