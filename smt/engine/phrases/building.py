"""The twin of `smt.phrases.build_table`, in shards of bounded size that wait on disk.

1. Boxes are dealt into shards by their source phrase.
2. Each shard counts its pairs and its source phrases, and deals the pairs out by target phrase.
3. Each of those shards counts its target phrases, prunes its pairs, and scores the rest.

Only the corpus, one shard and the pruned table are ever in memory.
"""

import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor

import numpy as np

from smt import phrases
from smt.core import AlignedPair
from smt.core.parallel import INLINE
from smt.engine.arrays import Array, Ragged, offsets_of, ranges
from smt.engine.numbering import Numbering, firsts
from smt.engine.phrases.boxes import BOX, find_boxes
from smt.engine.phrases.columns import COLUMNS, Pairs, Totals, significance
from smt.engine.phrases.corpus import FlatCorpus
from smt.engine.phrases.counting import PAIR, PLACE, Orientations, count_pairs, margins
from smt.engine.phrases.shards import Shards, phrase_hashes
from smt.engine.phrases.table import FlatTable
from smt.engine.phrases.tree import build_tree
from smt.phrases import TableSettings
from smt.phrases.features import FEATURES

PAIRS_AT_ONCE = 1 << 18  # about the size of a shard
MOST_SHARDS = 1 << 12
ROW = np.dtype([*PLACE, ("orientations", np.int32)])


def build_table(
    corpus: Sequence[AlignedPair] | FlatCorpus,
    settings: TableSettings = TableSettings(),
    executor: Executor = INLINE,
) -> FlatTable:
    """Extract, count and score. A feature with no twin hands the work to the readable code."""
    flat = corpus if isinstance(corpus, FlatCorpus) else FlatCorpus.of(corpus)
    if missing := [name for name in settings.features if FEATURES[name] not in COLUMNS]:
        logging.getLogger(__name__).info(
            "%s has no compiled twin, so the readable code builds the table.", missing[0]
        )
        entries = phrases.build_table(readable(flat), settings)
        return FlatTable.of(entries, settings.features, settings.reordering)

    count = min(1 + settings.max_length * len(flat.source.values) // PAIRS_AT_ONCE, MOST_SHARDS)
    by_source, by_target = Shards(count, BOX), Shards(count, PAIR)
    for boxes in find_boxes(flat, settings, executor):
        by_source.add(boxes, phrase_hashes(flat.source.values, boxes, "source"))
    orientations, totals = Orientations(settings.reordering), Totals(flat)
    for boxes in by_source:
        pairs = count_pairs(flat, boxes, orientations)
        totals.add(pairs["count"])
        by_target.add(pairs, phrase_hashes(flat.target.values, pairs, "target"))

    # Room for every pair. What pruning leaves unwritten takes up no memory.
    rows = np.empty(totals.different_pairs, ROW)
    features, size = np.empty((len(rows), len(settings.features)), np.float32), 0
    for kept in pruned(flat, by_target, totals, settings):
        own, size = slice(size, size + len(kept.count)), size + len(kept.count)
        rows[own] = kept.box[list(ROW.names or ())]
        for column, name in enumerate(settings.features):
            features[own, column] = COLUMNS[FEATURES[name]](kept)
    del totals
    distributions = np.concatenate(orientations.distributions)
    return in_order(flat, rows[:size], features[:size], distributions, settings)


def readable(corpus: FlatCorpus) -> list[AlignedPair]:
    return list(map(AlignedPair, *corpus.sentences(), map(frozenset, corpus.links.tuples())))


def pruned(
    corpus: FlatCorpus, by_target: Shards, totals: Totals, settings: TableSettings
) -> Iterator[Pairs]:
    """Yield the pairs of each shard that the table keeps."""
    for shard in by_target:
        targets = Numbering(len(shard)).add(phrase_hashes(corpus.target.values, shard, "target"))
        pairs = Pairs(shard, margins(targets, shard["count"]), totals)
        if settings.max_single_length:
            is_short = shard["source_length"] <= settings.max_single_length
            pairs = pairs.where(is_short | (pairs.count > 1))
        if (threshold := settings.significance_threshold(totals.count)) > 0:
            pairs = pairs.where(significance(pairs) >= threshold)
        yield pairs


def in_order(
    corpus: FlatCorpus, rows: Array, features: Array, orientations: Array, settings: TableSettings
) -> FlatTable:
    """Build the trees of the phrases, and sort the rows by them."""
    (source_tree, sources), (target_tree, targets) = (
        build_tree(text.values, rows[f"{side}_start"], rows[f"{side}_length"])
        for side, text in (("source", corpus.source), ("target", corpus.target))
    )
    order = np.argsort(sources.astype(np.int64) << 32 | targets)
    for column in features.T:
        column[:] = column[order]
    alignment_ids = Numbering().add(rows["alignment"])
    return FlatTable(
        corpus.source_words,
        corpus.target_words,
        list(settings.features),
        settings.reordering,
        source_tree,
        target_tree,
        offsets_of(np.bincount(sources, minlength=len(source_tree))),
        targets[order],
        features,
        alignment_ids[order],
        *links_inside(corpus, rows[firsts(alignment_ids)]),
        rows["orientations"][order],
        orientations,
    )


def links_inside(corpus: FlatCorpus, boxes: Array) -> Ragged:
    """Return the links of each box, counted from its corner."""
    source, target = corpus.link_positions()
    bounds = boxes["source_start"], boxes["source_start"] + boxes["source_length"]
    inside = ranges(*(np.searchsorted(source, bound) for bound in bounds))
    owner = boxes[inside.owners()]
    j = source[inside.values] - owner["source_start"]
    i = target[inside.values] - owner["target_start"]
    return Ragged(np.stack([j, i], axis=1).astype(np.int16), inside.offsets)
