"""`smt corpus`: the catalogue, and plain text and tokens for the commands that take those."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import EncodingOption, OutOption

command = typer.Typer(help="List, download and split corpora, and tokenise text.")


@command.command("list")
def list_corpora() -> None:
    """Show the corpora that smt run knows by name, with their credit and terms."""
    from smt.corpus.catalogue import catalogue
    from smt.corpus.files import writing

    with writing(None) as stream:
        for name, entry in catalogue().items():
            print(f"{name:<14}{'-'.join(entry.languages)}  {entry.description}", file=stream)
            print(f"{'':<21}{entry.credit}\n{'':<21}{entry.terms}", file=stream)


@command.command()
def fetch(
    name: Annotated[str, typer.Argument(metavar="CORPUS", help="A name from smt corpus list.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also write the parts that smt run uses: train.fr, ..."),
    ] = None,
) -> None:
    """Download a corpus, check its checksums, and print where its files are.

    SMT_CACHE sets the folder for downloads. SMT_DATA names local copies to use instead.
    """
    from smt.corpus import catalogue
    from smt.corpus.bitexts import write_corpus

    if out is None:
        paths = list(catalogue.fetch(catalogue.find_entry(name)).values())
    else:
        paths = write_corpus(catalogue.load_corpus(name), out)
    print(*paths, sep="\n")


@command.command()
def split(
    file: Annotated[Path, typer.Argument(help="A corpus in any format that smt run reads.")],
    langs: Annotated[str, typer.Option(metavar="SRC,TGT", help="Its languages, such as fr,en.")],
    out: Annotated[Path, typer.Option(metavar="P", help="What the two files' names begin with.")],
    encoding: EncodingOption = None,
) -> None:
    """Write a corpus as two plain files, P.fr and P.en, which every command takes."""
    from smt.corpus.bitexts import read_bitext, write_bitexts
    from smt.corpus.checks import show_first_pair, warn_about
    from smt.text.languages import parse_languages

    languages = parse_languages(langs)
    text = read_bitext(file, languages, encoding)
    show_first_pair(text, languages, str(file))
    warn_about(text, languages, str(file))
    print(*write_bitexts({out: text}, languages), sep="\n")


@command.command()
def tokenize(
    lang: Annotated[str, typer.Option(metavar="CODE", help="The text's language, such as fr.")],
    file: Annotated[Path, typer.Argument(help="Raw text, a sentence a line.")] = Path("-"),
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Tokenise and lower-case raw text, cutting it exactly where smt run does."""
    from smt.corpus.files import writing
    from smt.corpus.segments import checked_batches
    from smt.text import splitting

    with writing(out) as stream:
        for lines in checked_batches(file, encoding):
            stream.writelines(" ".join(splitting.tokenize(line, lang)) + "\n" for line in lines)
            stream.flush()
