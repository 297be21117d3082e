"""All pages, and the HTML of any view in any state."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Protocol

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from smt.core import SmtError
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages import PAGES
from smt.demo.scene import Page, Preset, State, View
from smt.drawing import dark_rules
from smt.text.languages import UNSPACED_LANGUAGES, base_code


class Links(Protocol):
    """Where the pages are: on a server, which can compute any state, or in files."""

    live: bool
    book: str  # the address of the course book, if there is one

    def __call__(self, page: Page, view: View, preset: int) -> str: ...


def render(room: Classroom, page: Page, view: View, query: State, links: Links | None) -> str:
    """Return a whole page; without `links`, only its steps, in a page that needs no other file.

    What the user can put right becomes a message on the page, or without `links` an error.
    """
    presets = presets_of(room, view)
    form, example, scene, message = Form({}), 0, None, ""
    try:
        example = int(Form(query).number("example", 1, 1, len(presets))) - 1
        form = Form({**presets[example].state, **query})
        scene = view.show(room, form)
    except SmtError as error:
        if links is None:
            raise
        message = str(error)
    codes = [base_code(side.code) for side in (room.source, room.target)]
    return _template().render(
        pages=PAGES,
        page=page,
        view=view,
        presets=presets,
        example=example,
        is_example=all(form.state.get(k) == v for k, v in presets[example].state.items()),
        form=form,
        scene=scene,
        message=message,
        link=links,
        live=links is not None and links.live,
        assets=assets(),
        # Chinese and Japanese share characters, but not their shapes.
        script_language=next((code for code in codes if code in UNSPACED_LANGUAGES), "en"),
    )


def presets_of(room: Classroom, view: View) -> Sequence[Preset]:
    try:
        return view.presets(room) or [Preset({})]
    except SmtError:  # the model lacks what this view needs, which the view itself will say
        return [Preset({})]


def every_example(room: Classroom) -> Iterator[tuple[Page, View, int]]:
    for page in PAGES:
        for view in page.views:
            for number in range(len(presets_of(room, view))):
                yield page, view, number


@cache
def assets() -> dict[str, str]:
    """Return the text of every file that a page loads, by its name."""
    folder = Path(__file__).with_name("assets")
    files = {
        name: (folder / name).read_text("utf-8")
        for name in ("classroom.css", "classroom.js", "icon.svg")
    }
    files["classroom.css"] += f'\n[data-theme="dark"] {{\n{dark_rules()}\n}}\n'
    return files


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("smt.demo"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("page.html")
