"""The ladder: the test set as each step of the system translates it."""

from dataclasses import replace
from typing import Any

from smt.core import Sentence
from smt.model.sentences import Text
from smt.model.translator import Model, batches, winners
from smt.pipeline.progress import bar
from smt.pipeline.stages import Stages
from smt.pipeline.tuning import first_pass_inputs, second_pass_inputs
from smt.pipeline.walkthrough import word_based
from smt.search import Unigram

Translations = list[Sentence]


def by_words(model: Model, train: Text, test: Text, stages: Stages) -> Translations:
    """Translate with sheet 2's decoder."""
    weights = model.recipe.word_weights

    def compute() -> Translations:
        words = replace(model).words  # the model itself would keep the table for the whole run
        return word_based(test.sources, words, Unigram(train.targets), weights)

    inputs = [model.parts["words"], weights, test.fingerprint]
    return as_sentences(stages.value("test", "Translating word by word", inputs, compute))


def by_phrases(model: Model, text: Text, stages: Stages, title: str) -> list[Translations]:
    """Return the first pass's translations and, if there is a second pass, its own."""
    n = model.recipe.second_nbest if model.second_weights else 1

    def compute() -> list[Translations]:
        first: Translations = []
        second: Translations = []
        with bar("Translating", len(text.sources), "sentences") as progress:
            for batch in batches(text.sources, n):
                lists = model.first_pass(batch, n)
                first += winners(lists)
                if model.second_weights:
                    second += winners(model.reranked(batch, lists))
                progress.update(len(batch))
        return [first, second] if model.second_weights else [first]

    system = second_pass_inputs(model) if model.second_weights else first_pass_inputs(model)
    inputs = [system, model.recipe.beam, text.fingerprint]
    return list(map(as_sentences, stages.value("test", f"Translating {title}", inputs, compute)))


def as_sentences(stored: Any) -> Translations:
    return list(map(tuple, stored))
