"""A chapter as one HTML file: formulas as MathML, figures inline, and nothing to fetch."""

import re
import shlex
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from itertools import pairwise
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined, Template
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonConsoleLexer, PythonLexer

from smt.course.book.source import Chapter, title_of
from smt.demo.embedding import steppable
from smt.drawing import dark_rules

ASSETS = Path(__file__).with_name("assets")
COMPUTED = re.compile(r"<!--=.*?-->|^<!--:.*?-->$", re.MULTILINE)
VIEW = re.compile(r"<!--view (.*?)-->")
# What may be wider than a phone scrolls by itself, and so must be within reach of the keyboard.
SCROLLS = 'class="scrolls" tabindex="0"'


def page(
    chapter: Chapter,
    contents: Mapping[str, str] = {},
    here: str = "",
    extras: Mapping[str, str] = {},
) -> str:
    """Return the page. In a site, `contents` and `extras` hold the titles of other addresses."""
    parser, shared = _parser(), {"figures": chapter.figures}
    tokens = parser.parse(COMPUTED.sub("", chapter.text), shared)
    for before, inline, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if [child.type for child in inline.children or ()] == ["image"]:
            before.tag = after.tag = "figure"
    headings = [
        (token.tag, token.attrs["id"], inline.content.replace("`", "").partition(" (")[0])
        for token, inline in pairwise(tokens)
        if token.type == "heading_open" and token.tag in ("h2", "h3")
    ]
    order = list(contents)
    place = order.index(here) if here in order else 0
    return _template().render(
        title=title_of(chapter.path),
        body=parser.renderer.render(tokens, parser.options, shared),
        headings=headings,
        contents=contents,
        here=here,
        extras=extras,
        previous=order[:place][-1:],
        following=order[place + 1 :][:1],
        style=(ASSETS / "book.css").read_text(encoding="utf-8"),
        script=(ASSETS / "book.js").read_text(encoding="utf-8"),
        dark_figures=dark_rules(),
    )


def _formula(latex: str, block: bool) -> str:
    # Browsers leave no room after "log", and without a font for maths they raise a prime twice.
    latex = latex.replace(r"\log ", r"\log\,").replace("'", "′")
    markup = convert(latex.strip(), display="block" if block else "inline")
    return f"<div {SCROLLS}>{markup}</div>\n" if block else markup


def _fence(_: Any, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    language, code = tokens[index].info, tokens[index].content.rstrip() + "\n"
    if language == "math":
        return _formula(code, block=True)
    if language != "python":
        return f"<pre {SCROLLS}><code>{escape(code)}</code></pre>\n"
    lexer = PythonConsoleLexer() if code.startswith(">>>") else PythonLexer()
    coloured = highlight(code, lexer, HtmlFormatter(nowrap=True))
    return f"<pre {SCROLLS}><code>{coloured}</code></pre>\n"


def _image(self: Any, tokens: Sequence[Token], index: int, options: Any, shared: Any) -> str:
    image = tokens[index]
    svg = shared["figures"].get(image.attrs["src"])
    if svg is None:
        return self.image(tokens, index, options, shared)
    width = re.findall(r'width="(\d+)"', svg)[0]
    svg = svg.replace("<svg ", f'<svg role="img" style="--width: {width}" ', 1)
    caption = self.renderInline(image.children, options, shared)
    return f"<div {SCROLLS}>{svg}</div><figcaption>{caption}</figcaption>"


def _html(_: Any, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    view = VIEW.match(tokens[index].content)
    if view is None:
        return tokens[index].content
    name, *settings = shlex.split(view[1])
    state = dict(setting.split("=", 1) for setting in settings)
    return f"<figure>{steppable(name, **state)}</figure>\n"


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable("table").use(anchors_plugin, max_level=3)
    parser.use(dollarmath_plugin)
    parser.add_render_rule("fence", _fence)
    parser.add_render_rule("html_block", _html)
    parser.add_render_rule("image", _image)
    parser.add_render_rule("math_inline", lambda _, t, i, *rest: _formula(t[i].content, False))
    parser.add_render_rule("math_block", lambda _, t, i, *rest: _formula(t[i].content, True))
    parser.add_render_rule("table_open", lambda *_: f"<div {SCROLLS}><table>\n")
    parser.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return parser


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string((ASSETS / "page.html").read_text(encoding="utf-8"))
