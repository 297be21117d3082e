"""`smt graph`: the first pass's word graphs, as files in HTK's SLF."""

import json
import math
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from smt.cli.options import EncodingOption, Engine, EngineOption, JsonOption, OutOption
from smt.cli.run import SettingsOption
from smt.cli.translate import ModelArgument, TokenizedOption
from smt.core import InputError
from smt.corpus.limits import MAX_NBEST_SIZE

if TYPE_CHECKING:
    from smt.corpus.formats.graphs import ArcRow
    from smt.search import SearchGraph

command = typer.Typer(help="Write, prune, draw and search word graphs.")

Graphs = Annotated[Path, typer.Argument(metavar="GRAPHS", help="An SLF file, or - to pipe one.")]
Margin = Annotated[
    float, typer.Option(min=0, help="Keep the paths that score within this of the best.")
]


@command.command()
def decode(
    model: ModelArgument,
    file: Annotated[Path, typer.Argument(help="A sentence on each line.")] = Path("-"),
    margin: Margin = math.inf,
    tokenized: TokenizedOption = False,
    settings: SettingsOption = None,
    out: OutOption = None,
    encoding: EncodingOption = None,
    engine: EngineOption = Engine.FAST,
) -> None:
    """Write each sentence's search graph. For HTK or SRILM, pass it on to smt graph export."""
    import smt
    from smt.model.streaming import arriving

    system = smt.load(model, engine.value).changed(settings or [])
    batches = arriving(system, file, encoding, tokenized)
    write_pruned((system.graph(s) for batch in batches for s in batch.sentences), margin, out)


@command.command()
def prune(
    graphs: Graphs, margin: Margin, out: OutOption = None, encoding: EncodingOption = None
) -> None:
    """Drop the arcs that lie on no good path."""
    write_pruned(read_graphs(graphs, encoding), margin, out)


@command.command()
def draw(
    graphs: Graphs,
    sentence: Annotated[int, typer.Option(min=0, help="Which graph, counted from 0.")] = 0,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Write one graph in Graphviz's DOT, for `dot -Tsvg`. Prune it first."""
    from smt.corpus.files import writing
    from smt.corpus.formats.graphs import format_dot

    graph = next(islice(read_graphs(graphs, encoding), sentence, None), None)
    if graph is None:
        raise InputError(graphs, None, f"There is no graph {sentence}.", "They count from 0.")
    with writing(out) as stream:
        stream.write(format_dot(rows_of(graph), str(sentence)))


@command.command()
def export(
    graphs: Graphs,
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder, for 0.slf, 1.slf, ...")],
    encoding: EncodingOption = None,
) -> None:
    """Write plain SLF that HTK and SRILM read: a file for each graph, without its features."""
    from smt.corpus.folders import check_vacant, drafting
    from smt.corpus.formats.plain_slf import format_plain_slf
    from smt.corpus.formats.slf import iter_slf

    check_vacant(out, "Give --out a new or empty folder.")
    with drafting(out) as draft:
        for index, rows in enumerate(iter_slf(graphs, encoding)):
            (draft / f"{index}.slf").write_bytes(format_plain_slf(rows, str(index)).encode())


@command.command()
def nbest(
    graphs: Graphs,
    n: Annotated[int, typer.Option("--nbest", min=1, max=MAX_NBEST_SIZE, help="How many.")] = 1000,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Write each graph's best distinct outputs, in Moses's n-best format."""
    from smt.corpus.files import writing
    from smt.corpus.formats.nbest import format_nbest
    from smt.search import n_best

    with writing(out) as stream:
        for index, graph in enumerate(read_graphs(graphs, encoding)):
            stream.write(format_nbest(index, n_best(graph, n)))


@command.command()
def oracle(
    graphs: Graphs,
    reference: Annotated[Path, typer.Argument(metavar="REF", help="Tokens as they stand.")],
    as_json: JsonOption = False,
    encoding: EncodingOption = None,
) -> None:
    """Show the word error rate of the best paths, and that of the paths nearest the references."""
    from smt.corpus.parallel import read_references
    from smt.metrics import edit_distance
    from smt.search import n_best, oracle_errors

    references = [first for first, *_ in read_references([reference], encoding)]
    count, arcs, best, least = 0, 0, 0, 0.0
    for count, graph in enumerate(read_graphs(graphs, encoding), 1):
        for wanted in references[count - 1 : count]:
            arcs += len(graph.arcs)
            best += edit_distance(n_best(graph, 1)[0].words, wanted)
            least += oracle_errors(graph, wanted)
    if count > len(references) or any(references[count:]):
        cause = f"There are {len(references):,} references for {count:,} graphs."
        raise InputError(reference, None, cause, "Give one line for each graph.")
    words = max(1, sum(map(len, references)))
    found = {"wer": 100 * best / words, "oracle_wer": 100 * least / words, "density": arcs / words}
    layout = "WER {wer:.2f}, oracle WER {oracle_wer:.2f}, {density:.1f} arcs per reference word"
    print(json.dumps(found) if as_json else layout.format(**found))


def read_graphs(path: Path, encoding: str | None) -> Iterator["SearchGraph"]:
    from smt.corpus.formats.graphs import goal_of
    from smt.corpus.formats.slf import iter_slf
    from smt.search import Arc, SearchGraph, Step

    for rows in iter_slf(path, encoding):
        yield SearchGraph(goal_of(rows), [Arc(row.tail, row.head, Step(*row[2:])) for row in rows])


def rows_of(graph: "SearchGraph") -> list["ArcRow"]:
    from smt.corpus.formats.graphs import ArcRow

    return [ArcRow(t, h, s.words, s.score, s.features, s.span, s.links) for t, h, s in graph.arcs]


def write_pruned(graphs: Iterator["SearchGraph"], margin: float, out: Path | None) -> None:
    from smt.corpus.files import writing
    from smt.corpus.formats.slf import format_slf
    from smt.search import prune_graph

    with writing(out) as stream:
        for index, graph in enumerate(graphs):
            stream.write(format_slf(rows_of(prune_graph(graph, margin)), str(index)))
