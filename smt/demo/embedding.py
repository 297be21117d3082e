"""One view on one example, as a figure that steps inside any other page."""

from functools import cache
from html import escape

from smt.core import SmtError
from smt.demo.pages import PAGES
from smt.demo.phrasebook import Phrasebook
from smt.demo.site import render

VIEWS = {f"{page.name}/{view.name}": (page, view) for page in PAGES for view in page.views}
_room = cache(Phrasebook)


def steppable(name: str, **state: object) -> str:
    """Return an `<iframe>` that holds a view such as "search/astar", with its style and script.

    `state` is what the view's URL would hold: `example=2`, or `source="Il pleut."`.
    """
    if name not in VIEWS:
        raise SmtError(f"The classroom has no view {name!r}. Choose from {', '.join(VIEWS)}.")
    page, view = VIEWS[name]
    document = render(_room(), page, view, {key: str(value) for key, value in state.items()}, None)
    quoted = document.replace("&", "&amp;").replace("'", "&#39;").replace("\n", "&#10;")
    title = escape(f"{view.title}, step by step")
    style = "display: block; width: 100%; height: 44rem; border: 0"
    return (
        f'<iframe class="steppable" title="{title}" style="{style}" srcdoc=\'{quoted}\'></iframe>'
    )
