"""The stages that tune a model's two passes on a dev set. Each iteration is kept as it ends."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import numpy as np

from smt.core import Sentence, Weights
from smt.core.parsing import parsing
from smt.corpus.folders import read_json, write_json
from smt.corpus.renaming import rename
from smt.engine.lists import FlatLists
from smt.engine.rerank.reranking import rerank, with_columns
from smt.metrics import Metric, metric_named
from smt.model.engines.pieces import concatenate
from smt.model.sentences import Text
from smt.model.steps import step
from smt.model.translator import Model, batches, winners
from smt.pipeline.memory import release_memory
from smt.pipeline.progress import bar
from smt.pipeline.stages import Stages
from smt.search import Beam
from smt.tuning import Iteration, Pool, average

Curve = list[dict[str, Any]]  # for each iteration: its method, candidates, score and best score
SPARSE = "all sparse features"

logger = logging.getLogger(__name__)


def first_pass_inputs(model: Model) -> list[Any]:
    """Return all that the first pass's lists depend on, but for the sentences and the beam size."""
    system = model.system
    limits = [system.distortion_limit, system.options, system.sparse, model.recipe.threshold]
    return [system.table_folder, system.lm_folders, limits, model.weights]


def tune_first_pass(
    model: Model, dev: Text, stages: Stages, seed: int, held_out: Text | None = None
) -> tuple[Model, list[Curve]]:
    """Return the tuned model, and the curve of each run. `held_out` chooses where a run stops."""
    recipe = model.recipe
    settings = [
        recipe.optimiser,
        recipe.metric,
        recipe.iterations,
        recipe.nbest,
        recipe.tuning_beam,
    ]
    results = []
    for number, own_seed in enumerate(seeds(seed, recipe.runs), 1):
        title = "Tuning" if recipe.runs == 1 else f"Tuning run {number}"
        inputs = [first_pass_inputs(model), dev.fingerprint, settings, own_seed]
        inputs += [held_out.fingerprint] if held_out else []
        make = partial(tuning_run, model, dev, held_out, own_seed, title)
        results.append(read_json(stages.run("tune", title, inputs, make, resume=True) / "run.json"))
    curves = [result["curve"] for result in results]
    if recipe.iterations and gained_nothing(curves):
        say_no_gain("Tuning", "optimiser")
    weights = combined([result["weights"] for result in results])
    return replace(model, weights=weights), curves


def gained_nothing(curves: Sequence[Curve]) -> bool:
    """Did every run end with the score of its starting weights?"""
    return all(curve[-1]["best"] == curve[0]["score"] for curve in curves)


def tuning_run(
    model: Model, dev: Text, held_out: Text | None, seed: int, title: str, folder: Path
) -> None:
    recipe, engine, references = model.recipe, model.engine, dev.references
    metric = metric_named(recipe.metric, references)
    beam = Beam(recipe.tuning_beam, recipe.threshold)
    decoder = engine.decoder(model.system, dev.sources, beam)

    def decode(weights: Weights, indices: Sequence[int] | None = None) -> Pool:
        own = references if indices is None else [references[index] for index in indices]
        return engine.pool(decoder(weights, recipe.nbest, indices), own, metric)

    def decode_other(text: Text, weights: Weights) -> Pool:
        lists = engine.decoder(model.system, text.sources, beam)(weights, 1)
        return engine.pool(lists, text.references, metric_named(recipe.metric, text.references))

    judge = partial(decode_other, held_out) if held_out else None
    label = f"{'held-out' if held_out else 'dev'} {metric.name.upper()}"
    method, done = engine.method(recipe.optimiser), kept_iterations(folder, metric)
    run = step("tune")(decode, model.weights, method, recipe.iterations, seed, judge, done)
    curve: Curve = []
    with bar(title, len(method) * (recipe.iterations + 1), "iterations") as progress:
        for iteration in run:
            is_new = keep_iteration(iteration, folder)
            point = {key: getattr(iteration, key) for key in ("method", "score", "candidates")}
            curve.append(point | {"best": iteration.best_score})
            logger.info(
                f"  iteration {iteration.number}: {label} {iteration.score:.2f}, "
                f"{iteration.candidates:,} candidates{'' if is_new else ' (done earlier)'}"
            )
            progress.update()
            release_memory()
    write_json(folder / "run.json", {"weights": dict(iteration.best_weights), "curve": curve})
    for file in folder.glob("iteration*"):
        file.unlink()


