"""From a corpus to an untuned model, stage by stage.

    text ─┬─ language models
          └─ alignments ─┬─ phrase table ── second-pass models
                         └─ word table

Each stage of the main line has a side line beside it, which keeps a second core busy.
"""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from smt.core import Sentence, SmtError
from smt.corpus.corpora import Bitext, Corpus
from smt.corpus.folders import write_json
from smt.engine.lm.model import FlatLM
from smt.engine.rerank.second_pass import SecondPass
from smt.model.engines import Engine
from smt.model.executors import open_executor
from smt.model.recipe import Recipe
from smt.model.sentences import AlignedText, Text, load_links, pooled, tokens_of
from smt.model.sides import keep_sides
from smt.model.steps import step
from smt.model.translator import Model
from smt.pipeline.auto import with_search, with_size
from smt.pipeline.checks import order_and_classes
from smt.pipeline.data.aligning import Aligned, alignments, linked_lexicon
from smt.pipeline.data.tokenizing import bitext_fingerprint, tokenize_training
from smt.pipeline.stages import Stages
from smt.pipeline.walkthrough import pruned_direct, table_settings
from smt.rerank.neural.training import Plan

Pending = Future[Path] | None

EXAMPLES = 1_500  # pairs that a model keeps to show


class Trained(NamedTuple):
    model: Model
    text: Text


def with_second_pass(model: Model, pending: Pending) -> Model:
    """Wait for the second pass's models, if there are any, and add them."""
    if pending is None:
        return model
    return replace(model, parts={**model.parts, "second_pass": pending.result()})


