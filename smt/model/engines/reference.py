"""The engine that runs the sheets' own code. It never imports Numba."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from smt.core import Sentence, Tokens, Weights
from smt.core.parallel import INLINE
from smt.engine.arrays import Ragged, ragged_links
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.lexicon import WordTable
from smt.lm import NgramModel, train_class_model, word_classes
from smt.lm.pruning import without_single_contexts
from smt.model.engines import Decode, Sentences, Workers
from smt.model.engines.pieces import decoder_in_pieces
from smt.model.first_pass import System
from smt.model.sentences import AlignedText
from smt.model.steps import step
from smt.phrases import PhraseTable, TableSettings, decode_reordering
from smt.phrases.refinements.sparse import with_sparse_features
from smt.search import Beam, SearchGraph

if TYPE_CHECKING:
    from smt.engine.rerank.second_pass import SecondPass
    from smt.metrics import Metric
    from smt.tuning import Method, Pool


@dataclass
class Reference:
    workers: Workers
    name = "reference"

    def align(self, sources: Sentences, targets: Sentences, method: str) -> Ragged:
        from smt.align import align

        return ragged_links(align(sources, targets, method))

    def table(self, corpus: AlignedText, settings: TableSettings) -> FlatTable:
        entries = step("build_table")(corpus, settings)
        return FlatTable.of(entries, settings.features, settings.reordering)

    def word_table(self, corpus: AlignedText) -> WordTable:
        return step("word_table")(corpus)

    def language_model(
        self, sentences: Sentences, order: int, classes: int = 0, longest: int = 0
    ) -> FlatLM:
        def pruned(model: NgramModel, text: Iterable[Tokens]) -> NgramModel:
            return without_single_contexts(model, text, longest) if longest else model

        if not classes:
            return FlatLM.of(pruned(step("train")(sentences, order), sentences))
        model = train_class_model(sentences, order, word_classes(sentences, classes))
        in_classes = ([model.classes[word] for word in words] for words in sentences)
        return FlatLM.of(replace(model, ngrams=pruned(model.ngrams, in_classes)))

    def decoder(self, system: System, sentences: Sentences, beam: Beam) -> Decode:
        work = partial(decode_piece, system, beam)
        return decoder_in_pieces(work, sentences, self.workers.processes or INLINE)

    def graph(self, system: System, source: Sentence, weights: Weights, beam: Beam) -> SearchGraph:
        return search(system, options_for(system, [source], weights), source, weights, beam)

    def pool(self, lists: FlatLists, references: Sequence[Sentences], metric: "Metric") -> "Pool":
        from smt.tuning import Pool

        return Pool.of(lists.lists(), references, metric)

    def method(self, text: str) -> "Method":
        from smt.engine.tuning.methods import method_for

        return method_for(text, self.name, self.workers.processes or INLINE)

    def extend(self, models: "SecondPass", sources: Sentences, lists: FlatLists) -> FlatLists:
        pairs = zip(sources, lists.lists(), strict=True)
        return FlatLists.of([step("extend")(*pair, models.features) for pair in pairs])


def decode_piece(
    system: System, beam: Beam, weights: Weights, n: int, sentences: Sentences
) -> FlatLists:
    table = options_for(system, sentences, weights)
    graphs = (search(system, table, source, weights, beam) for source in sentences)
    return FlatLists.of([step("n_best")(graph, n) for graph in graphs])


def options_for(system: System, sentences: Sentences, weights: Weights) -> PhraseTable:
    """Return the part of the table that a search of these sentences tries."""
    tree = system.table.tree(sentences)
    table = step("best_options")(tree, system.readable_lms, weights, system.options)
    return with_sparse_features(table, system.sparse) if system.sparse else table


def search(
    system: System, table: PhraseTable, source: Sentence, weights: Weights, beam: Beam
) -> SearchGraph:
    """Use sheet 4's decoder wherever it will do."""
    lms = system.readable_lms
    if system.distortion_limit or system.table.reordering or list(lms) != ["lm"]:
        return decode_reordering(source, table, lms, weights, system.reordering, beam)
    return step("decode_monotone")(source, table, lms["lm"], weights, beam)
