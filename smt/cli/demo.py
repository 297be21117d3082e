"""smt demo: the classroom."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from smt.demo.classroom import Classroom


def command(
    model: Annotated[
        Path | None,
        typer.Argument(
            metavar="[MODEL]", help="A model's folder. By default, the starter model is trained."
        ),
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="By default 8000, or any free port if that is taken."),
    ] = None,
    host: Annotated[
        str, typer.Option(help="This machine's name or IPv4 address, to let the room in.")
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the first page in a browser.")] = True,
    export: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write the examples as static pages, and do not serve."),
    ] = None,
) -> None:
    """Watch each sheet's algorithm work, on any sentence, in a browser."""
    log = logging.getLogger(__name__)
    if export is not None:
        from smt.demo import export as static

        static.check_folder(export)
        count = static.export(classroom(model), export, book="book/index.html")
        book(export / "book")
        log.info(f"Wrote {count} pages. Open {export / 'index.html'}")
        return

    import threading
    import webbrowser
    from tempfile import TemporaryDirectory

    from smt.demo.server import listen, serve

    def ready(url: str) -> None:
        print(url, flush=True)
        log.info("The classroom is open. Ctrl-C closes it.")
        if browser:  # in a thread, since a text browser does not return
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    with listen(host, port) as listener, TemporaryDirectory(prefix="smt-book-") as folder:
        room = classroom(model)
        log.info("Preparing the pages.")
        serve(room, listener, host, ready, book=lambda: book(Path(folder)))


def book(folder: Path) -> Path:
    from smt.course.book.site import write_book

    return write_book(folder)


def classroom(model: Path | None) -> "Classroom":
    import smt
    from smt.demo.classroom import Classroom
    from smt.demo.starter import classroom_model

    return Classroom(smt.load(model) if model else classroom_model())
