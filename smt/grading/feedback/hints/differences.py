"""Describe how wrong results differ from right ones, whatever the task.

A description is a pattern that every wrong result shows. It is tested on all of them, so it is
true; whether it is the cause, the student must find out.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from smt.grading.feedback.drawing import ABSENT, MARKERS
from smt.grading.running.plain_data import same

EVIDENCE = 3  # different wrong values that it takes to speak of a pattern
FACTORS = {"ln 2": math.log(2), "ln 10": math.log(10)}


class Hint(NamedTuple):
    """A `vague` hint says where the results differ, but little of why."""

    name: str
    text: str
    vague: bool = False


class Difference(NamedTuple):
    path: tuple[Any, ...]  # the keys and positions that lead to it
    expected: Any
    got: Any


def describe(wrong: Sequence[tuple[Any, Any]], tolerance: float) -> Hint | None:
    """Return the most telling pattern in pairs of (expected, got).

    >>> describe([({"p": p}, {"p": 100 * p}) for p in (0.1, 0.2, 0.5)], 0.001).text
    'Every wrong number is 100 times the right one.'
    """
    if len(wrong) < EVIDENCE:
        return None
    for name, text, change in RESHAPINGS:
        with suppress(TypeError, ValueError, AttributeError):  # the results have another shape
            if all(same(change(expected), got, tolerance) for expected, got in wrong):
                return Hint(name, f"Every wrong result would be right, but {text}.")
    leaves = [leaf for pair in wrong for leaf in taken_apart(*pair, tolerance)]
    differences = [leaf for leaf in leaves if not same(leaf.expected, leaf.got, tolerance)]
    field = only_field(differences, leaves)
    hint = of_numbers(differences, tolerance)
    if not hint or hint.vague:
        hint = of_entries(differences, tolerance) or hint
    if not field:
        return hint
    text = f"Only the entries for {field} are wrong. {hint.text if hint else ''}".strip()
    if hint and not hint.vague:
        return Hint(f"{field}: {hint.name}", text)
    return Hint(f"{field}: {hint.name}" if hint else f"only {field} is wrong", text, vague=True)


def turned(table: dict[Any, dict[Any, Any]]) -> dict[Any, dict[Any, Any]]:
    inner = {key for row in table.values() for key in row}
    return {b: {a: row[b] for a, row in table.items() if b in row} for b in inner}


RESHAPINGS: list[tuple[str, str, Callable[[Any], Any]]] = [
    (
        "keys swapped",
        "its keys are the other way round",
        lambda t: {k[::-1]: v for k, v in t.items()},
    ),
    ("keys swapped", "its outer and inner keys have changed places", turned),
    (
        "a string in place of a tuple",
        "its keys are strings where tuples of words are due",
        lambda table: {" ".join(key): value for key, value in table.items()},
    ),
    (
        "a string in place of a tuple",
        "a key of one word is a string, where a tuple such as ('a',) is due",
        lambda table: {k[0] if len(k) == 1 else k: value for k, value in table.items()},
    ),
]


def taken_apart(
    a: Any, b: Any, tolerance: float, path: tuple[Any, ...] = ()
) -> Iterator[Difference]:
    """Yield the corresponding parts of two results, as deep as they have the same shape."""
    tables = [{} if side is ABSENT else side for side in (a, b)]
    if all(isinstance(side, dict) for side in tables) and any(tables):
        a, b = tables
        for key in {**a, **b}:
            yield from taken_apart(a.get(key, ABSENT), b.get(key, ABSENT), tolerance, (*path, key))
    elif isinstance(a, tuple) and isinstance(b, tuple) and len(a) == len(b) and bag(a) != bag(b):
        for n, pair in enumerate(zip(a, b, strict=True)):
            yield from taken_apart(*pair, tolerance, (*path, n))
    else:
        yield Difference(path, a, b)


def bag(items: tuple[Any, ...]) -> Counter[str]:
    """Count the items, alike if they differ only by rounding."""

    def rounded(item: Any) -> Any:
        if isinstance(item, tuple):
            return tuple(map(rounded, item))
        return round(item + 0.0, 3) + 0.0 if isinstance(item, int | float) else item

    return Counter(repr(rounded(item)) for item in items)


def only_field(differences: Sequence[Difference], leaves: Sequence[Difference]) -> str | None:
    """Return a name or marker that leads to all the differences, but not to everything."""

    def names(leaf: Difference) -> list[str]:
        parts = [p for key in leaf.path for p in (key if isinstance(key, tuple) else [key])]
        return [part for part in parts if isinstance(part, str) and len(part) > 1]

    for name in reversed(names(differences[0]) if differences else []):
        if all(name in names(d) for d in differences) and any(name not in names(x) for x in leaves):
            return MARKERS.get(name, f"`{name.removesuffix(':')}`")
    return None


def of_numbers(differences: Sequence[Difference], tolerance: float) -> Hint | None:
    """A number that is absent is taken for 0, since a task's `read` may have dropped that."""
    both = [(a, 0 if b is ABSENT else b) for _, a, b in differences]
    if any(type(x) not in (int, float) for pair in both for x in pair) or len(set(both)) < 2:
        return None
    pairs = set(both)

    def always(change: Callable[[float], float]) -> bool:
        with suppress(ArithmeticError, ValueError):
            return all(
                math.isclose(change(a), b, rel_tol=1e-4, abs_tol=tolerance) for a, b in pairs
            )
        return False

    a, b = max(pairs, key=lambda pair: (math.isfinite(pair[0]), abs(pair[0]), pair))
    laws: list[tuple[str, str, Callable[[float], float]]] = [
        ("the sign turned round", "has the wrong sign", lambda x: -x),
        ("off by one", "is 1 too high", lambda x: x + 1),
        ("off by one", "is 1 too low", lambda x: x - 1),
        ("rounded down", "is the right one rounded down, as by // or int", math.floor),
        ("rounded down", "is the right one without its fraction, as by int", math.trunc),
        ("rounded too soon", "is the right one rounded to a whole number", round),
        ("rounded too soon", "is the right one rounded to one decimal", lambda x: round(x, 1)),
        ("rounded too soon", "is the right one rounded to two decimals", lambda x: round(x, 2)),
        ("a fraction upside down", "is 1 divided by the right one", lambda x: 1 / x),
        ("a logarithm missing", "is e to the power of the right one", math.exp),
        ("a logarithm too many", "is the logarithm of the right one", math.log),
        *(
            ("another base of logarithm", f"is the right one {verb} by {name}", scale.__mul__)
            for name, factor in FACTORS.items()
            for verb, scale in (("divided", 1 / factor), ("multiplied", factor))
        ),
    ]
    if len({a for a, _ in pairs}) >= EVIDENCE and a and b and math.isfinite(a) and math.isfinite(b):
        side = "high" if b > a else "low"
        laws += [
            ("always the same number", f"is {b:g}", lambda _: b),
            (f"scaled by {b / a:.4g}", f"is {b / a:.4g} times the right one", lambda x: x * b / a),
            ("off by a constant", f"is {abs(b - a):.4g} too {side}", lambda x: x + b - a),
        ]
    for name, text, law in laws:
        if always(law):
            return Hint(name, f"Every wrong number {text}.", name == "always the same number")
    for side, holds in ("high", lambda a, b: b > a), ("low", lambda a, b: b < a):
        if all(holds(*pair) for pair in pairs):
            return Hint(f"numbers too {side}", f"Every wrong number is too {side}.", vague=True)
    return None


