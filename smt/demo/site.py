"""All pages, and the HTML of any view in any state."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Protocol

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from smt.core import SmtError
from smt.demo.classroom import Classroom
from smt.demo.form import Control, Form
from smt.demo.lessons import definition, definitions, lesson
from smt.demo.pages import PAGES
from smt.demo.scene import Figure, Page, Preset, Scene, State, View
from smt.drawing import dark_rules
from smt.text.languages import UNSPACED_LANGUAGES, base_code

SCRIPTS = ("steps", "state", "grid", "events")  # the parts of a page's one script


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
        form = Form(query, presets[example].state)
        scene = view.show(room, form)
    except SmtError as error:
        if links is None:
            raise
        message = str(error)
        form.complete(usual_controls(room, view, presets[example]))
    taught = lesson(page.name, view.name)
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
        lesson=taught,
        terms=definitions([*taught.terms, *(scene.terms if scene else ())]),
        homes=homes(scene),
        link=links,
        live=links is not None and links.live,
        assets=assets(),
        # Chinese and Japanese share characters, but not their shapes.
        script_language=next((code for code in codes if code in UNSPACED_LANGUAGES), "en"),
    )


def usual_controls(room: Classroom, view: View, preset: Preset) -> list[Control]:
    form = Form({}, preset.state)
    with suppress(SmtError):
        view.show(room, form)
    return form.controls


def homes(scene: Scene | None) -> dict[Figure, tuple[int, int]]:
    """Give each figure a number, and the first frame that it stands in."""
    found: dict[Figure, tuple[int, int]] = {}
    for step, frame in enumerate(scene.frames if scene else ()):
        for figure in chain(*frame.rows):
            found.setdefault(figure, (len(found), step))
    return found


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
    files = {name: (folder / name).read_text("utf-8") for name in ("classroom.css", "icon.svg")}
    files["classroom.js"] = "\n".join((folder / f"{n}.js").read_text("utf-8") for n in SCRIPTS)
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
    environment.globals["definition"] = definition
    return environment.get_template("page.html")
