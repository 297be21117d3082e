"""The twin of `smt.phrases.build_table`. It counts by sorting: equal pairs become neighbours."""

import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor

import numpy as np

from smt import phrases
from smt.core import AlignedPair
from smt.core.parallel import INLINE
from smt.engine.arrays import Array, Ragged, offsets_of, ranges, spell
from smt.engine.phrases.boxes import BOX, commonest, find_boxes
from smt.engine.phrases.columns import COLUMNS, Pairs, Totals, significance
from smt.engine.phrases.corpus import FlatCorpus
from smt.engine.phrases.table import FlatTable
from smt.engine.phrases.tree import build_tree
from smt.phrases import TableSettings
from smt.phrases.features import FEATURES
from smt.phrases.reordering.orientations import ORIENTATIONS, SMOOTHING

PLACE = ("source_start", "target_start", "source_length", "target_length")
PAIRS_AT_ONCE = 1 << 20  # bounds the memory of intermediate results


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

    boxes = find_boxes(flat, settings, executor)
    (source_tree, sources), (target_tree, targets) = (
        build_tree(text.values, boxes[f"{side}_start"], boxes[f"{side}_length"])
        for side, text in (("source", flat.source), ("target", flat.target))
    )
    groups = group(sources, targets)
    counts = groups.lengths().astype(np.int32)
    usual = np.empty(groups.size, np.int32)
    commonest(boxes, groups, usual, np.empty((counts.max(initial=0), 2), np.int64))
    orientation_ids, orientations = orientation_table(boxes, groups, settings.reordering)
    del groups
    # With a million sentence pairs each of these arrays has gigabytes, so none outstays its use.
    sources, targets, hashes = sources[usual], targets[usual], boxes["alignment"][usual]
    places = np.empty(len(usual), [(name, BOX[name]) for name in PLACE])
    for name in PLACE:
        places[name] = boxes[name][usual]
    del boxes, usual
    alignment_ids, alignments = alignment_table(flat, places, hashes)
    del hashes
    pairs = Pairs(sources, targets, counts, places, Totals(flat, sources, targets, counts))
    del places, sources, targets, counts

    if (threshold := settings.significance_threshold(pairs.totals.count)) > 0:
        keep = np.concatenate([significance(part) >= threshold for _, part in in_pieces(pairs)])
        pairs = some(pairs, keep)
        alignment_ids, orientation_ids = alignment_ids[keep], orientation_ids[keep]
    features = feature_table(pairs, settings.features)
    sources, targets = pairs.source, pairs.target
    del pairs
    return FlatTable(
        flat.source_words,
        flat.target_words,
        list(settings.features),
        settings.reordering,
        source_tree,
        target_tree,
        offsets_of(np.bincount(sources, minlength=len(source_tree))),
        targets,
        features,
        alignment_ids,
        *alignments,
        orientation_ids,
        orientations,
    )


def readable(corpus: FlatCorpus) -> list[AlignedPair]:
    sides = spell(corpus.source, corpus.source_words), spell(corpus.target, corpus.target_words)
    return list(map(AlignedPair, *sides, map(frozenset, corpus.links.tuples())))


def group(sources: Array, targets: Array) -> Ragged:
    """Return the numbers of each pair's boxes, with pairs in the order of the table's rows."""
    keys = sources.astype(np.int64) << 32 | targets
    order = np.argsort(keys).astype(np.int32)
    keys.sort()
    is_boundary = np.ones(len(keys) + 1, bool)
    is_boundary[1:-1] = keys[1:] != keys[:-1]
    return Ragged(order, np.flatnonzero(is_boundary))


def some(pairs: Pairs, rows: Array | slice) -> Pairs:
    columns = pairs.source, pairs.target, pairs.count, pairs.box
    source, target, count, box = (column[rows] for column in columns)
    return Pairs(source, target, count, box, pairs.totals)


def in_pieces(pairs: Pairs) -> Iterator[tuple[slice, Pairs]]:
    for start in range(0, len(pairs.count), PAIRS_AT_ONCE):
        rows = slice(start, start + PAIRS_AT_ONCE)
        yield rows, some(pairs, rows)


def feature_table(pairs: Pairs, names: Sequence[str]) -> Array:
    features = np.empty((len(pairs.count), len(names)), np.float32)
    for rows, part in in_pieces(pairs):
        for column, name in enumerate(names):
            features[rows, column] = COLUMNS[FEATURES[name]](part)
    return features


def number(hashes: Array) -> tuple[Array, Array]:
    """Number the different values. Return each element's number, and an element for each number."""
    ordered = np.sort(hashes)
    different = np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])
    del ordered
    numbers = np.searchsorted(different, hashes).astype(np.int32)
    examples = np.empty(len(different), np.int64)
    examples[numbers] = np.arange(len(numbers), dtype=np.int32)
    return numbers, examples


def alignment_table(corpus: FlatCorpus, boxes: Array, hashes: Array) -> tuple[Array, Ragged]:
    """Return the number of each box's inner alignment, and the links of each number."""
    numbers, examples = number(hashes)
    boxes = boxes[examples]
    source, target = corpus.link_positions()
    bounds = boxes["source_start"], boxes["source_start"] + boxes["source_length"]
    inside = ranges(*(np.searchsorted(source, bound) for bound in bounds))
    owner = boxes[inside.owners()]
    j, i = (
        source[inside.values] - owner["source_start"],
        target[inside.values] - owner["target_start"],
    )
    return numbers, Ragged(np.stack([j, i], axis=1).astype(np.int16), inside.offsets)


def orientation_table(boxes: Array, groups: Ragged, model: str | None) -> tuple[Array, Array]:
    """Mirror `log_probabilities`: the number of each pair's distribution, and the distributions."""
    kinds = len(ORIENTATIONS[model]) if model else 0
    if not kinds or not len(boxes):
        return np.zeros(groups.size, np.int32), np.zeros((1, 2 * kinds), np.float32)
    # A sum of one random number for each sighting is a hash of the counts.
    previous, following = np.random.default_rng(0).integers(1 << 62, size=(2, kinds))
    sightings = (boxes["previous"] * kinds + boxes["following"])[groups.values]
    randoms = np.add.outer(previous, following).ravel()
    hashes = np.empty(groups.size, np.int64)
    for start in range(0, groups.size, PAIRS_AT_ONCE):
        bounds = groups.offsets[start : start + PAIRS_AT_ONCE + 1]
        sums = np.add.reduceat(randoms[sightings[bounds[0] : bounds[-1]]], bounds[:-1] - bounds[0])
        hashes[start : start + len(sums)] = sums
    numbers, examples = number(hashes)
    seen = Ragged(sightings, groups.offsets).take(examples)
    joint = np.bincount(seen.owners() * kinds**2 + seen.values, minlength=seen.size * kinds**2)
    joint = joint.reshape(-1, kinds, kinds)
    counts = np.hstack([joint.sum(axis=2), joint.sum(axis=1)]) + SMOOTHING
    totals = seen.lengths()[:, None] + SMOOTHING * kinds
    return numbers, np.log(counts / totals).astype(np.float32)
