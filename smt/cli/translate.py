"""`smt translate`: one line out for each line in."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import (
    CORES,
    EncodingOption,
    Engine,
    EngineOption,
    JobsOption,
    OutOption,
    SchedulerOption,
)
from smt.cli.run import SettingsOption
from smt.core import SmtError
from smt.corpus.limits import MAX_NBEST_SIZE

ModelArgument = Annotated[
    Path, typer.Argument(metavar="MODEL", help="What `smt run` or `smt import` wrote.")
]
TokenizedOption = Annotated[
    bool, typer.Option("--tokenized", help="Take the model's own tokens, and write tokens.")
]


def command(
    model: ModelArgument,
    file: Annotated[Path, typer.Argument(help="A sentence on each line.")] = Path("-"),
    tokenized: TokenizedOption = False,
    nbest: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=MAX_NBEST_SIZE, help="Write N-best lists in Moses's format."
        ),
    ] = None,
    derivations: Annotated[
        bool, typer.Option("--derivations", help="Add the phrases and links to N-best lists.")
    ] = False,
    second_pass: Annotated[bool, typer.Option(help="Rerank, if the model can.")] = True,
    settings: SettingsOption = None,
    out: OutOption = None,
    encoding: EncodingOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    scheduler: SchedulerOption = None,
) -> None:
    """Translate a file, or standard input as it arrives.

    --set takes the keys of the search: beam, threshold, options, distortion_limit, second_nbest
    and weights.FEATURE.
    """
    from smt.corpus.files import writing
    from smt.corpus.formats.nbest import format_nbest
    from smt.model.directory import load_model
    from smt.model.engines import open_engine
    from smt.model.streaming import arriving

    if derivations and not nbest:
        raise SmtError("--derivations belongs to n-best lists. Add, say, --nbest 1.")
    with open_engine(engine.value, jobs, scheduler) as working, writing(out) as stream:
        system = load_model(model, working).changed(settings or [])
        system = system if second_pass else system.first_pass_only()
        for first, lines, sentences in arriving(system, file, encoding, tokenized):
            if nbest:
                found = (
                    nbest for lists in system.lists(sentences, nbest) for nbest in lists.lists()
                )
                for index, candidates in enumerate(found, first):
                    stream.write(format_nbest(index, candidates, derivations))
            else:
                for words, line in zip(system.best(sentences), lines, strict=True):
                    print(system.text(words, line, tokenized), file=stream)
            stream.flush()
