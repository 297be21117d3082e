"""`smt import`: a Moses model in."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import EncodingOption


def command(
    ini: Annotated[Path, typer.Argument(metavar="MOSES_INI", help="With text tables and ARPA.")],
    out: Annotated[Path, typer.Option(metavar="MODEL", help="The model directory to write.")],
    langs: Annotated[
        str | None, typer.Option(metavar="fr,en", help="For tokenising raw text; else guessed.")
    ] = None,
    encoding: EncodingOption = None,
) -> None:
    """Turn a phrase-based Moses model into one of ours, with the same scores."""
    from smt.model.moses.importing import import_moses
    from smt.text.languages import parse_languages

    import_moses(ini, out, parse_languages(langs) if langs else None, encoding)
