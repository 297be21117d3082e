"""`smt align`: word alignments for a parallel text."""

import logging
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import CORES, EncodingOption, Engine, EngineOption, JobsOption, OutOption
from smt.core import SmtError

METHODS = "hmm (the default, and the most accurate), ibm1, ibm2, ibm3 or cla (competitive linking)."
MERGES = "How to merge the directions: grow-diag-final-and, intersection, union, forward, reverse."
GOLD = "Report the alignment error rate against these links: 2-3 is sure, 2p3 possible."


def command(
    source: Annotated[Path, typer.Argument(metavar="SRC", help="Tokenised, a sentence a line.")],
    target: Annotated[Path, typer.Argument(metavar="TGT", help="Its translation, line by line.")],
    method: Annotated[str | None, typer.Option(metavar="M", help=METHODS)] = None,
    symmetrize: Annotated[str, typer.Option(metavar="S", help=MERGES)] = "grow-diag-final-and",
    save: Annotated[
        Path | None, typer.Option(help="Keep the trained aligner in this file.")
    ] = None,
    load: Annotated[Path | None, typer.Option(help="Use a saved aligner; do not train.")] = None,
    gold: Annotated[Path | None, typer.Option(help=GOLD)] = None,
    out: OutOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    encoding: EncodingOption = None,
) -> None:
    """Link the words of a text to those of its translation.

    Prints one line per pair in Pharaoh's format: source-target positions, counted from 0.
    Nothing is random, so the same text always gives the same links.
    """
    from smt import align
    from smt.align.symmetrise import symmetriser
    from smt.align.training import DEFAULT_METHOD
    from smt.corpus.files import writing
    from smt.corpus.formats.gold import read_gold
    from smt.corpus.formats.pharaoh import format_links
    from smt.corpus.parallel import read_parallel

    if load and method:
        raise SmtError("A saved aligner has its method already. Give --load or --method, not both.")
    method = method or DEFAULT_METHOD
    symmetriser(symmetrize)  # refuse a wrong name before the work, not after
    sources, targets = read_parallel(source, target, encoding)
    wanted = read_gold(gold, sources, targets, encoding) if gold else None
    aligner = align.load_aligner(load) if load else None
    note = logging.getLogger(__name__).info
    if empty := sum(not (s and t) for s, t in zip(sources, targets, strict=True)):
        note(f"Pairs with an empty side, which get an empty line: {empty:,}.")

    with writing(out) as stream, ThreadPoolExecutor(jobs) as threads:
        if engine is Engine.FAST:
            from smt.engine.align import aligner as fast

            aligner = aligner or fast.train(
                sources, targets, method, executor=threads, rounds=rounds
            )
            links = fast.flat_links(aligner, aligner.read(sources, targets), symmetrize, threads)
            alignments = fast.alignments_of(links)
        else:
            aligner = aligner or align.train(sources, targets, method, rounds=rounds)
            alignments = aligner.align(sources, targets, symmetrize)
        if save:
            align.save_aligner(aligner, save)
        stream.writelines(format_links(links) + "\n" for links in alignments)
    if wanted:
        quality = align.alignment_error_rate(alignments, *wanted)
        note("AER {:.2f}  precision {:.2f}  recall {:.2f}".format(*quality))


def rounds(count: int) -> Iterator[int]:
    """Count one model's rounds of EM on a progress bar."""
    from smt.pipeline.progress import bar

    with bar("Training a model", count, "rounds") as progress:
        for number in range(count):
            yield number
            progress.update()
