"""A whole tuning run: the merging loop for each stage of a method, which can be taken up again."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Self

import numpy as np

from smt.core import Weights
from smt.metrics import BLEU, Metric
from smt.tuning import merging
from smt.tuning.pool import Array, Decode, Pool
from smt.tuning.runs.methods import Method, Stage, best_of, parse_method
from smt.tuning.runs.trust import TrustRegion


@dataclass(frozen=True)
class Iteration:
    """One decoding of the dev set. Number 0 is that with the starting weights."""

    number: int
    method: str  # the name of the stage
    round: int  # counts from 0 within the stage
    weights: Weights
    lists: Pool  # what the decoder returned this time
    candidates: int  # how many the merged lists hold
    score: float  # of the decoder's translations of the dev set, or of the held-out set
    best_weights: Weights  # so far: the last iteration's are the result of the run
    best_score: float

    def arrays(self) -> dict[str, Array]:
        """Return the iteration in a form that `np.savez` stores without pickling."""
        lists = self.lists
        facts = {**vars(self), "lists": [lists.names, lists.sparse_names]}
        arrays = {name: getattr(lists, name) for name in ("features", "statistics", "offsets")}
        if lists.sparse is not None:
            arrays |= {name: getattr(lists.sparse, name) for name in ("data", "indices", "indptr")}
        return {"facts": np.frombuffer(json.dumps(facts).encode(), np.uint8), **arrays}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], metric: Metric = BLEU) -> Self:
        """Undo `arrays`."""
        facts = json.loads(arrays["facts"].tobytes())
        names, sparse_names = map(tuple, facts.pop("lists"))
        dense, sparse = (arrays["features"], arrays["statistics"], arrays["offsets"]), None
        if sparse_names:
            from scipy.sparse import csr_array

            layout = (arrays["data"], arrays["indices"], arrays["indptr"])
            sparse = csr_array(layout, (len(dense[0]), len(sparse_names)))
        return cls(lists=Pool(names, *dense, metric, sparse_names, sparse), **facts)


def tune(
    decode: Decode,
    start: Weights,
    method: str | Method = "mert",
    iterations: int = 10,
    seed: int = 0,
    held_out: Callable[[Weights], Pool] | None = None,
    done: Iterable[Iteration] = (),
) -> Iterator[Iteration]:
    """Yield every decoding of the dev set: at most `iterations` after the first, for each stage.

    Scores on merged lists flatter the weights, so the best are those that the decoder itself does
    best with: on the dev set, or on the sentences that `held_out` decodes. Each step
    stays within a trust region around them. It is taken even if the lists show no gain from it,
    since the lists that it brings may.

    To take up an interrupted run, pass its iterations as `done`. They are yielded again, with no
    decoding or optimising, and the rest is what it would have been.
    """
    record = iter(done)
    recorded, number = next(record, None), 0
    best_weights, best_score = dict(start), 0.0

    def decode_all(weights: Weights) -> Pool:
        return recorded.lists if recorded else decode(weights)

    def improve_by(stage: Stage, region: TrustRegion, pool: Pool, weights: Weights) -> Weights:
        if recorded:
            return recorded.weights if recorded.round else weights
        rng = np.random.default_rng([seed, number])
        if stage.online_epochs:  # an iteration is one epoch
            path = stage.optimiser(pool, weights, rng, decode)
            proposal = next(path)
        else:
            path = stage.optimiser(pool, weights, rng)
            proposal = best_of(path, next(path, weights), pool)
        return region.bounded({**weights, **proposal}, pool)

    for stage in parse_method(method):
        region = TrustRegion(best_weights)
        rounds = merging.merging_loop(decode_all, partial(improve_by, stage, region), best_weights)
        limit = min(iterations, stage.online_epochs or iterations)
        for turn, (weights, lists, candidates) in enumerate(islice(rounds, 1 + limit)):
            if recorded:
                score = recorded.score
            else:
                judged = held_out(weights) if held_out else lists
                score = judged.score_of(judged.offsets[:-1])
            sign = 1 if lists.metric.higher_is_better else -1
            is_best = number == 0 or sign * score > sign * best_score
            if is_best:
                best_weights, best_score = dict(weights), score
            if turn:
                region.learn(weights, lists, is_best)
            yield Iteration(
                number,
                stage.name,
                turn,
                weights,
                lists,
                candidates,
                score,
                best_weights,
                best_score,
            )
            recorded, number = next(record, None), number + 1
