"""The twin of `candidate_of`: the words and features of paths through a search graph.

The search keeps scores only. Features are added up here, for the few paths that are asked for.
Their columns are the option's own, each language model's, distortion, and the orientations.
"""

from typing import NamedTuple

import numpy as np

from smt.engine.arrays import Array, Ragged, offsets_of
from smt.engine.compiler import kernel
from smt.engine.decoding.layout import Graph, Scorer
from smt.engine.decoding.lookup import Lookup
from smt.engine.decoding.scoring import end_score, score_option


class Derivations(NamedTuple):
    """Some paths. `rows` lists each one's options as rows of the `Lookup`; `spans` lies beside."""

    features: Array
    scores: Array
    rows: Ragged
    spans: Array


def derivations(graph: Graph, paths: Ragged, scorer: Scorer, lookup: Lookup) -> Derivations:
    columns = len(lookup.names) + len(scorer.lm_weights) + 1 + 2 * scorer.kinds
    rows = Ragged(np.empty(len(paths.values), np.int64), np.zeros(paths.size + 1, np.int64))
    spans = np.empty((len(paths.values), 2), np.int16)
    out = Derivations(np.zeros((paths.size, columns)), np.zeros(paths.size), rows, spans)
    add_features(graph, paths, scorer, lookup.features, lookup.orientations, out)
    used = rows.offsets[-1]
    return out._replace(rows=Ragged(rows.values[:used], rows.offsets), spans=spans[:used])


@kernel
def add_features(
    graph: Graph, paths: Ragged, scorer: Scorer, own: Array, turns: Array, out: Derivations
) -> None:
    first_lm, kinds, used = own.shape[1], scorer.kinds, 0
    distortion = first_lm + len(scorer.lm_weights)
    for p in range(len(out.scores)):
        features = out.features[p]
        for n in range(paths.offsets[p], paths.offsets[p + 1]):
            arc = graph.arcs[paths.values[n]]
            out.scores[p] += arc.score
            if arc.option < 0:
                for k in range(len(scorer.lm_weights)):
                    features[first_lm + k] += end_score(scorer, k, graph.histories[arc.tail, k] + 0)
                continue
            option, tail = scorer.options[arc.option], graph.nodes[arc.tail]
            end = graph.nodes[arc.head].end
            start = end - option.words_covered
            for m in range(first_lm):
                features[m] += own[option.row, m]
            for k in range(len(scorer.lm_weights)):
                history = graph.histories[arc.tail, k]
                features[first_lm + k] += score_option(scorer, k, history, option)[0]
            features[distortion] -= abs(start - tail.end)
            if kinds:
                previous, following = arc.previous, kinds + arc.following
                features[distortion + 1 + previous] += turns[option.orientations, previous]
                features[distortion + 1 + following] += turns[tail.orientations, following]
            out.rows.values[used], out.spans[used, 0], out.spans[used, 1] = option.row, start, end
            used += 1
        out.rows.offsets[p + 1] = used


def spell_out(found: Derivations, lookup: Lookup) -> tuple[Ragged, Ragged, Ragged]:
    """Return the words, segments and links of derivations, as `FlatLists` holds them."""
    rows = found.rows
    alignment_ids = lookup.alignment_ids[rows.values]
    word_offsets = offsets_of(lookup.target_lengths[rows.values])[rows.offsets]
    link_offsets = offsets_of(lookup.alignments.lengths()[alignment_ids])[rows.offsets]
    words = Ragged(np.empty(word_offsets[-1], np.int32), word_offsets)
    segments = Ragged(np.empty((len(rows.values), 4), np.int16), rows.offsets)
    links = Ragged(np.empty((link_offsets[-1], 2), np.int16), link_offsets)
    parts = lookup.targets, lookup.alignments, alignment_ids
    concatenate(rows, found.spans, parts, words.values, segments.values, links.values)
    return words, segments, links


@kernel
def concatenate(
    rows: Ragged, spans: Array, parts: tuple, words: Array, segments: Array, links: Array
) -> None:
    targets, alignments, alignment_ids = parts
    written = linked = 0
    for p in range(len(rows.offsets) - 1):
        first = written
        for n in range(rows.offsets[p], rows.offsets[p + 1]):
            row, alignment, start, low = (
                rows.values[n],
                alignment_ids[n],
                spans[n, 0],
                written - first,
            )
            for w in range(targets.offsets[row], targets.offsets[row + 1]):
                words[written], written = targets.values[w], written + 1
            for k in range(alignments.offsets[alignment], alignments.offsets[alignment + 1]):
                links[linked, 0] = start + alignments.values[k, 0]
                links[linked, 1], linked = low + alignments.values[k, 1], linked + 1
            segments[n, 0], segments[n, 1] = start, spans[n, 1]
            segments[n, 2], segments[n, 3] = low, written - first
