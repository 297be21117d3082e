"""The options that several commands share."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Engine(StrEnum):
    FAST = "fast"
    REFERENCE = "reference"


CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

SourceArgument = Annotated[
    Path, typer.Argument(metavar="SRC", help="Tokenised, a sentence a line.")
]
TargetArgument = Annotated[
    Path, typer.Argument(metavar="TGT", help="Its translation, line by line.")
]
LinksArgument = Annotated[
    Path, typer.Argument(metavar="ALIGN", help="Links such as 0-0 1-2: source-target, from 0.")
]
EngineOption = Annotated[
    Engine, typer.Option("--engine", help="The compiled engine, or the sheets' readable code.")
]
OutOption = Annotated[
    Path | None, typer.Option("--out", help="Write here instead of to standard output.")
]
JobsOption = Annotated[
    int, typer.Option("--jobs", min=1, help="How many cores to use. Results do not depend on it.")
]
SeedOption = Annotated[int, typer.Option("--seed", min=0, help="Fixes every random choice.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
EncodingOption = Annotated[
    str | None,
    typer.Option("--encoding", help="The input's encoding, where it cannot be told from the file."),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Send parallel work to a Dask scheduler."),
]
