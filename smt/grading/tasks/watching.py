"""Watch whether a function changes what it is given. This runs beside the student's code."""

import dataclasses
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from typing import Any

from smt.grading.feedback.drawing import first_difference
from smt.grading.running.plain_data import encode

DEEPEST = 12


def watching(function: Callable[..., Any], use: Callable[[Any], Any]) -> Any:
    """Return what `use` makes of the function, but fail if that changed one of its arguments.

    >>> watching(lambda words: words.pop(), lambda last: last(["a", "b"]))
    Traceback (most recent call last):
    AssertionError: The argument words has changed: words was ('a', 'b'), and is now ('a',).
    """
    seen = []

    def watched(*given: Any, **named: Any) -> Any:
        for name, value in inspect.signature(function).bind(*given, **named).arguments.items():
            seen.append((name, value, contents(value)))
        return function(*given, **named)

    result = use(watched)
    if isinstance(result, Iterator):  # a generator does nothing until it is asked
        result = [encode(item) for item in result]
    for name, value, before in seen:
        if change := first_difference(before, contents(value), 0, name):
            place, was, now = change
            raise AssertionError(
                f"The argument {name} has changed: {place} was {was}, and is now {now}."
            )
    return result


def contents(value: Any, depth: int = DEEPEST) -> Any:
    """Return a copy of the data in a value. Functions, iterators and dice have none."""

    def each(items: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(contents(item, depth - 1) for item in items)

    if value is None or isinstance(value, str | int | float):
        return value if value == value else "nan"
    if depth == 0 or callable(value) or isinstance(value, Iterator):
        return None
    if isinstance(value, Mapping):
        return dict(zip(value, each(value.values()), strict=True))
    if isinstance(value, Set):
        return tuple(sorted(each(value), key=str))
    if isinstance(value, list | tuple):
        return each(value)
    if hasattr(value, "tolist"):
        return contents(value.tolist(), depth - 1)
    is_record = dataclasses.is_dataclass(value)  # whose cached properties are no change
    names = (
        [f.name for f in dataclasses.fields(value)] if is_record else getattr(value, "__dict__", ())
    )
    return {f".{name}:": contents(getattr(value, name), depth - 1) for name in names}