def of_entries(differences: Sequence[Difference], tolerance: float) -> Hint | None:
    def kind(a: Any, b: Any) -> str:
        if a is ABSENT or b is ABSENT:
            return "extra" if a is ABSENT else "missing"
        if isinstance(a, bool) and isinstance(b, bool):
            return f"{b}"
        if isinstance(a, tuple) and isinstance(b, str):
            return "string" if b in (" ".join(map(str, a)), "".join(map(str, a))) else ""
        if not (isinstance(a, tuple) and isinstance(b, tuple)):
            return "None" if b is None else ""
        if bag(a) == bag(b):
            return "reversed" if same(a[::-1], b, tolerance) else "shuffled"
        return "missing" if bag(b) < bag(a) else "extra" if bag(b) > bag(a) else ""

    kinds = {kind(a, b) for _, a, b in differences}
    if kinds == {"reversed", "shuffled"}:
        kinds = {"shuffled"}
    return ENTRIES.get(kinds.pop()) if len(kinds) == 1 else None


ENTRIES = {
    "reversed": Hint("the order reversed", "The entries are right, but run from last to first."),
    "shuffled": Hint("the wrong order", "The entries are right, but their order is not."),
    "string": Hint(
        "a string in place of a tuple", "A string stands where a tuple of words is due."
    ),
    "None": Hint("None in place of a value", "Each wrong value is None.", vague=True),
    "missing": Hint(
        "entries missing", "All that is wrong is entries that are missing, or 0.", True
    ),
    "extra": Hint("entries too many", "Nothing is missing, but there are entries too many.", True),
    "True": Hint("too much accepted", "Every wrong answer is True where False is due.", True),
    "False": Hint("too much refused", "Every wrong answer is False where True is due.", True),
}
