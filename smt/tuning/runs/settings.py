"""A method's settings are the keyword-only parameters of its function, read here from text."""

import inspect
import math
from collections.abc import Callable
from typing import Annotated, Any, Literal, get_args, get_origin

from smt.core import SmtError

Positive = Annotated[float, "above 0"]
Count = Annotated[int, "above 0"]


def settings_of(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """Return a method's settings by name."""
    parameters = inspect.signature(function).parameters
    return {name: p for name, p in parameters.items() if p.kind is p.KEYWORD_ONLY}


def parse_settings(method: str, function: Callable[..., Any], text: str) -> dict[str, Any]:
    """Read `name=value,name=value`. Return all settings, with the defaults for the rest.

    >>> def method(pool, *, restarts: int = 20, limit: Positive = 1.0): ...
    >>> parse_settings("mert", method, "restarts=3")
    {'restarts': 3, 'limit': 1.0}
    """
    known, settings = settings_of(function), {}
    for item in filter(None, text.split(",")):
        name, _, value = (part.strip() for part in item.partition("="))
        if name not in known:
            defaults = ",".join(f"{p.name}={p.default}" for p in known.values())
            raise SmtError(f"{method} has no setting {name!r}. Its defaults: {method}:{defaults}")
        if name in settings:
            raise SmtError(f"The setting {name} of {method} is given twice. Give it once.")
        try:
            settings[name] = parse_value(value, known[name].annotation)
        except ValueError as wanted:
            raise SmtError(f"{method}:{name} cannot be {value!r}. Give {wanted}.") from None
    return {name: parameter.default for name, parameter in known.items()} | settings


def parse_value(text: str, annotation: Any) -> Any:
    """Return the value, or raise a ValueError that says what is wanted."""
    if get_origin(annotation) is Literal:
        if text not in get_args(annotation):
            raise ValueError("one of " + ", ".join(get_args(annotation)))
        return text
    kind, bound = get_args(annotation) or (annotation, "of 0 or more")
    wanted = ValueError(f"a {'whole ' if kind is int else ''}number {bound}")
    try:
        number = kind(text)
    except ValueError:
        raise wanted from None
    if not 0 <= number < math.inf or (number == 0 and annotation in (Positive, Count)):
        raise wanted
    return number
