"""The twins of `smt.phrases.features`: each computes a feature for many pairs at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from smt.engine.arrays import Array
from smt.engine.phrases.corpus import FlatCorpus
from smt.phrases import features
from smt.phrases.refinements.significance import fisher_significance
from smt.phrases.statistics import discounts


class Totals:
    """The twin of `statistics.Totals`, but for the phrases' own totals, which each pair carries.

    `lexical[side][b] − lexical[side][a]` is the log lexical weight of corpus positions a to b.
    """

    def __init__(self, corpus: FlatCorpus) -> None:
        self.lexical = dict(zip(("source", "target"), lexical_sums(corpus), strict=True))
        self.count = self.different_pairs = 0
        self.seen = np.zeros(6, np.int64)  # how many pairs have each count

    def add(self, counts: Array) -> None:
        self.count += int(counts.sum())
        self.different_pairs += len(counts)
        self.seen += np.bincount(np.minimum(counts, 5), minlength=6)

    @cached_property
    def discounts(self) -> Array:
        return np.array(discounts(*self.seen[1:5].tolist()))


@dataclass(frozen=True)
class Pairs:
    """The twin of `PhrasePair`, an element per pair. `counting.py` has the two kinds of record."""

    box: Array  # PAIR
    target: Array  # MARGIN
    totals: Totals

    @property
    def count(self) -> Array:
        return self.box["count"]

    @property
    def source(self) -> Array:
        return self.box["source"]

    def where(self, kept: Array) -> "Pairs":
        return Pairs(self.box.compress(kept), self.target.compress(kept), self.totals)


def lexical_sums(corpus: FlatCorpus) -> tuple[Array, Array]:
    """Mirror `word_table` and `lexical_weight`, for the source side and for the target side.

    All links of a word lie inside any consistent box around it, so the word's factor is the same
    in each of them, and a phrase's weight is a difference of running sums.
    """
    texts, ends = (corpus.source.values, corpus.target.values), corpus.link_positions()
    pair = texts[0][ends[0]].astype(np.int64) << 32 | texts[1][ends[1]]
    _, kind, counts = np.unique(pair, return_inverse=True, return_counts=True)
    fertility = [np.bincount(ends[side], minlength=len(texts[side])) for side in (0, 1)]
    sums = []
    for side, other in (0, 1), (1, 0):
        text, given = texts[side], texts[other]
        given_total = np.bincount(given, np.maximum(fertility[other], 1))  # with links to NULL
        shares = counts[kind] / given_total[given[ends[other]]] / fertility[side][ends[side]]
        factors = np.bincount(ends[side], shares, minlength=len(text)).astype(np.float64)
        alone = text[fertility[side] == 0]
        factors[fertility[side] == 0] = np.bincount(alone)[alone] / max(len(alone), 1)
        sums.append(np.concatenate([[0.0], np.cumsum(np.log(factors))]))
    return sums[0], sums[1]


def lexical(pairs: Pairs, side: str) -> Array:
    sums, starts = pairs.totals.lexical[side], pairs.box[f"{side}_start"]
    return sums[starts + pairs.box[f"{side}_length"]] - sums[starts]


def significance(pairs: Pairs) -> Array:
    """Mirror `pair_significance`, by calling it once for each different set of counts."""
    totals, source, target = pairs.totals, pairs.source["count"], pairs.target["count"]
    margins, margin = np.unique(source.astype(np.int64) << 32 | target, return_inverse=True)
    cases, case = np.unique(margin << 32 | pairs.count, return_inverse=True)
    columns = cases & 0xFFFFFFFF, margins[cases >> 32] >> 32, margins[cases >> 32] & 0xFFFFFFFF
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return np.array([fisher_significance(*row, totals.count) for row in rows])[case]


def kneser_ney(pairs: Pairs, given: Array, predicted: Array) -> Array:
    taken = pairs.totals.discounts
    share = predicted["partners"].sum(axis=1) / pairs.totals.different_pairs
    discounted = (given["partners"] * taken).sum(axis=1)
    count = pairs.count - taken[np.minimum(pairs.count, 3) - 1] + discounted * share
    return np.log(count / given["count"])


# Keyed by the readable function, so a feature that a student redefines has no twin.
COLUMNS: dict[features.Feature, Callable[[Pairs], Array | float]] = {
    features.phrase_direct: lambda p: np.log(p.count / p.source["count"]),
    features.phrase_inverse: lambda p: np.log(p.count / p.target["count"]),
    features.lexical_direct: lambda p: lexical(p, "target"),
    features.lexical_inverse: lambda p: lexical(p, "source"),
    features.word_penalty: lambda p: -p.box["target_length"],
    features.phrase_penalty: lambda p: 1.0,
    features.count_above_1: lambda p: p.count > 1,
    features.count_above_2: lambda p: p.count > 2,
    features.count_above_5: lambda p: p.count > 5,
    features.length_ratio: lambda p: -abs(np.log(p.box["source_length"] / p.box["target_length"])),
    features.pair_count: lambda p: p.count,
    features.source_count: lambda p: p.source["count"],
    features.target_count: lambda p: p.target["count"],
    features.significance: lambda p: np.log1p(significance(p)),
    features.smoothed_direct: lambda p: kneser_ney(p, p.source, p.target),
    features.smoothed_inverse: lambda p: kneser_ney(p, p.target, p.source),
}
