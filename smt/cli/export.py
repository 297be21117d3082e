"""`smt export`: a Moses model out."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.translate import ModelArgument


def command(
    model: ModelArgument,
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder for the files.")],
    partial: Annotated[
        bool, typer.Option("--partial", help="Leave out class models and sparse features.")
    ] = False,
) -> None:
    """Write a model's first pass as a moses.ini, text tables and ARPA files."""
    import smt
    from smt.model.moses.exporting import export_moses

    export_moses(smt.load(model), out, partial)
