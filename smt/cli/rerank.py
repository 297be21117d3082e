"""`smt rerank`: the second pass on an n-best file."""

import logging
from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from smt.cli.options import (
    CORES,
    EncodingOption,
    Engine,
    EngineOption,
    JobsOption,
    OutOption,
    SeedOption,
    writable,
)
from smt.core import Sentence, SmtError, Weights

if TYPE_CHECKING:
    from smt.engine.lists import FlatLists

log = logging.getLogger(__name__)


def option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text)


def command(
    nbest: Annotated[Path, typer.Argument(help="N-best lists in Moses's format.")],
    lms: Annotated[
        list[Path] | None,
        option("--lm", "ARPA", "Add this model's score, named by its order: lm4. May be repeated."),
    ] = None,
    features: Annotated[
        str | None, option("--features", "A,B", "Add these features. A wrong name lists them all.")
    ] = None,
    source: Annotated[
        Path | None, option("--source", "FILE", "The sentences that were translated.")
    ] = None,
    train: Annotated[
        tuple[Path, Path, Path] | None,
        option("--train", "SRC TGT ALIGN", "The corpus that the features' models learn from."),
    ] = None,
    weights: Annotated[
        Path | None, option("--weights", "FILE", "The weights; with --ref, where tuning starts.")
    ] = None,
    references: Annotated[
        list[Path] | None,
        option("--ref", "FILE", "Tune the weights on these references. May be repeated."),
    ] = None,
    method: Annotated[str, option("--method", "M", "The optimiser, as in smt tune.")] = "mert",
    metric: Annotated[str, option("--metric", "M", "What to tune for, as in smt tune.")] = "bleu",
    save_weights: Annotated[
        Path | None,
        typer.Option(metavar="FILE", callback=writable, help="Keep the weights, for other lists."),
    ] = None,
    whole_lists: Annotated[
        bool, typer.Option("--lists", help="Write the whole sorted lists, with the new features.")
    ] = False,
    out: OutOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    seed: SeedOption = 0,
    encoding: EncodingOption = None,
) -> None:
    """Add features to n-best lists, and write each list's new best translation.

    \b
    smt rerank dev.nbest --lm en.arpa --ref dev.en --save-weights second.txt
    smt rerank test.nbest --lm en.arpa --weights second.txt
    """
    from smt.cli.nbest_files.reranking import Request, extended_lists
    from smt.corpus.files import writing
    from smt.corpus.formats.nbest import format_nbest, one_per_list
    from smt.corpus.formats.weights import format_weights, read_weights
    from smt.corpus.parallel import read_references
    from smt.engine.rerank.reranking import rerank

    if not (weights or references):
        raise SmtError("Reranking needs weights. Give --weights, or --ref to tune them.")
    chosen: Weights | None = read_weights(weights, encoding) if weights else None
    wanted = read_references(references, encoding) if references else None
    if wanted and not any(map(any, wanted)):
        raise SmtError("The references have no words to tune for. Give one on each line.")
    names = features.replace(",", " ").split() if features else []
    with ThreadPoolExecutor(jobs) as executor:
        request = Request(nbest, lms or [], names, source, train, encoding)
        lists = extended_lists(request, engine, seed, executor)
        if chosen:
            check_weights(chosen, lists, tuning=bool(references))
        if references and wanted is not None:
            wanted = one_per_list(wanted, references[0], len(lists.offsets) - 1, empty=[()])
            chosen = tuned(lists, wanted, chosen, method, metric, engine, seed, executor)
    assert chosen is not None
    if save_weights:
        with writing(save_weights) as stream:
            stream.write(format_weights(chosen))
    lists = rerank(lists, chosen)
    with writing(out) as stream:
        for s, candidates in enumerate((lists if whole_lists else lists.first()).lists()):
            best = " ".join(candidates[0].words) + "\n"
            stream.write(format_nbest(s, candidates) if whole_lists else best)


def check_weights(weights: Weights, lists: "FlatLists", tuning: bool) -> None:
    """Refuse a weight whose feature is missing: the others were tuned to go with it."""
    known = ", ".join(lists.names)
    if missing := [n for n, w in weights.items() if w and ":" not in n and n not in lists.names]:
        raise SmtError(
            f"There is a weight for {', '.join(missing)}, but the lists have only {known}. "
            "Add the feature with --lm or --features, or take its weight out."
        )
    if not tuning and (idle := [name for name in lists.names if name not in weights]):
        log.info("These features have no weight, so they do not count: %s.", ", ".join(idle))


def tuned(
    lists: "FlatLists",
    references: Sequence[Sequence[Sentence]],
    start: Weights | None,
    method: str,
    metric_name: str,
    engine: Engine,
    seed: int,
    executor: Executor,
) -> Weights:
    """Tune from the given weights, or else from those that gave the lists their scores."""
    from smt.engine.tuning.methods import method_for
    from smt.metrics import metric_named
    from smt.tuning import Pool, optimise
    from smt.tuning.weights import implied_weights

    metric = metric_named(metric_name, references)
    if engine == Engine.FAST:
        from smt.engine.tuning.pools import pool_of

        pool = pool_of(lists, references, metric)
    else:
        pool = Pool.of(lists.lists(), references, metric)
    start = start or implied_weights(pool, lists.scores)
    weights = optimise(pool, start, method_for(method, engine, executor), seed)
    before, after = pool.score_of(lists.offsets[:-1]), pool.score(weights)
    log.info("%s on these lists: %.2f before, %.2f after.", metric.name.upper(), before, after)
    return weights
