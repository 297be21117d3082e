"""The work that experiments are made of. Each piece is a stage, so none is ever done twice."""

import inspect
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from smt.core import Weights
from smt.core.parallel import INLINE
from smt.corpus.corpora import Bitext, Corpus
from smt.corpus.folders import digest, read_json, write_json
from smt.engine.arrays import Array
from smt.metrics import BLEU
from smt.model.engines import Engine, open_engine
from smt.model.recipe import Recipe
from smt.model.sentences import Text
from smt.model.translator import Model
from smt.pipeline.checks import check_recipe
from smt.pipeline.progress import bar
from smt.pipeline.stages import Stages, run_folder
from smt.pipeline.training import Trained, Training
from smt.pipeline.tuning import first_pass_inputs, seeds, tuning_run
from smt.search import Beam
from smt.tuning import Pool
from smt.tuning.pool import Decode


class Tuned(NamedTuple):
    model: Model
    score: float  # on the sentences that it was tuned on
    seconds: float  # of CPU time, decoding included


@dataclass(frozen=True)
class Lab:
    stages: Stages
    engine: Engine

    def train(self, recipe: Recipe, corpus: Corpus, lexicon: Bitext | None = None) -> Trained:
        check_recipe(recipe)
        return Training(recipe, self.stages, self.engine, INLINE, 0).train(corpus, lexicon)

    def tune(self, model: Model, dev: Text, seed: int, title: str, **changes: Any) -> Tuned:
        """Tune as `smt run --seed` does, with these changes to the recipe.

        An interrupted run starts afresh, or its time would be that of a part.
        """
        recipe = replace(model.recipe, **changes)

        def make(folder: Path) -> None:
            started = time.process_time()
            tuning_run(replace(model, recipe=recipe), dev, None, seeds(seed, 1)[0], title, folder)
            write_json(folder / "seconds.json", time.process_time() - started)

        settings = [recipe.optimiser, recipe.iterations, recipe.nbest, recipe.tuning_beam]
        inputs = [first_pass_inputs(model), dev.fingerprint, settings, recipe.metric, seed]
        folder = self.stages.run("tune", title, inputs, make)
        run = read_json(folder / "run.json")
        score = max(point["score"] for point in run["curve"])
        tuned = replace(model, weights=run["weights"])
        return Tuned(tuned, score, read_json(folder / "seconds.json"))

    def statistics(self, model: Model, text: Text, title: str) -> Array:
        """Translate, and return a row of BLEU's statistics for each sentence."""

        def compute() -> Any:
            lists = model.first_pass(text.sources, 1)
            return self.engine.pool(lists, text.references, BLEU).statistics.tolist()

        inputs = ["statistics", first_pass_inputs(model), model.recipe.beam, text.fingerprint]
        return np.array(self.stages.value("test", f"  translating {title}", inputs, compute))

    def decoder(self, model: Model, text: Text) -> Decode:
        """Return the decoder as an optimiser sees it."""
        recipe, references = model.recipe, text.references
        beam = Beam(recipe.tuning_beam, recipe.threshold)
        decoder = self.engine.decoder(model.system, text.sources, beam)

        def decode(weights: Weights, indices: Sequence[int] | None = None) -> Pool:
            own = references if indices is None else [references[index] for index in indices]
            return self.engine.pool(decoder(weights, recipe.nbest, indices), own, BLEU)

        return decode

    def kept(self, title: str, inputs: Any, compute: Callable[[], Any], kind: str = "tune") -> Any:
        """Do an experiment's own work once. A change to the file that has it does it again."""
        function = compute.func if isinstance(compute, partial) else compute
        code = digest([Path(inspect.getfile(function)).read_text("utf-8")])
        return self.stages.value(kind, title, [title, inputs, code], compute)


@contextmanager
def open_lab(out: Path, jobs: int = 1) -> Iterator[Lab]:
    """Claim a folder. The engine is the compiled one, as the readable one would take days."""
    with run_folder(out, "fast") as stages, open_engine("fast", jobs) as engine:
        yield Lab(stages, engine)


def part(text: Text, rows: slice) -> Text:
    return Text(text.sources[rows], text.targets[rows])


def counted(items: Iterable[Any], title: str, unit: str) -> Iterator[Any]:
    """Yield the items under a progress bar."""
    listed = list(items)
    with bar(title, len(listed), unit) as progress:
        for item in listed:
            yield item
            progress.update()
