"""What a view teaches: what to watch, its method line by line, and the terms that it uses.

The text is in `lessons.toml` and `glossary.toml`.
"""

import inspect
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from html import escape, unescape
from pathlib import Path
from typing import Any, NamedTuple

from latex2mathml.converter import convert

from smt.phrases.features import FEATURES


class Line(NamedTuple):
    depth: int
    html: str


class Lesson(NamedTuple):
    watch: str
    lines: Mapping[str, Line]  # by the name with which a frame lights it
    terms: Sequence[str]


@cache
def lesson(page: str, view: str) -> Lesson:
    entry = _table("lessons")[page][view]
    lines = {
        name: Line((len(text) - len(text.lstrip())) // 2, typeset(text.strip()))
        for name, text in entry["lines"].items()
    }
    return Lesson(entry["watch"], lines, entry["terms"])


def typeset(text: str) -> str:
    """Return HTML in which whatever stood between dollar signs is MathML."""

    def formula(match: re.Match[str]) -> str:  # with its full stop, which must not start a line
        return f'<span class="formula">{convert(unescape(match[1]))}{match[2]}</span>'

    return re.sub(r"\$(.*?)\$([.,:]?)", formula, escape(text))


def definitions(terms: Iterable[str]) -> dict[str, str]:
    return {term: definition(term) for term in terms}


def definition(term: str) -> str:
    """Look a term up. A phrase feature that someone has added is defined by its docstring.

    >>> definition("lm3")
    'The log probability of the translation under a 3-gram language model.'
    """
    for pattern, text in _table("glossary").items():
        if match := re.fullmatch(pattern, term):
            return match.expand(text)
    own = inspect.getdoc(FEATURES[term]) if term in FEATURES else None
    return own or "A feature of this model's own: a number for each translation, with a weight."


@cache
def _table(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text("utf-8"))
