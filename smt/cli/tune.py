"""`smt tune`: weights for a fixed n-best list, or for a model with its decoder in the loop."""

import json
import logging
from pathlib import Path
from typing import Annotated, Any

import typer

from smt.cli.options import (
    CORES,
    EncodingOption,
    Engine,
    EngineOption,
    JobsOption,
    JsonOption,
    OutOption,
    SchedulerOption,
    SeedOption,
)
from smt.core import SmtError

METHOD = (
    "mert (the default for a list), simplex, softmax, pro, risk, mira, online-mira, perceptron, "
    "hinge, cw or arow. Settings follow a colon, and + chains: mert:restarts=5+perceptron."
)
METRIC = "bleu (the default for a list), wer, per, nist, or a mix such as 100*bleu+4*nist."
START = "The starting weights. Without it: the model's, or those that gave the list its scores."
HELD_OUT = "Other lists (for a MODEL, sentences) and references, to choose where a method stops."
RECIPE = "Change the model's recipe, as in iterations=5, nbest=200 or sparse+=word_pairs."


def command(
    model: Annotated[
        Path | None, typer.Argument(help="A model, whose weights are replaced. Needs --dev.")
    ] = None,
    dev: Annotated[
        Path | None, typer.Option(metavar="P", help="The dev set: P.fr and P.en, or a TSV file.")
    ] = None,
    nbest: Annotated[
        Path | None, typer.Option(metavar="F", help="N-best lists in Moses's format. Needs --ref.")
    ] = None,
    references: Annotated[
        list[Path] | None, typer.Option("--ref", metavar="R", help="References. May be repeated.")
    ] = None,
    method: Annotated[str | None, typer.Option(metavar="M", help=METHOD)] = None,
    metric: Annotated[str | None, typer.Option(metavar="M", help=METRIC)] = None,
    init: Annotated[Path | None, typer.Option(metavar="W", help=START)] = None,
    runs: Annotated[int | None, typer.Option(min=1, help="Average this many runs.")] = None,
    held_out: Annotated[
        tuple[Path, Path] | None, typer.Option(metavar="F R", help=HELD_OUT)
    ] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help=RECIPE)
    ] = None,
    tokenized: Annotated[
        bool, typer.Option("--tokenized", help="The dev set has the model's own tokens.")
    ] = False,
    as_json: JsonOption = False,
    out: OutOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    seed: SeedOption = 0,
    scheduler: SchedulerOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Find the feature weights that translate a dev set best, and write them.

    \b
    smt tune --nbest dev.nbest --ref dev.en    on fixed lists, tokens as they stand
    smt tune MODEL --dev dev --method mira     decode, merge and optimise in turn
    """
    from smt.corpus.files import writing
    from smt.corpus.formats.weights import format_weights, read_weights

    start = read_weights(init, encoding) if init else None
    result: dict[str, Any]
    with writing(out) as stream:  # first, so that a bad path costs no tuning
        if nbest and references and not (model or dev or settings or scheduler):
            from smt.cli.nbest_files.tuning import ListFiles, tune_files
            from smt.model.executors import open_executor

            files = ListFiles(nbest, references, encoding)
            judges = ListFiles(held_out[0], [held_out[1]], encoding) if held_out else None
            how = (method or "mert", metric or "bleu", runs or 1, seed)
            with open_executor(engine, jobs) as executor:
                result = tune_files(files, judges, start, *how, engine, executor)
        elif model and dev and not (nbest or references):
            from smt.pipeline.retuning import retune

            given = {"optimiser": method, "metric": metric, "second_metric": metric, "runs": runs}
            changes = [*(f"{k}={v}" for k, v in given.items() if v), *(settings or [])]
            options = (engine, jobs, seed, encoding, tokenized, scheduler)
            result = retune(model, dev, changes, *options, init=start, held_out=held_out)
        else:
            raise SmtError(
                "Give either --nbest and --ref, "
                "or a MODEL and --dev (and perhaps --set or --scheduler)."
            )
        stream.write(json.dumps(result) + "\n" if as_json else format_weights(result["weights"]))
    logging.getLogger(__name__).info(
        "BLEU on the dev set: %.2f before, %.2f after.", result["start_bleu"], result["bleu"]
    )
