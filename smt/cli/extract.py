"""`smt extract`: sheet 4's phrase table, in Moses's text format."""

import math
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import (
    CORES,
    EncodingOption,
    Engine,
    EngineOption,
    JobsOption,
    LinksArgument,
    OutOption,
    SchedulerOption,
    SourceArgument,
    TargetArgument,
)

COUNTS = ("target_count", "source_count", "pair_count")
TIGHT = "Only pairs whose edge words are aligned."
SMOOTH = "Kneser-Ney smoothing for the phrase probabilities."
SIGNIFICANCE = "Drop pairs whose significance by Fisher's test is below this many times log N."
REORDERING_OUT = "Also write a lexicalised reordering table here."
HIERARCHICAL = "Make that the hierarchical mslr model, not the word-based msd model."


def command(
    source: SourceArgument,
    target: TargetArgument,
    alignment: LinksArgument,
    max_length: Annotated[int, typer.Option(min=1, help="The most words on either side.")] = 7,
    tight: Annotated[bool, typer.Option("--tight", help=TIGHT)] = False,
    smooth: Annotated[bool, typer.Option("--smooth", help=SMOOTH)] = False,
    min_significance: Annotated[float, typer.Option(min=0, help=SIGNIFICANCE)] = 0.0,
    reordering_out: Annotated[Path | None, typer.Option(help=REORDERING_OUT)] = None,
    hierarchical: Annotated[bool, typer.Option("--hierarchical", help=HIERARCHICAL)] = False,
    out: OutOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    scheduler: SchedulerOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Print the phrase table of an aligned text, in Moses's format.

    The scores are p(f|e), lex(f|e), p(e|f) and lex(e|f). Then come the links inside the pair, and
    the counts of the target phrase, the source phrase and the pair.
    """
    from smt import phrases
    from smt.core import SmtError
    from smt.corpus.files import writing
    from smt.corpus.formats.moses_tables import TableRow, format_row
    from smt.corpus.formats.pharaoh import read_aligned
    from smt.model.executors import open_executor

    if hierarchical and not reordering_out:
        raise SmtError("--hierarchical chooses the reordering table's model. Add --reordering-out.")
    kind = "smoothed" if smooth else "phrase"
    scores = f"{kind}_inverse", "lexical_inverse", f"{kind}_direct", "lexical_direct"
    model = ("hierarchical" if hierarchical else "word") if reordering_out else None
    settings = phrases.TableSettings(max_length, tight, scores + COUNTS, model, min_significance)
    corpus = read_aligned(source, target, alignment, encoding)
    corpus = [pair for pair in corpus if pair.source and pair.target]
    with ExitStack() as stack:
        table = stack.enter_context(writing(out))
        reordering = stack.enter_context(writing(reordering_out)) if reordering_out else None
        if engine is Engine.FAST:
            from smt.engine.phrases.building import build_table

            with open_executor(engine, jobs, scheduler) as executor:
                entries = build_table(corpus, settings, executor).entries()
        else:
            entries = phrases.build_table(corpus, settings)
        for phrase, option in entries:
            values = probabilities(option.features[name] for name in scores)
            counts = tuple(option.features[name] for name in COUNTS)
            table.write(format_row(TableRow(phrase, option.target, values, option.links, counts)))
            if reordering:
                row = TableRow(phrase, option.target, probabilities(option.orientations))
                reordering.write(format_row(row))


def probabilities(logarithms: Iterable[float]) -> tuple[float, ...]:
    """Return them to six digits, as Moses writes them. The engine holds no more than that."""
    return tuple(float(f"{math.exp(value):.6g}") for value in logarithms)
