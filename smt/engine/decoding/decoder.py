"""The compiled decoder: sentences and weights in, n-best lists or search graphs out."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import chain

import numpy as np

from smt.core import SmtError, Tokens, Weights, as_sentence
from smt.core.parallel import INLINE, pieces
from smt.engine.arrays import Array, Ragged, join, offsets_of
from smt.engine.decoding.astar import best_paths
from smt.engine.decoding.candidates import Derivations, derivations, spell_out
from smt.engine.decoding.layout import WINDOW, Scorer
from smt.engine.decoding.lookup import Lookup
from smt.engine.decoding.options import best_options
from smt.engine.decoding.search import beam_search
from smt.engine.decoding.sparse import SparseFeatures
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.lm.table import RECORD
from smt.engine.phrases.table import FlatTable
from smt.phrases import Reordering
from smt.phrases.reordering.orientations import orientation_features
from smt.search import Arc, Beam, SearchGraph, Step

EFFORT = 10  # options tried for each place in the beam
SENTENCES_AT_ONCE = 16
USUAL_LMS = 4  # more work too, but compile the kernels anew


class Decoder:
    """Looks up the options of some sentences once, then decodes them under any weights."""

    def __init__(
        self,
        table: FlatTable,
        lms: Mapping[str, FlatLM],
        sentences: Sequence[Tokens],
        reordering: Reordering = Reordering(),
        beam: Beam = Beam(),
        options: int = 20,
        sparse: tuple[str, ...] = (),
    ) -> None:
        if not 0 <= reordering.limit <= WINDOW:
            raise SmtError(f"The distortion limit is {reordering.limit}. Choose 0 to {WINDOW}.")
        if reordering.model not in (None, table.reordering):
            raise SmtError(f"The table has no {reordering.model} reordering model. Train it anew.")
        self.lms, self.reordering, self.beam, self.options = dict(lms), reordering, beam, options
        self.lookup = Lookup(table, list(lms.values()), [as_sentence(s) for s in sentences])
        self.sparse = SparseFeatures(table, self.lookup, sparse) if sparse else None
        self.turn_names = orientation_features(reordering.model)
        self.names = (*self.lookup.names, *lms, "distortion", *self.turn_names)
        following = self.lookup.orientations[:, len(self.turn_names) // 2 : len(self.turn_names)]
        numbers: dict[bytes, int] = {}
        self.expects = np.array([numbers.setdefault(f.tobytes(), len(numbers)) for f in following])

    def decode(
        self,
        weights: Weights,
        n: int = 1,
        distinct: bool = True,
        indices: Sequence[int] | None = None,
        executor: Executor = INLINE,
    ) -> FlatLists:
        """Return the n best translations of each sentence, or of those at `indices`."""
        indices = range(len(self.lookup.sentence_offsets) - 1) if indices is None else indices
        if len(indices) == 0:
            return FlatLists.of([])
        scorer = self._scorer(weights, indices)
        work = partial(self._decode_piece, scorer, n, distinct)
        parts = executor.map(work, pieces(indices, SENTENCES_AT_ONCE))
        return self._lists(chain.from_iterable(parts))

    def graph(self, weights: Weights, index: int) -> SearchGraph:
        """Return the search graph of one sentence, in readable form."""
        scorer = self._scorer(weights, [index])
        graph = beam_search(self.lookup.phrases_of(index), scorer, self.beam, EFFORT)
        each_arc = Ragged(np.arange(len(graph.arcs)), np.arange(len(graph.arcs) + 1))
        [described] = self._lists([derivations(graph, each_arc, scorer, self.lookup)]).lists()
        arcs = []
        for (tail, head), one in zip(graph.arcs[["tail", "head"]].tolist(), described, strict=True):
            span = one.segments[0].source if one.segments else (0, 0)
            links = tuple((j - span[0], i) for j, i in one.links)
            arcs.append(Arc(tail, head, Step(one.words, one.score, one.features, span, links)))
        return SearchGraph(len(graph.nodes) - 1, arcs)

    def _scorer(self, weights: Weights, indices: Sequence[int]) -> Scorer:
        def vector(names: Sequence[str]) -> Array:
            return np.array([weights.get(name, 0.0) for name in names], np.float64)

        lookup, lm_weights = self.lookup, vector(list(self.lms))
        phrases = np.concatenate([lookup.phrases_of(index) for index in indices])
        options, first_option = best_options(
            lookup, phrases[phrases >= 0], vector(lookup.names), lm_weights, self.options
        )
        options["expects"] = self.expects[options["orientations"]]
        if self.sparse:
            options = self.sparse.rescore(options, first_option, weights)
        tables = tuple(lm.table for lm in self.lms.values())
        return Scorer(
            options,
            first_option,
            tables + (np.zeros(0, RECORD),) * (USUAL_LMS - len(tables)),
            lookup.lm_words,
            np.array([lm.start_state for lm in self.lms.values()], np.int32),
            lm_weights,
            lookup.orientations[:, : len(self.turn_names)] * vector(self.turn_names),
            len(self.turn_names) // 2,
            self.reordering.keeps_blocks,
            float(weights.get("distortion", 0.0)),
            self.reordering.limit,
        )

    def _decode_piece(
        self, scorer: Scorer, n: int, distinct: bool, indices: Sequence[int]
    ) -> list[Derivations]:
        found = []
        for index in indices:
            graph = beam_search(self.lookup.phrases_of(index), scorer, self.beam, EFFORT)
            paths = best_paths(graph, scorer.options, self.lookup.targets.values, n, distinct)
            found.append(derivations(graph, paths, scorer, self.lookup))
        return found

    def _lists(self, found: Iterable[Derivations]) -> FlatLists:
        features, scores, rows, spans = zip(*found, strict=True)
        every = Derivations(
            np.concatenate(features), np.concatenate(scores), join(rows), np.concatenate(spans)
        )
        del features, rows, spans
        words, segments, links = spell_out(every, self.lookup)
        names, columns = self.names, every.features
        if self.reordering == Reordering(limit=0):  # as in the monotone decoder: no distortion
            names, columns = names[:-1], np.ascontiguousarray(columns[:, :-1])
        return FlatLists(
            offsets_of([len(one) for one in scores]),
            self.lookup.vocabulary,
            words,
            names,
            columns,
            every.scores,
            segments,
            links,
            *(self.sparse.summed(every.rows) if self.sparse else ()),
        )