def keep_iteration(iteration: Iteration, folder: Path) -> bool:
    """Save an iteration, unless it has come from the folder."""
    file, draft = folder / f"iteration{iteration.number}.npz", folder / "iteration-draft.npz"
    if file.exists():
        return False
    arrays: dict[str, Any] = iteration.arrays()
    np.savez(draft, **arrays)
    rename(draft, file)
    return True


def kept_iterations(folder: Path, metric: Metric) -> Iterator[Iteration]:
    """Yield the iterations that were there at the start, up to any that a power cut has damaged."""
    from zipfile import BadZipFile

    files = list(takewhile(Path.exists, (folder / f"iteration{n}.npz" for n in count())))
    for file in set(folder.glob("iteration*")).difference(files):
        file.unlink()
    for number, file in enumerate(files):
        try:
            with parsing(), file.open("rb") as stream, np.load(stream) as arrays:
                iteration = Iteration.from_arrays(arrays, metric)
        except (BadZipFile, EOFError, ValueError):
            for stale in files[number:]:
                stale.unlink()
            return
        yield iteration


def tune_second_pass(model: Model, dev: Text, stages: Stages, seed: int) -> tuple[Model, Any]:
    """Return the model with second weights, and the dev set's translations by each pass."""
    recipe, engine = model.recipe, model.engine
    sparse = {name: weight for name, weight in model.weights.items() if ":" in name}
    # The new features start with no say, so the start is the first pass's own order.
    start = dict.fromkeys(recipe.second_pass, 0.0) | ({SPARSE: 1.0} if sparse else {})
    start |= {name: weight for name, weight in model.weights.items() if name not in sparse}

    def extended(sources: Sequence[Sentence]) -> FlatLists:
        lists = model.first_pass(sources, recipe.second_nbest)
        return engine.extend(model.second_pass, sources, lists)

    def compute() -> dict[str, Any]:
        lists = concatenate(list(map(extended, batches(dev.sources, recipe.second_nbest))))
        metric = metric_named(recipe.second_metric, dev.references)
        pool = engine.pool(folded(lists, sparse), dev.references, metric)
        method = engine.method(recipe.second_optimiser)
        runs = [step("optimise")(pool, start, method, s) for s in seeds(seed, recipe.second_runs)]
        weights = combined(runs)
        share = weights.pop(SPARSE, 0.0)
        weights |= {name: share * weight for name, weight in sparse.items()}
        return {"weights": weights, "dev": [winners(lists), winners(rerank(lists, weights))]}

    settings = [recipe.second_optimiser, recipe.second_metric, recipe.second_runs, seed]
    inputs = [second_pass_inputs(model), dev.fingerprint, settings]
    result = stages.value("rerank", "Tuning the second pass", inputs, compute)
    if not any(result["weights"].get(name) for name in recipe.second_pass):
        say_no_gain("Tuning the second pass", "second_optimiser")
    return replace(model, second_weights=result["weights"]), result["dev"]


def say_no_gain(title: str, key: str) -> None:
    logger.warning(
        f"{title} gained nothing, so the starting weights stay. "
        f"Try a larger dev set, or another method with `--set {key}=METHOD`."
    )


def folded(lists: FlatLists, weights: Weights) -> FlatLists:
    """Make one feature of the sparse ones' score. They are tuned already, and MERT takes few."""
    if lists.sparse is None:
        return lists
    score = lists.sparse @ np.array([weights.get(name, 0.0) for name in lists.sparse_names])
    return with_columns(replace(lists, sparse=None, sparse_names=()), {SPARSE: score})


def second_pass_inputs(model: Model) -> list[Any]:
    sizes = [model.recipe.beam, model.recipe.second_nbest]
    return [first_pass_inputs(model), sizes, model.parts["second_pass"], model.second_weights]


def seeds(seed: int, runs: int) -> list[int]:
    """Give each run a seed that no run of another seed has."""
    return np.random.SeedSequence(seed).generate_state(runs).tolist()


def combined(runs: Sequence[Weights]) -> dict[str, float]:
    return average(runs) if len(runs) > 1 else dict(runs[0])
