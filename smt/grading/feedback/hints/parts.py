"""A hint, and two results taken apart into the places where they can differ."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from smt.grading.feedback.drawing import ABSENT, MARKERS

EVIDENCE = 3  # different wrong values that it takes to speak of a pattern


class Hint(NamedTuple):
    """A `vague` hint says where the results differ, but little of why."""

    name: str
    text: str
    vague: bool = False


class Part(NamedTuple):
    path: tuple[Any, ...]  # the keys and positions that lead to it
    expected: Any
    got: Any

    @property
    def fields(self) -> list[str]:
        """The headings, features and markers on its path."""
        keys = [p for key in self.path for p in (key if isinstance(key, tuple) else [key])]
        return [key for key in keys if isinstance(key, str) and is_field(key)]


def is_field(key: str) -> bool:
    """The cases' words, such as "a" and "bb", are made of one letter."""
    return key in MARKERS or key.endswith(":") or (key.isidentifier() and len(set(key)) > 1)


def taken_apart(a: Any, b: Any, path: tuple[Any, ...] = ()) -> Iterator[Part]:
    """Yield the corresponding parts of two results, as deep as they have the same shape."""
    tables: list[Any] = [{} if side is ABSENT else side for side in (a, b)]
    if all(isinstance(side, dict) for side in tables) and any(tables):
        a, b = tables
        for key in {**a, **b}:
            yield from taken_apart(a.get(key, ABSENT), b.get(key, ABSENT), (*path, key))
    elif isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b) and bag(a) != bag(b):
        for n, pair in enumerate(zip(a, b, strict=True)):
            yield from taken_apart(*pair, path=(*path, n))
    else:
        yield Part(path, a, b)


def bag(items: tuple[Any, ...]) -> Counter[str]:
    """Count the items, alike if they differ only by rounding."""

    def rounded(item: Any) -> Any:
        if isinstance(item, tuple):
            return tuple(map(rounded, item))
        return round(item + 0.0, 3) + 0.0 if isinstance(item, int | float) else item

    return Counter(repr(rounded(item)) for item in items)
