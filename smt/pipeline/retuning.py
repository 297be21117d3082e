"""Tune a model directory on another dev set, or by another method."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from smt.core import InputError, Sentence, SmtError, Weights
from smt.corpus.charsets import FilePath
from smt.corpus.formats.named_values import format_named_values
from smt.metrics import BLEU, metric_named
from smt.model.directory import claimed, load_model, model_folder, read_manifest, save_weights
from smt.model.engines import open_engine
from smt.model.sentences import Text, unknown_share
from smt.model.translator import SEARCH_KEYS, Model
from smt.pipeline.checks import check_tuning
from smt.pipeline.stages import Stages
from smt.pipeline.tuning import tune_first_pass, tune_second_pass

FIRST = ("optimiser", "metric", "iterations", "runs", "nbest", "tuning_beam", "sparse")
KEYS = (*FIRST, "second_optimiser", "second_metric", "second_runs", *SEARCH_KEYS)
MOST_UNKNOWN = 0.8


class Trial(NamedTuple):
    """A model, and what it makes of the dev set."""

    model: Model
    translations: list[Sentence]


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
    held_out: tuple[Path, Path] | None = None,
) -> dict[str, Any]:
    """Tune both passes, and store the weights. Return them, with dev BLEU before and after.

    The model keeps its old weights if they translate better: the dev set, or else the sentences
    and references of `held_out`.
    """
    folder = model_folder(Path(path))
    read_manifest(folder)  # a wrong path must leave no lock behind
    settings = [*settings, *(f"weights.{name}={weight}" for name, weight in (init or {}).items())]
    with (
        claimed(folder),
        open_engine(engine, jobs, scheduler) as working,
        TemporaryDirectory() as scratch,
    ):
        stored = load_model(folder, working)
        changed = stored.changed(settings, KEYS)
        check_tuning(changed.recipe)
        text = without_empty(changed.read(dev, bool(tokenized), encoding))
        check_fit(stored, text, dev)
        other = None
        if held_out:
            other = without_empty(changed.read_files(held_out, bool(tokenized), encoding))
        untuned = replace(changed, weights=stored.weights)
        old = Trial(untuned, untuned.best(text.sources))
        new = tuned(changed, text, other, Stages(Path(scratch), engine), seed)
        if gain(old, text, other) > gain(new, text, other):
            logging.getLogger(__name__).info("Tuning found no better weights. The old ones stay.")
            new = old
        else:
            replaced = format_named_values(
                {n: w for n, w in stored.weights.items() if ":" not in n}
            )
            logging.getLogger(__name__).info("These weights are replaced: %s", " ".join(replaced))
        save_weights(new.model, folder)
    return {
        "weights": dict(new.model.weights),
        "bleu": BLEU.corpus_score(new.translations, text.references),
        "start_bleu": BLEU.corpus_score(old.translations, text.references),
        "second_weights": dict(new.model.second_weights),
    }


def check_fit(model: Model, dev: Text, name: FilePath) -> None:
    """Weights tuned on text that the model cannot read would replace good ones with noise."""
    if (unknown := unknown_share(dev.sources, model.table.source_words)) > MOST_UNKNOWN:
        cause = f"The model does not know {unknown:.0%} of these source words, so its weights stay."
        remedy = (
            f"Give {' to '.join(model.languages)} text, and --tokenized only for its own tokens."
        )
        raise InputError(name, None, cause, remedy)


def tuned(model: Model, dev: Text, held_out: Text | None, stages: Stages, seed: int) -> Trial:
    start = dict.fromkeys(model.system.feature_names, 0.0) | dict(model.weights)
    model, _ = tune_first_pass(model.first_pass_only(start), dev, stages, seed, held_out)
    if not model.recipe.second_pass:
        return Trial(model, model.best(dev.sources))
    model, (_, translations) = tune_second_pass(model, dev, stages, seed)
    return Trial(model, translations)


def gain(trial: Trial, dev: Text, held_out: Text | None) -> float:
    """Judge a whole system by the metric that its last pass is tuned for. Higher is better."""
    recipe, references = trial.model.recipe, (held_out or dev).references
    metric = metric_named(recipe.second_metric if recipe.second_pass else recipe.metric, references)
    translations = trial.model.best(held_out.sources) if held_out else trial.translations
    score = metric.corpus_score(translations, references)
    return score if metric.higher_is_better else -score


def without_empty(text: Text) -> Text:
    pairs = [pair for pair in zip(text.sources, text.targets, strict=True) if all(pair)]
    if not pairs:
        raise SmtError("Every pair has an empty side. Put translations on the same line.")
    return Text([source for source, _ in pairs], [target for _, target in pairs])
