"""The table of second-pass features: each one's readable function, its twin, and its model."""

import json
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from smt.core import AlignedPair, SmtError
from smt.engine.arrays import Array
from smt.engine.lm import estimate
from smt.engine.lm.model import FlatLM
from smt.engine.rerank import features as twins
from smt.rerank import features


class Model(NamedTuple):
    """How a feature's model is made and kept."""

    train: Callable[[Sequence[AlignedPair], int], Any]  # from a corpus and a seed
    save: Callable[[Any, Path], None]
    load: Callable[[Path], Any]
    readable: Callable[[Any], Any] = lambda model: model


class Recipe(NamedTuple):
    """A feature. If it has a model, both functions take that as their first argument."""

    readable: Callable[..., Sequence[float]]
    twin: Callable[..., Array]
    model: Model | None = None


def ngram_model(order: int) -> Recipe:
    def train(corpus: Sequence[AlignedPair], seed: int) -> FlatLM:
        return estimate.train([pair.target for pair in corpus], order)

    model = Model(train, FlatLM.save, FlatLM.load, FlatLM.readable)
    return Recipe(features.language_model, twins.language_model, model)


def ngram_frequency(n: int) -> Recipe:
    return Recipe(partial(features.ngram_frequency, n), partial(twins.ngram_frequency, n))


def save_words(words: Iterable[str], folder: Path) -> None:
    (folder / "words.json").write_text(json.dumps(sorted(words), ensure_ascii=False), "utf-8")


OPENERS = Model(
    lambda corpus, seed: features.question_openers(pair.target for pair in corpus),
    save_words,
    lambda folder: frozenset(json.loads((folder / "words.json").read_text("utf-8"))),
)

RECIPES: dict[str, Recipe] = {
    **{f"lm{order}": ngram_model(order) for order in (2, 3, 4, 5)},
    **{f"frequency{n}": ngram_frequency(n) for n in (1, 2, 3, 4)},
    "question": Recipe(features.question_agreement, twins.question_agreement, OPENERS),
    "sentence_ratio": Recipe(features.length_ratio, twins.length_ratio),
    "punctuation": Recipe(features.leading_punctuation, twins.leading_punctuation),
}


def recipe(name: str) -> Recipe:
    if name not in RECIPES:
        raise SmtError(
            f"There is no second-pass feature {name!r}. Choose from {', '.join(RECIPES)}."
        )
    return RECIPES[name]
