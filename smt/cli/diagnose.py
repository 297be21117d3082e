"""`smt diagnose`: what stands between a model and a better score."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

import typer

from smt.cli.options import CORES, EncodingOption, Engine, EngineOption, JobsOption, JsonOption
from smt.cli.run import PART, SettingsOption
from smt.cli.translate import ModelArgument, TokenizedOption
from smt.corpus.limits import MAX_NBEST_SIZE

MEANINGS = {
    "correct": "the decoder wrote the reference",
    "unreachable": "no derivation spells the reference",
    "search error": "the reference scores higher: widen the beam",
    "model error": "the reference scores lower: a wider beam would not help",
}


def command(
    model: ModelArgument,
    test: Annotated[str, typer.Option(metavar="P", help=f"The test set: {PART}")],
    nbest: Annotated[
        int, typer.Option(metavar="N", min=1, max=MAX_NBEST_SIZE, help="The oracle's choice.")
    ] = 100,
    tokenized: TokenizedOption = False,
    settings: SettingsOption = None,
    as_json: JsonOption = False,
    encoding: EncodingOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
) -> None:
    """Show unknown words and perplexity on both sides, oracle BLEU, and forced decoding.

    The test set is written like the training text. --json adds each sentence's verdict.
    """
    from smt.model.directory import load_model
    from smt.model.engines import open_engine
    from smt.pipeline.diagnosis import diagnose

    with open_engine(engine.value, jobs) as working:
        system = load_model(model, working).changed(settings or [])
        found = diagnose(system, system.read(test, tokenized, encoding), nbest)
    print(json.dumps(found) if as_json else "\n".join(table(found)))


def table(found: dict[str, Any]) -> Iterator[str]:
    yield f"{'':8}{'words':>8}{'unknown':>10}{'perplexity':>12}"
    for name in "source", "target":
        side = found[name]
        rest = "{perplexity:12.1f} ({order}-gram)".format(**side) if side["order"] else ""
        yield f"{name:8}{side['words']:8,}{side['unknown_rate']:9.2f}%{rest}"
    yield f"\nBLEU of the first pass: {found['bleu']:.2f}"
    yield f"Oracle BLEU of its {found['nbest']:,} best: {found['oracle_bleu']:.2f}"
    yield f"\nForced decoding of {found['sentences']:,} references:"
    for name, count in found["forced"].items():
        yield f"{count:8,}  {name:14}{MEANINGS[name]}"
