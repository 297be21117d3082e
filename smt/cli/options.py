"""The options that several commands share."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from smt.core import InputError


class Engine(StrEnum):
    FAST = "fast"
    REFERENCE = "reference"


def writable(path: Path | None) -> Path | None:
    """Refuse a place that cannot take a file, before any work is spent on filling it."""
    if path is None or str(path) == "-" or (path.exists() and not path.is_dir()):
        return path
    nearest = next((folder for folder in path.resolve().parents if folder.exists()), path)
    if path.is_dir():
        reason = "it is a folder"
    elif not nearest.is_dir():
        reason = f"{nearest} is a file, not a folder"
    elif not os.access(nearest, os.W_OK):
        reason = f"{nearest} is read-only"
    else:
        return path
    raise InputError(path, None, f"This cannot be written: {reason}.", "Choose another place.")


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
    Path | None,
    typer.Option("--out", callback=writable, help="Write here instead of to standard output."),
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
