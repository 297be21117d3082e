"""The twins of `smt.phrases.features`: each computes a feature for many pairs at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from smt.engine.arrays import Array
from smt.engine.phrases.corpus import FlatCorpus
from smt.phrases import features
from smt.phrases.refinements.significance import fisher_significance
from smt.phrases.statistics import discounts


@dataclass(frozen=True)
class Side:
    """The twin of `SideTotals`, indexed by tree node; and running sums of lexical weights."""

    count: Array
    partners: Array
    discounted: Array
    lexical: Array  # lexical[b] − lexical[a] is the log lexical weight of corpus positions a to b


class Totals:
    """The twin of `statistics.Totals`."""

    def __init__(self, corpus: FlatCorpus, sources: Array, targets: Array, counts: Array) -> None:
        self.count, self.different_pairs = int(counts.sum()), len(counts)
        seen = np.bincount(np.minimum(counts, 5), minlength=6).tolist()
        self.discounts = np.array(discounts(*seen[1:5]))
        discount = self.discount(counts)
        self.source, self.target = (
            Side(
                np.bincount(nodes, counts).astype(np.int32),
                np.bincount(nodes).astype(np.int32),
                np.bincount(nodes, discount),
                lexical,
            )
            for nodes, lexical in zip((sources, targets), lexical_sums(corpus), strict=True)
        )

    def discount(self, counts: Array) -> Array:
        return self.discounts[np.minimum(counts, 3) - 1]


@dataclass(frozen=True)
class Pairs:
    """The twin of `PhrasePair`, an element per pair. `box` is where it has its usual links."""

    source: Array
    target: Array
    count: Array
    box: Array
    totals: Totals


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


def lexical(side: Side, starts: Array, lengths: Array) -> Array:
    return side.lexical[starts + lengths] - side.lexical[starts]


def significance(pairs: Pairs) -> Array:
    """Mirror `pair_significance`, by calling it once for each different set of counts."""
    totals = pairs.totals
    source, target = totals.source.count[pairs.source], totals.target.count[pairs.target]
    margins, margin = np.unique(source.astype(np.int64) << 32 | target, return_inverse=True)
    cases, case = np.unique(margin << 32 | pairs.count, return_inverse=True)
    columns = cases & 0xFFFFFFFF, margins[cases >> 32] >> 32, margins[cases >> 32] & 0xFFFFFFFF
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return np.array([fisher_significance(*row, totals.count) for row in rows])[case]


def kneser_ney(pairs: Pairs, given: Array, givens: Side, predicted: Array, others: Side) -> Array:
    share = others.partners[predicted] / pairs.totals.different_pairs
    count = pairs.count - pairs.totals.discount(pairs.count) + givens.discounted[given] * share
    return np.log(count / givens.count[given])


# Keyed by the readable function, so a feature that a student redefines has no twin.
COLUMNS: dict[features.Feature, Callable[[Pairs], Array | float]] = {
    features.phrase_direct: lambda p: np.log(p.count / p.totals.source.count[p.source]),
    features.phrase_inverse: lambda p: np.log(p.count / p.totals.target.count[p.target]),
    features.lexical_direct: lambda p: lexical(
        p.totals.target, p.box["target_start"], p.box["target_length"]
    ),
    features.lexical_inverse: lambda p: lexical(
        p.totals.source, p.box["source_start"], p.box["source_length"]
    ),
    features.word_penalty: lambda p: -p.box["target_length"],
    features.phrase_penalty: lambda p: 1.0,
    features.count_above_1: lambda p: p.count > 1,
    features.count_above_2: lambda p: p.count > 2,
    features.count_above_5: lambda p: p.count > 5,
    features.length_ratio: lambda p: -abs(np.log(p.box["source_length"] / p.box["target_length"])),
    features.pair_count: lambda p: p.count,
    features.source_count: lambda p: p.totals.source.count[p.source],
    features.target_count: lambda p: p.totals.target.count[p.target],
    features.significance: lambda p: np.log1p(significance(p)),
    features.smoothed_direct: lambda p: kneser_ney(
        p, p.source, p.totals.source, p.target, p.totals.target
    ),
    features.smoothed_inverse: lambda p: kneser_ney(
        p, p.target, p.totals.target, p.source, p.totals.source
    ),
}
