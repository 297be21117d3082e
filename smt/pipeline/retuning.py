"""Tune a model directory on another dev set, or by another method."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from smt.core import SmtError, Weights
from smt.corpus.decoding import FilePath
from smt.metrics import BLEU
from smt.pipeline.checks import check_tuning
from smt.pipeline.data.text import Text
from smt.pipeline.directory import claimed, load_model, model_folder, read_manifest, save_weights
from smt.pipeline.engines import open_engine
from smt.pipeline.model import SEARCH_KEYS
from smt.pipeline.stages import Stages
from smt.pipeline.tuning import tune_first_pass, tune_second_pass

FIRST = ("optimiser", "metric", "iterations", "runs", "nbest", "tuning_beam", "sparse")
KEYS = (*FIRST, "second_optimiser", "second_metric", "second_runs", *SEARCH_KEYS)


def retune(
    path: Path,
    dev: FilePath,
    settings: Sequence[str] = (),
    engine: str = "fast",
    jobs: int = 1,
    seed: int = 0,
    encoding: str | None = None,
    tokenized: bool | None = None,
    scheduler: str | None = None,
    init: Weights | None = None,
) -> dict[str, Any]:
    """Tune both passes, and store the weights. Return them, with dev BLEU before and after."""
    folder = model_folder(Path(path))
    read_manifest(folder)  # a wrong path must leave no lock behind
    settings = [*settings, *(f"weights.{name}={weight}" for name, weight in (init or {}).items())]
    with (
        claimed(folder),
        open_engine(engine, jobs, scheduler) as working,
        TemporaryDirectory() as scratch,
    ):
        stored = load_model(folder, working)
        model = stored.changed(settings, KEYS).first_pass_only()
        check_tuning(model.recipe)
        text = without_empty(model.read(dev, bool(tokenized), encoding))
        before = BLEU.corpus_score(stored.best(text.sources), text.references)
        stages = Stages(Path(scratch), engine)
        start = dict.fromkeys(model.system.feature_names, 0.0) | dict(model.weights)
        model, _ = tune_first_pass(replace(model, weights=start), text, stages, seed)
        if model.recipe.second_pass:
            model, (_, translations) = tune_second_pass(model, text, stages, seed)
        else:
            translations = model.best(text.sources)
        save_weights(model, folder)
    return {
        "weights": dict(model.weights),
        "bleu": BLEU.corpus_score(translations, text.references),
        "start_bleu": before,
        "second_weights": dict(model.second_weights),
    }


def without_empty(text: Text) -> Text:
    pairs = [pair for pair in zip(text.sources, text.targets, strict=True) if all(pair)]
    if not pairs:
        raise SmtError("Every dev pair has an empty side. Put translations on the same line.")
    return Text([source for source, _ in pairs], [target for _, target in pairs])
