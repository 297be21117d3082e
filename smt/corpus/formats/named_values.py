"""Moses's notation for features and weights: `LM0= -46.3 TranslationModel0= -7.7 -13.7`.

The values of a name that has several become `TranslationModel0_0`, `TranslationModel0_1`, and so
on. Older Moses's `lm: -46.3`, cdec's `LM=-46.3` and Joshua's bare numbers are read too.
"""

import math
from collections.abc import Mapping

from smt.core import InputError
from smt.corpus.charsets import FilePath
from smt.corpus.formats.escapes import escape, unescape


def parse_number(text: str, path: FilePath, line: int | None) -> float:
    """Return a finite number, however its minus sign was typed."""
    try:
        value = float(text.replace("−", "-"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value) or "_" in text:
        cause = f"{text.strip()[:40]!r} is not a finite number."
        raise InputError(path, line, cause, "Write numbers with a decimal point, as in -0.25.")
    return value


def format_number(value: float) -> str:
    """Return the shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def parse_named_values(field: str, path: FilePath, line: int) -> dict[str, float]:
    """Return each value under its own name.

    >>> parse_named_values("lm= -4 tm= -1 -2 pair:a:b= 1", "-", 1)
    {'lm': -4.0, 'tm_0': -1.0, 'tm_1': -2.0, 'pair:a:b': 1.0}
    """
    groups: list[tuple[str, list[float]]] = []
    for token in field.split():
        if token[-1] in "=:":
            groups.append((token[:-1], []))
        elif "=" in token:
            name, _, value = token.rpartition("=")
            groups.append((name, [parse_number(value, path, line)]))
        elif groups:
            groups[-1][1].append(parse_number(token, path, line))
        else:
            groups.append(("feature", [parse_number(token, path, line)]))
    named: dict[str, float] = {}
    for label, values in groups:
        if not label or not values:
            cause = f"{label[:40]!r} has no value." if label else "A value has no name."
            raise InputError(path, line, cause, "Write each feature as name= value.")
        add_values(named, unescape(label), values, path, line)
    return named


def add_values(
    named: dict[str, float], label: str, values: list[float], path: FilePath, line: int | None
) -> None:
    """Enter the values under the label, numbered if there are several."""
    for index, value in enumerate(values):
        name = label if len(values) == 1 else f"{label}_{index}"
        if name in named:
            raise InputError(path, line, f"{name[:40]!r} is given twice.", "Keep one of them.")
        named[name] = value


def format_named_values(named: Mapping[str, float]) -> list[str]:
    """Return one `name= values` group per name, numbered names together as Moses has them.

    >>> format_named_values({"lm": -4.0, "tm_0": -1.5, "tm_1": -2.0})
    ['lm= -4', 'tm= -1.5 -2']
    """
    names = list(named)
    groups = []
    start = 0
    while start < len(names):
        stem, size = names[start].removesuffix("_0"), 0
        while stem and start + size < len(names) and names[start + size] == f"{stem}_{size}":
            size += 1
        label, size = (stem, size) if size > 1 and ":" not in stem else (names[start], 1)
        values = " ".join(format_number(named[name]) for name in names[start : start + size])
        groups.append(f"{escape(label)}= {values}")
        start += size
    return groups