@dataclass(frozen=True)
class Training:
    recipe: Recipe
    stages: Stages
    engine: Engine
    aside: Executor  # runs the side line
    seed: int

    def train(self, corpus: Corpus, dictionary: Bitext | None) -> Trained:
        (model, text), second_pass = self.begin(corpus, dictionary)
        return Trained(with_second_pass(model, second_pass), text)

    def begin(self, corpus: Corpus, dictionary: Bitext | None) -> tuple[Trained, Pending]:
        """Return the first pass. It can be tuned while the second pass's models still train."""
        origin = self.tokenize(corpus)
        text = Text.load(origin)
        settled = replace(self, recipe=with_size(self.recipe, text))
        return settled.from_text(text, origin, corpus, dictionary)

    def from_text(
        self, text: Text, origin: Path, corpus: Corpus, dictionary: Bitext | None
    ) -> tuple[Trained, Pending]:
        recipe = self.recipe
        lexicon = tokens_of(dictionary or Bitext([], []), corpus.languages, corpus.tokenized)
        # The first language model is the feature `lm`, whatever its order.
        lms = zip(["lm", *recipe.lms[1:]], recipe.lms, strict=True)
        side = {f"lms/{f}": self.aside.submit(self.lm, n, text.targets, origin) for f, n in lms}
        side["diagnosis"] = self.aside.submit(self.diagnosis_text, text, origin)

        first: Aligned | Path = origin
        if corpus.train.alignments is not None:
            first = Aligned(AlignedText(text, load_links(origin)), origin)
        aligned = alignments(self.stages, self.engine, recipe, text, lexicon, first)
        best, entries = aligned[0], [linked_lexicon(lexicon)] if lexicon.sources else []
        side["words"] = self.aside.submit(self.word_table, [best, *entries])
        parts = {
            "tokenizer": origin / "tokenizer",
            "table": self.phrase_table(aligned + entries),
            "examples": self.examples(best, corpus),
            **{name: work.result() for name, work in side.items()},
        }
        # Not before now, or their memory would come on top of the table's.
        second_pass = self.aside.submit(self.second_pass, best) if recipe.second_pass else None
        recipe = with_search(recipe, best.pairs)
        model = Model.of(recipe, parts, self.engine)
        used = {name: recipe.weights.get(name, 0.0) for name in model.system.feature_names}
        sparse = {name: weight for name, weight in recipe.weights.items() if ":" in name}
        return Trained(replace(model, weights=used | sparse), text), second_pass

    def tokenize(self, corpus: Corpus) -> Path:
        longest = self.recipe.longest_pair
        inputs = [bitext_fingerprint(corpus.train), corpus.languages, corpus.tokenized, longest]
        title = f"Tokens of {len(corpus.train):,} training pairs"
        return self.stages.run(
            "tokenize", title, inputs, partial(tokenize_training, corpus, longest)
        )

    def lm(self, name: str, sentences: list[Sentence], origin: Path) -> Path:
        longest, narrow = self.recipe.max_single_context or 0, self.recipe.narrow

        def make(folder: Path) -> None:
            if name == "word1":  # the unigram model of sheets 2 and 4, which adds one
                lm = FlatLM.of(step("train")(sentences, 1, "add-k"))
            else:
                lm = self.engine.language_model(sentences, *order_and_classes(name), longest)
            lm.save(folder, narrow)

        title = f"Language model {name}"
        return self.stages.run("lm", title, [name, longest, narrow, origin], make)

    def diagnosis_text(self, text: Text, origin: Path) -> Path:
        return self.stages.run("lm", "Text for diagnosis", [origin], partial(keep_sides, text))

    def phrase_table(self, aligned: list[Aligned]) -> Path:
        settings, narrow = table_settings(self.recipe), self.recipe.narrow

        def make(corpus: AlignedText, folder: Path) -> None:
            if not len(table := self.engine.table(corpus, settings)):
                raise SmtError(
                    "No phrase pair is left for the table. Check that the alignment has links, "
                    "and that min_significance is not too high."
                )
            (table.narrowed() if narrow else table).save(folder)

        return self.from_pairs("phrases", "Phrase table", [vars(settings), narrow], aligned, make)

    def word_table(self, aligned: list[Aligned]) -> Path:
        def make(corpus: AlignedText, folder: Path) -> None:
            table = pruned_direct(self.engine.word_table(corpus), self.recipe.word_options)
            write_json(folder / "words.json", vars(table))

        return self.from_pairs("words", "Word table", self.recipe.word_options, aligned, make)

    def second_pass(self, aligned: Aligned) -> Path:
        names, engine = self.recipe.second_pass, self.engine
        plan = Plan(self.recipe.network_size, self.recipe.network_budget)

        def make(corpus: AlignedText, folder: Path) -> None:
            # On the engine's own threads, the main line would queue behind these long jobs.
            with open_executor("fast", engine.workers.jobs) as own:
                SecondPass.train(corpus, names, self.seed, own, engine.name, plan).save(folder)

        settings = [names, self.seed, plan]
        return self.from_pairs("second_pass", "Second-pass models", settings, [aligned], make)

    def examples(self, aligned: Aligned, corpus: Corpus) -> Path:
        """Keep pairs from all over the training text, and dev pairs, for the classroom."""
        dev = corpus.dev.select(range(min(EXAMPLES, len(corpus.dev))))

        def make(train: AlignedText, folder: Path) -> None:
            spread = train[:: max(1, len(train) // EXAMPLES)][:EXAMPLES]
            write_json(
                folder / "train.json", [(p.source, p.target, sorted(p.links)) for p in spread]
            )
            pairs = zip(*dev.sentences(corpus.languages, corpus.tokenized), strict=True)
            write_json(folder / "dev.json", [(*pair, []) for pair in pairs])

        return self.from_pairs("words", "Examples", bitext_fingerprint(dev), [aligned], make)

    def from_pairs(
        self,
        kind: str,
        title: str,
        settings: object,
        aligned: list[Aligned],
        make: Callable[[AlignedText, Path], None],
    ) -> Path:
        inputs = [title, settings, [part.origin for part in aligned]]
        pairs = [part.pairs for part in aligned]
        return self.stages.run(kind, title, inputs, lambda folder: make(pooled(pairs), folder))
