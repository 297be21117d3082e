"""The n-best lists that all views of sheet 5 tune on."""

from typing import NamedTuple

from smt.core import AlignedPair, Candidate
from smt.demo.classroom import Classroom, once
from smt.tuning import Pool
from smt.tuning.pool import Array
from smt.tuning.weights import normalised, varying

SENTENCES = 140
LIST_SIZE = 20


class DevLists(NamedTuple):
    pairs: list[AlignedPair]
    candidates: list[Candidate]  # one for each row of the pool
    pool: Pool
    untuned: Array
    tuned: Array
    names: list[str]  # of the weights that make a difference


@once
def dev_lists(room: Classroom) -> DevLists:
    """Merge the lists of the untuned and of the tuned weights, as the tuning loop would have."""
    room.require_examples()
    pairs = room.examples[:SENTENCES]
    weights, runs = zip(*room.tuning_run(pairs, LIST_SIZE), strict=True)
    lists = [
        list({c.words: dense(c) for nbest in both for c in nbest}.values())
        for both in zip(*runs, strict=True)
    ]
    pool = Pool.of(lists, [[pair.target] for pair in pairs])
    names = [name for name, free in zip(pool.names, varying(pool), strict=True) if free]
    untuned, tuned = (normalised(pool.vector(each)) for each in weights)
    return DevLists(pairs, [c for nbest in lists for c in nbest], pool, untuned, tuned, names)


def dense(candidate: Candidate) -> Candidate:
    """MERT and simplex cannot take sparse features."""
    features = {name: value for name, value in candidate.features.items() if ":" not in name}
    return Candidate(candidate.words, features)
