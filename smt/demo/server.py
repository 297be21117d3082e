"""The web server. It serves the pages, their assets and the book, and no other file."""

import gc
import logging
import socket
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

from flask import Flask, Response, abort, request, send_from_directory
from waitress import create_server

from smt.core import SmtError
from smt.demo.classroom import Classroom
from smt.demo.pages import PAGES
from smt.demo.scene import Page, View
from smt.demo.site import assets, render

USUAL_PORT = 8000
MAX_REQUEST_BYTES = 64 * 1024  # the URL and all headers; a request has no body
TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",  # the next server at this address may have another model
}
# The book's figures hold their own scripts. Nothing that a visitor types gets into its pages.
BOOK_POLICY = "default-src 'self' 'unsafe-inline' data:"


Book = Callable[[], Path]  # builds the course book, and returns its folder


@dataclass
class Urls:
    book: str = ""
    live: bool = True

    def __call__(self, page: Page, view: View, preset: int) -> str:
        query = {"view": view.name} if view != page.views[0] else {}
        query |= {"example": str(preset + 1)} if preset else {}
        return f"/{page.name if page.sheet else ''}?{urlencode(query)}".rstrip("?")


def create_app(room: Classroom, host: str = "127.0.0.1", book: Book | None = None) -> Flask:
    app = Flask(__name__, static_folder=None)
    # Or a foreign site could point its own name at this machine, and read the answers.
    app.config["TRUSTED_HOSTS"] = ["localhost", "127.0.0.1", host.lower()]

    @app.get("/")
    @app.get("/<name>")
    def classroom(name: str = PAGES[0].name) -> str:
        page = next((page for page in PAGES if page.name == name), None) or abort(404)
        wanted = request.args.get("view", page.views[0].name)
        view = next((view for view in page.views if view.name == wanted), None) or abort(404)
        return render(room, page, view, request.args.to_dict(), Urls("/book/" if book else ""))

    @app.get("/assets/<name>")
    def asset(name: str) -> Response:
        if name not in assets():
            abort(404)
        return Response(assets()[name], mimetype=TYPES[name.rpartition(".")[2]])

    if book:
        built = cache(book)

        @app.get("/book/")
        @app.get("/book/<path:name>")
        def chapter(name: str = "index.html") -> Response:
            try:
                return send_from_directory(built().resolve(), name)
            except SmtError as error:
                return Response(str(error), 503, mimetype="text/plain")

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        if request.endpoint == "chapter":
            response.headers["Content-Security-Policy"] = BOOK_POLICY
        return response

    return app


def listen(host: str, port: int | None) -> socket.socket:
    """Claim an address. With no port given, take the usual one or else any that is free."""
    if host in ("", "0.0.0.0"):
        raise SmtError(
            "The classroom answers to one name only. Give --host the name or address that the "
            "room will type."
        )
    try:
        return socket.create_server((host, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(host, 0)
        place = f"{host}, port {port}" if port else host
        raise SmtError(
            f"Cannot listen on {place}: {error.strerror}. Choose another --port or --host."
        ) from error


def serve(
    room: Classroom,
    listener: socket.socket,
    host: str,
    ready: Callable[[str], None],
    book: Book | None = None,
) -> None:
    """Prepare every view, so that none is slow in the lecture; tell `ready` the URL; and serve."""
    for page in PAGES:
        for view in page.views:
            render(room, page, view, {}, Urls())
    gc.freeze()  # or the collector would walk the language models in the middle of a request
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        create_app(room, host, book),
        sockets=[listener],
        threads=1,  # a classroom's memory is not guarded by locks
        max_request_header_size=MAX_REQUEST_BYTES,
        max_request_body_size=1,
    )
    ready(f"http://{host}:{listener.getsockname()[1]}/")
    server.run()
