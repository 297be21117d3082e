"""Tuning on an n-best file, with either engine."""

import logging
from collections.abc import Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from smt.core import Candidate, InputError, SmtError, Weights
from smt.corpus.formats.nbest import one_per_list, read_nbest
from smt.corpus.parallel import read_references
from smt.engine.lists import FlatLists
from smt.engine.tuning.methods import method_for
from smt.metrics import BLEU, metric_named
from smt.metrics.metric import References
from smt.tuning import Pool, optimise, oracle_score
from smt.tuning.weights import implied_weights

log = logging.getLogger(__name__)


class ListFiles(NamedTuple):
    nbest: Path
    references: Sequence[Path]
    encoding: str | None = None


class Lists(NamedTuple):
    candidates: list[Candidate]  # one for each row of the pool
    references: Sequence[References]
    pool: Pool

    def bleu(self, weights: Weights) -> float:
        """Return the BLEU of these weights' choices, whatever the pool's metric."""
        rows = self.pool.winners(self.pool.model_scores(self.pool.vector(weights)))
        return BLEU.corpus_score([self.candidates[row].words for row in rows], self.references)


def tune_files(
    files: ListFiles,
    held_out: ListFiles | None,
    start: Weights | None,
    method: str,
    metric: str,
    runs: int,
    seed: int,
    engine: str,
    executor: Executor,
) -> dict[str, Any]:
    """Return the tuned weights, BLEU before and after, and the metric's own scores."""
    stages = method_for(method, engine, executor)
    lists = read_lists(files, metric, engine)
    pool, judge = lists.pool, read_lists(held_out, metric, engine).pool if held_out else None
    if judge and not set(judge.names + judge.sparse_names) & set(pool.names + pool.sparse_names):
        raise SmtError("The held-out lists have other features. Decode both sets with one model.")
    if start is None:
        start = implied_weights(pool, np.array([c.score for c in lists.candidates]))
    check_start(pool, start)
    weights = optimise(pool, start, stages, seed, judge, runs)
    before, after, oracle = pool.score(start), pool.score(weights), oracle_score(pool)
    name = pool.metric.name.upper()
    log.info(
        "%s candidates for %s sentences; oracle %s %.2f.",
        f"{len(pool):,}",
        f"{pool.sentences:,}",
        name,
        oracle,
    )
    if weights == start:
        log.warning("Tuning gained nothing, so the starting weights stay. Try another --method.")
    if pool.metric != BLEU:
        log.info("%s on the dev set: %.2f before, %.2f after.", name, before, after)
    if judge:
        log.info(
            "%s held out: %.2f before, %.2f after.", name, judge.score(start), judge.score(weights)
        )
    return {
        "weights": weights,
        "bleu": lists.bleu(weights),
        "start_bleu": lists.bleu(start),
        "metric": pool.metric.name,
        "score": after,
        "start_score": before,
        "oracle_score": oracle,
    }


def read_lists(files: ListFiles, metric_name: str, engine: str) -> Lists:
    references = read_references(files.references, files.encoding)
    metric = metric_named(metric_name, references)
    lists = read_nbest(files.nbest, files.encoding)
    references = one_per_list(references, files.references[0], len(lists), empty=[()])
    if not any(map(any, references)):
        remedy = "Give a reference translation on each line."
        raise InputError(files.references[0], None, "There are no words to tune for.", remedy)
    if engine == "fast":
        from smt.engine.tuning.pools import pool_of

        pool = pool_of(FlatLists.of(lists), references, metric)
    else:
        pool = Pool.of(lists, references, metric)
    if not pool.names + pool.sparse_names:
        remedy = "Write them in the third field, as lm= -4.5."
        raise InputError(files.nbest, None, "These candidates have no features.", remedy)
    return Lists([candidate for nbest in lists for candidate in nbest], references, pool)


def check_start(pool: Pool, start: Weights) -> None:
    """Refuse weights that rank nothing, and point out names that may be misspelt."""
    if not pool.vector(start).any():
        raise SmtError(
            f"The starting weights are 0 for all features of the lists ({', '.join(pool.names)}). "
            "Check their names, or leave out --init."
        )
    if strangers := [name for name in start if ":" not in name and name not in pool.names]:
        log.info(
            "No candidate has these features, so they stay as given: %s.", ", ".join(strangers)
        )
    if missing := [name for name in pool.names if name not in start]:
        log.info(
            "These features have no starting weight, so they start at 0: %s.", ", ".join(missing)
        )
