"""The twin of `count_phrases` and `sight`, for a shard that has all boxes of its source phrases."""

import numpy as np

from smt.engine.arrays import Array, Ragged, offsets_of
from smt.engine.numbering import Numbering, firsts
from smt.engine.phrases.boxes import BOX, commonest
from smt.engine.phrases.corpus import FlatCorpus
from smt.engine.phrases.shards import phrase_hashes
from smt.phrases.reordering.orientations import ORIENTATIONS, SMOOTHING

# Where a pair has its usual links, and which those are.
PLACE = [(name, BOX[name]) for name in BOX.names or () if name not in ("previous", "following")]
# Of a phrase: how often it was seen, and with how many partners once, twice, and more often.
MARGIN = np.dtype([("count", np.int32), ("partners", np.int32, 3)])
PAIR = np.dtype([*PLACE, ("orientations", np.int32), ("count", np.int32), ("source", MARGIN)])


class Orientations:
    """Mirrors `log_probabilities`. Few distributions differ, so a pair holds just a number."""

    def __init__(self, model: str | None) -> None:
        self.kinds = len(ORIENTATIONS[model]) if model else 0
        self.numbering = Numbering()
        self.distributions = [np.zeros((0, 2 * self.kinds), np.float32)]

    def numbers(self, boxes: Array, groups: Ragged) -> Array:
        """Return the number of the distribution of each group of boxes."""
        kinds, known = self.kinds, self.numbering.count
        if not kinds:
            self.distributions = [np.zeros((1, 0), np.float32)]
            return np.zeros(groups.size, np.int32)
        # A sum of one random number for each sighting is a hash of the counts.
        randoms = np.add.outer(*np.random.default_rng(0).integers(1 << 62, size=(2, kinds))).ravel()
        sightings = (boxes["previous"] * kinds + boxes["following"])[groups.values]
        numbers = self.numbering.add(np.add.reduceat(randoms[sightings], groups.offsets[:-1]))
        new = np.flatnonzero(numbers >= known)
        seen = Ragged(sightings, groups.offsets).take(new[firsts(numbers[new] - known)])
        joint = np.bincount(seen.owners() * kinds**2 + seen.values, minlength=seen.size * kinds**2)
        joint = joint.reshape(-1, kinds, kinds)
        counts = np.hstack([joint.sum(axis=2), joint.sum(axis=1)]) + SMOOTHING
        totals = seen.lengths()[:, None] + SMOOTHING * kinds
        self.distributions.append(np.log(counts / totals).astype(np.float32))
        return numbers


def count_pairs(corpus: FlatCorpus, boxes: Array, orientations: Orientations) -> Array:
    """Return a `PAIR` for each different phrase pair among the boxes."""
    sources = phrase_hashes(corpus.source.values, boxes, "source")
    targets = phrase_hashes(corpus.target.values, boxes, "target")
    sources = Numbering(len(boxes)).add(sources).astype(np.int64)
    numbers = Numbering(len(boxes)).add(sources << 32 | Numbering(len(boxes)).add(targets))
    counts = np.bincount(numbers)
    groups = Ragged(np.argsort(numbers).astype(np.int32), offsets_of(counts))
    usual = np.empty(groups.size, np.int32)
    commonest(boxes, groups, usual, np.empty((counts.max(), 2), np.int64))
    pairs = np.empty(groups.size, PAIR)
    for name, _ in PLACE:
        pairs[name] = boxes[name][usual]
    pairs["count"], pairs["source"] = counts, margins(sources[usual], counts)
    pairs["orientations"] = orientations.numbers(boxes, groups)
    return pairs


def margins(phrases: Array, counts: Array) -> Array:
    """Mirror `SideTotals`. Given the number of each pair's phrase, return its `MARGIN`."""
    found = np.empty(phrases.max() + 1, MARGIN)
    found["count"] = np.bincount(phrases, counts)
    classes = 3 * phrases + np.minimum(counts, 3) - 1
    found["partners"] = np.bincount(classes, minlength=3 * len(found)).reshape(-1, 3)
    return found.take(phrases)
