"""The engine that runs the compiled twins. Each is imported when needed, so as to start quickly."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from smt.core import Sentence, Weights
from smt.engine.arrays import Ragged
from smt.engine.lists import FlatLists
from smt.engine.lm import estimate
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.lexicon import WordTable, direct_frequencies, inverse_frequencies
from smt.model.engines import Decode, Sentences, Workers
from smt.model.engines.pieces import decoder_in_pieces
from smt.model.first_pass import System
from smt.model.sentences import AlignedText
from smt.phrases import TableSettings
from smt.search import Beam, SearchGraph

if TYPE_CHECKING:
    from smt.engine.decoding.decoder import Decoder
    from smt.engine.rerank.second_pass import SecondPass
    from smt.metrics import Metric
    from smt.tuning import Method, Pool

CLUSTER_TASKS = 64  # under way at once


@dataclass
class Fast:
    workers: Workers
    name = "fast"

    def align(self, sources: Sentences, targets: Sentences, method: str) -> Ragged:
        from smt.align.bitext import Bitext
        from smt.align.training import Trainer
        from smt.engine.align.aligner import e_step, own_links

        cluster = self.workers.processes if method == "hmm" else None
        trainer = Trainer(Bitext.of(sources, targets), e_step, cluster or self.workers.threads)
        return own_links(trainer, method, ahead=CLUSTER_TASKS if cluster else 2 * self.workers.jobs)

    def table(self, corpus: AlignedText, settings: TableSettings) -> FlatTable:
        from smt.engine.phrases.building import build_table

        return build_table(corpus.flat(), settings, self.workers.processes or self.workers.threads)

    def word_table(self, corpus: AlignedText) -> WordTable:
        counts = corpus.flat().word_counts()
        return WordTable(direct_frequencies(counts), inverse_frequencies(counts))

    def language_model(
        self, sentences: Sentences, order: int, classes: int = 0, longest: int = 0
    ) -> FlatLM:
        if not classes:
            return estimate.train(sentences, order, longest)
        from smt.engine.lm.classes import train_class_model, word_classes

        return train_class_model(sentences, order, word_classes(sentences, classes), longest)

    def decoder(self, system: System, sentences: Sentences, beam: Beam) -> Decode:
        if self.workers.processes:
            work = partial(decode_piece, system, beam)
            return decoder_in_pieces(work, sentences, self.workers.processes)
        decoder = compiled_decoder(system, sentences, beam)

        def decode(weights: Weights, n: int, indices: Sequence[int] | None = None) -> FlatLists:
            return decoder.decode(weights, n, indices=indices, executor=self.workers.threads)

        return decode

    def graph(self, system: System, source: Sentence, weights: Weights, beam: Beam) -> SearchGraph:
        return compiled_decoder(system, [source], beam).graph(weights, 0)

    def pool(self, lists: FlatLists, references: Sequence[Sentences], metric: "Metric") -> "Pool":
        from smt.engine.tuning.pools import pool_of

        return pool_of(lists, references, metric)

    def method(self, text: str) -> "Method":
        from smt.engine.tuning.methods import method_for

        return method_for(text, self.name, self.workers.threads)

    def extend(self, models: "SecondPass", sources: Sentences, lists: FlatLists) -> FlatLists:
        return models.extend(sources, lists, self.workers.threads)


def decode_piece(
    system: System, beam: Beam, weights: Weights, n: int, sentences: Sentences
) -> FlatLists:
    return compiled_decoder(system, sentences, beam).decode(weights, n)


def compiled_decoder(system: System, sentences: Sentences, beam: Beam) -> "Decoder":
    from smt.engine.decoding.decoder import Decoder

    limits = system.reordering, beam, system.options, system.sparse
    return Decoder(system.table, system.lms, sentences, *limits)
