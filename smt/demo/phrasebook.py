"""A classroom with nothing to compile or store: the sheets' own functions on the starter corpus."""

from collections.abc import Sequence
from functools import cached_property

from smt.core import AlignedPair, Weights
from smt.corpus.catalogue import load_corpus
from smt.demo.classroom import Classroom, Decoded, once
from smt.demo.pages.word_search import OPTIONS
from smt.lexicon import WordTable, prune_table, word_table
from smt.lm import NgramModel, train
from smt.model.translator import Model
from smt.search import Beam, n_best
from smt.search.word_decoder import decode_words
from smt.text.tokenizer import Tokenizer
from smt.tuning import Pool, optimise

UNTUNED = {"direct": 1.0, "inverse": 0.5, "lm": 0.3, "word_penalty": -0.5}


class Phrasebook(Classroom):
    """Each part is made when a view first asks for it. Sheet 5 tunes sheet 2's word decoder."""

    def __init__(self) -> None:
        self.corpus = load_corpus("starter")
        self.remembered = {}

    @cached_property
    def model(self) -> Model:  # type: ignore[override]
        """The trained starter model, which only the views of a whole system need."""
        from smt.demo.starter import classroom_model

        return classroom_model()

    @cached_property
    def tokenizer(self) -> Tokenizer:
        text = self.corpus.train
        return Tokenizer.learn(self.corpus.languages, text.sources, text.targets, tokenized=False)

    @cached_property
    def words(self) -> WordTable:
        return word_table(self.pairs("train"))

    @once
    def pairs(self, part: str) -> list[AlignedPair]:
        text = getattr(self.corpus, part)
        links = text.alignments or [frozenset()] * len(text)
        return list(map(AlignedPair, *self.tokenizer.sentences(text), links))

    @once
    def language_model(self, order: int) -> NgramModel:
        return train([pair.target for pair in self.pairs("train")], order)

    def tuning_run(self, pairs: Sequence[AlignedPair], n: int) -> list[Decoded]:
        table = WordTable(prune_table(self.words.direct, OPTIONS), self.words.inverse)
        lm = self.language_model(2)

        def decoded(weights: Weights) -> Decoded:
            graphs = (decode_words(pair.source, table, lm, weights, Beam(4)) for pair in pairs)
            return weights, [n_best(graph, n) for graph in graphs]

        first = decoded(UNTUNED)
        pool = Pool.of(first[1], [[pair.target] for pair in pairs])
        return [first, decoded(optimise(pool, UNTUNED, "mert:restarts=1"))]
