"""Feature weights: JSON, lines of `name= value ...`, or the [weight] section of a moses.ini."""

import json
import re
from collections.abc import Iterable
from typing import Any

from smt.core import InputError, Weights
from smt.corpus.charsets import FilePath
from smt.corpus.files import read_text
from smt.corpus.formats.named_values import (
    add_values,
    format_named_values,
    parse_named_values,
    parse_number,
)

_FORMS = 'Write one weight a line, as lm= 0.5, or JSON such as {"lm": 0.5}.'


def format_weights(weights: Weights) -> str:
    """Return the weights as Moses writes them, each line with its end.

    >>> print(format_weights({"lm": 0.5, "tm_0": 0.2, "tm_1": 0.1}), end="")
    lm= 0.5
    tm= 0.2 0.1
    """
    return "".join(group + "\n" for group in format_named_values(weights))


def read_weights(path: FilePath, encoding: str | None = None) -> dict[str, float]:
    """Return the weights by name, whichever form the file has."""
    text = read_text(path, encoding)
    if re.search(r"^[ \t]*\{", text, re.MULTILINE):
        weights = _from_json(text, path)
    else:
        sections = split_sections(re.split(r"\r\n?|\n", text))
        weights = parse_weight_lines(sections.get("weight", sections[""]), path)
    if not weights:
        raise InputError(path, None, "This file holds no weights.", _FORMS)
    return weights


def split_sections(lines: Iterable[str]) -> dict[str, list[tuple[int, str]]]:
    """Return the numbered lines under each [heading], without comments; those above under ""."""
    sections: dict[str, list[tuple[int, str]]] = {"": []}
    current = sections[""]
    for number, line in enumerate(map(str.strip, lines), 1):
        line = re.sub(r"(^|\s)#.*", "", line).strip()
        if heading := re.fullmatch(r"\[([^\]]+)\]", line):
            current = sections.setdefault(heading[1].strip().lower(), [])
        elif line:
            current.append((number, line))
    return sections


def parse_weight_lines(lines: Iterable[tuple[int, str]], path: FilePath) -> dict[str, float]:
    """Return the weights on numbered lines. `lm = 0.5` and `lm 0.5` stand for `lm= 0.5`."""
    weights: dict[str, float] = {}
    for number, line in lines:
        label, *values = re.sub(r"\s+=", "= ", line).split()
        if "=" not in label and not label.endswith(":"):
            if not values or re.fullmatch(r"[-+.,0-9e]+", label):
                raise InputError(path, number, f"{line[:40]!r} is not a named weight.", _FORMS)
            label += "="
        for name, value in parse_named_values(" ".join([label, *values]), path, number).items():
            add_values(weights, name, [value], path, number)
    return weights


def _from_json(text: str, path: FilePath) -> dict[str, float]:
    try:
        # Pairs, not a dict, so that a name given twice is seen. Lists are JSON's own arrays.
        entries: Any = json.loads(text, object_pairs_hook=tuple)
    except (ValueError, RecursionError) as error:
        cause = f"This is not valid JSON: {getattr(error, 'msg', 'too large a value')}."
        raise InputError(path, getattr(error, "lineno", None), cause, _FORMS) from None
    if not isinstance(entries, tuple):
        raise InputError(path, None, "This JSON is not an object of named weights.", _FORMS)
    if isinstance(dict(entries).get("weights"), tuple):  # what `smt tune --json` prints
        entries = dict(entries)["weights"]
    weights: dict[str, float] = {}
    for name, value in entries:
        values = value if isinstance(value, list) and value else [value]
        if not name or not all(isinstance(item, int | float | str) for item in values):
            raise InputError(path, None, f"The weight {name[:40]!r} is not a number.", _FORMS)
        numbers = [parse_number(str(item), path, None) for item in values]
        add_values(weights, name, numbers, path, None)
    return weights
