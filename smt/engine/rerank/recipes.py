"""The table of second-pass features: each one's readable function, its twin, and its model."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from smt.align import Aligner, em, load_aligner, save_aligner
from smt.align.bitext import Bitext
from smt.align.scoring import score_pairs
from smt.align.training import Trainer
from smt.core import AlignedPair, Sentence, SmtError
from smt.engine.arrays import Array
from smt.engine.lm import estimate
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.corpus import FlatCorpus
from smt.engine.rerank import features as twins
from smt.engine.rerank import joint_model as flat_joint
from smt.rerank import features
from smt.rerank.neural.joint_model import JointModel, joint_model, train_joint_models
from smt.rerank.neural.training import Plan

MOST_PAIRS = 100_000


@dataclass(frozen=True)
class Training:
    """What the models learn from."""

    corpus: Sequence[AlignedPair]
    seed: int
    compiled: bool  # may training use Numba?
    plan: Plan = Plan()

    @property
    def stride(self) -> int:
        return 1 + len(self.corpus) // MOST_PAIRS

    @cached_property
    def sample(self) -> Sequence[AlignedPair]:
        """Pairs from all over the corpus: all of a small one. It bounds time and memory."""
        return self.corpus[:: self.stride]

    @cached_property
    def flat_sample(self) -> FlatCorpus:
        return FlatCorpus.of(self.corpus).take(np.arange(0, len(self.corpus), self.stride))

    @cached_property
    def targets(self) -> list[Sentence]:
        return FlatCorpus.of(self.corpus).sentences()[1]


class Model(NamedTuple):
    """How a feature's model is made and kept."""

    train: Callable[[Training], Any]
    save: Callable[[Any, Path], None]
    load: Callable[[Path], Any]
    readable: Callable[[Any], Any] = lambda model: model
    own_part: Callable[[Any], Any] = lambda model: model  # where features share one `train`


class Recipe(NamedTuple):
    """A feature. If it has a model, both functions take that as their first argument."""

    readable: Callable[..., Sequence[float]]
    twin: Callable[..., Array]
    model: Model | None = None
    needs_links: bool = False


def ngram_model(order: int) -> Recipe:
    def train(given: Training) -> FlatLM:
        return estimate.train(given.targets, order)

    model = Model(train, FlatLM.save, FlatLM.load, FlatLM.readable)
    return Recipe(features.language_model, twins.language_model, model)


def word_model(method: Callable[[Trainer], em.Model]) -> Recipe:
    def train(given: Training) -> em.Model:
        bitext = Bitext.of(*given.flat_sample.sentences())
        if not given.compiled:
            return method(Trainer(bitext))
        from smt.engine.align.aligner import e_step

        return method(Trainer(bitext, e_step))

    model = Model(
        train,
        lambda model, folder: save_aligner(Aligner((model,)), folder / "model.npz"),
        lambda folder: load_aligner(folder / "model.npz").models[0],
        lambda model: partial(score_pairs, model),
    )
    return Recipe(features.translation_model, twins.translation_model, model)


def neural_models(name: str, inverse: bool) -> dict[str, Recipe]:
    """Return the features that produce one side, from either end. They are trained as one."""

    def train(given: Training) -> list[JointModel]:
        if given.compiled:
            return flat_joint.train_joint_models(given.flat_sample, inverse, given.seed, given.plan)
        return train_joint_models(given.sample, inverse, given.seed, given.plan)

    def feature(backward: bool) -> Recipe:
        model = Model(train, flat_joint.save, flat_joint.load, own_part=itemgetter(backward))
        return Recipe(joint_model, flat_joint.joint_model, model, needs_links=True)

    return {name: feature(False), f"{name}_backward": feature(True)}


def ngram_frequency(n: int) -> Recipe:
    return Recipe(partial(features.ngram_frequency, n), partial(twins.ngram_frequency, n))


def save_words(words: Iterable[str], folder: Path) -> None:
    (folder / "words.json").write_text(json.dumps(sorted(words), ensure_ascii=False), "utf-8")


OPENERS = Model(
    lambda given: features.question_openers(given.targets),
    save_words,
    lambda folder: frozenset(json.loads((folder / "words.json").read_text("utf-8"))),
)

RECIPES: dict[str, Recipe] = {
    "ibm1": word_model(Trainer.ibm1),
    "ibm3": word_model(Trainer.ibm3),
    "cla": word_model(Trainer.cla),
    **{f"lm{order}": ngram_model(order) for order in (2, 3, 4, 5)},
    **{f"frequency{n}": ngram_frequency(n) for n in (1, 2, 3, 4)},
    "question": Recipe(features.question_agreement, twins.question_agreement, OPENERS),
    "sentence_ratio": Recipe(features.length_ratio, twins.length_ratio),
    "punctuation": Recipe(features.leading_punctuation, twins.leading_punctuation),
    **neural_models("neural", inverse=False),
    **neural_models("neural_inverse", inverse=True),
}


def recipe(name: str) -> Recipe:
    if name not in RECIPES:
        raise SmtError(
            f"There is no second-pass feature {name!r}. Choose from {', '.join(RECIPES)}."
        )
    return RECIPES[name]
