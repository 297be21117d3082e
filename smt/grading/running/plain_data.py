"""Plain data: all that may come back from a student's code.

It travels as JSON, so no object of the student's, with its own `==`, reaches the comparison. On
the way, every kind of sequence becomes a tuple, and every kind of mapping a dict.
"""

import dataclasses
import json
import math
import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any


class NotPlainError(TypeError):
    """A result holds something other than numbers, strings and containers of them."""


def encode(value: Any) -> Any:
    """Return the value in a form that JSON can hold. Sets and mappings come out in one order."""
    if value is None or type(value) in (str, int, float, bool):
        return value
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    if isinstance(value, Mapping):
        return {"items": sorted(([encode(k), encode(v)] for k, v in value.items()), key=str)}
    if isinstance(value, Set):
        return sorted(map(encode, value), key=str)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return [encode(getattr(value, field.name)) for field in dataclasses.fields(value)]
    if type(value).__module__ == "numpy":
        return encode(value.tolist())
    if isinstance(value, str):
        return "".join(value)
    if isinstance(value, numbers.Number):
        return float(value)  # type: ignore[arg-type]
    if isinstance(value, Iterable):
        return [encode(item) for item in value]
    raise NotPlainError(f"an object of the class {type(value).__name__}")


def decode(value: Any) -> Any:
    """Return what `encode` stood for.

    >>> from collections import Counter
    >>> decode(encode([Counter([("a", "b")]), range(2)]))
    ({('a', 'b'): 1}, (0, 1))
    """
    if isinstance(value, list):
        return tuple(map(decode, value))
    if isinstance(value, dict):
        return {decode(key): decode(item) for key, item in value["items"]}
    return value


def fingerprint(value: Any) -> str:
    """Return a text that equal values share, whatever their containers."""
    return json.dumps(encode(value))


def same(a: Any, b: Any, tolerance: float = 6e-4) -> bool:
    """Say whether two plain values are equal but for rounding.

    >>> same({"p": (1 / 3, 2)}, {"p": (0.333, 2.0)})
    True
    """
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=1e-9, abs_tol=tolerance)
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(same(x, y, tolerance) for x, y in zip(a, b, strict=True))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(same(a[key], b[key], tolerance) for key in a)
    return bool(a == b)


def without_zeros(table: Mapping[Any, float]) -> dict[Any, float]:
    """Drop the entries that are 0: in counts and in features, absent and 0 mean the same."""
    return {key: value for key, value in table.items() if value != 0}


def printable(text: str, most: int = 2000) -> str:
    """Return a student's text, cut short, with nothing that would upset a terminal or a file."""
    kept = "".join(c if c.isprintable() or c == "\n" else " " for c in text[:most])
    return kept + " …" * (len(text) > most)
