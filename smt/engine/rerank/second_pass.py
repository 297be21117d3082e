"""The models of a second pass as one object: train it, save it, and extend lists with it.

It holds no weights: they are tuned on the lists that it has extended. Nothing here imports Numba
until a twin that needs it runs.
"""

import json
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Self
from zipfile import BadZipFile

from smt.core import AlignedPair, InputError, Sentence
from smt.core.parallel import INLINE
from smt.engine.arrays import Array
from smt.engine.lists import FlatLists
from smt.engine.rerank.recipes import Training, recipe
from smt.engine.rerank.reranking import with_columns
from smt.rerank import Feature
from smt.rerank.neural.training import Plan
from smt.tuning.runs.blas import one_thread

INDEX = "features.json"


@dataclass(frozen=True)
class SecondPass:
    """Each feature's model by name, or None for a feature that needs none."""

    models: Mapping[str, Any]

    @classmethod
    def train(
        cls,
        corpus: Sequence[AlignedPair],
        names: Sequence[str],
        seed: int = 0,
        executor: Executor = INLINE,
        engine: str = "fast",
        plan: Plan = Plan(),
    ) -> Self:
        """Train the models of the named features, one to a worker. Give it threads."""
        kinds = {name: recipe(name).model for name in names}
        given = Training(corpus, seed, engine == "fast", plan)
        jobs = dict.fromkeys(kind.train for kind in kinds.values() if kind)
        with one_thread():
            work = {train: executor.submit(train, given) for train in jobs}
            return cls({n: k and k.own_part(work[k.train].result()) for n, k in kinds.items()})

    @cached_property
    def features(self) -> dict[str, Feature]:
        """The readable features, for `smt.rerank.extend`."""
        found: dict[str, Feature] = {}
        for name, model in self.models.items():
            readable, _, kind, _ = recipe(name)
            found[name] = partial(readable, kind.readable(model)) if kind else readable
        return found

    def extend(
        self, sources: Sequence[Sentence], lists: FlatLists, executor: Executor = INLINE
    ) -> FlatLists:
        """Return the lists with every feature added. Mirrors `smt.rerank.extend`."""

        def column(name: str) -> Array:
            _, twin, kind, _ = recipe(name)
            return twin(self.models[name], sources, lists) if kind else twin(sources, lists)

        with one_thread():
            columns = list(executor.map(column, self.models))
        return with_columns(lists, dict(zip(self.models, columns, strict=True)))

    def save(self, folder: Path) -> None:
        """Write a list of the features, and a folder for each model."""
        folder.mkdir(parents=True, exist_ok=True)
        (folder / INDEX).write_text(json.dumps(list(self.models)), "utf-8")
        for name, model in self.models.items():
            if kind := recipe(name).model:
                (folder / name).mkdir(exist_ok=True)
                kind.save(model, folder / name)

    @classmethod
    def load(cls, folder: Path) -> Self:
        try:
            names = json.loads((folder / INDEX).read_text("utf-8"))
            kinds = {name: recipe(name).model for name in names}
            return cls({n: kind.load(folder / n) if kind else None for n, kind in kinds.items()})
        except (OSError, ValueError, KeyError, EOFError, TypeError, BadZipFile) as error:
            cause = "The second pass in this folder is incomplete or damaged."
            raise InputError(folder, None, cause, "Copy or train the model again.") from error
