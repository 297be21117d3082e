"""Describe how wrong results differ from right ones, whatever the task.

A description is a pattern that every wrong result shows. It is tested on all of them, so it is
true; whether it is the cause, the student must find out.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from smt.grading.feedback.drawing import ABSENT, MARKERS
from smt.grading.feedback.hints.numbers import of_numbers
from smt.grading.feedback.hints.parts import EVIDENCE, Hint, Part, bag, taken_apart
from smt.grading.running.plain_data import same

Reshaping = tuple[str, str, Callable[[Any], Any]]  # a name, what to say, and from right to wrong


def describe(wrong: Sequence[tuple[Any, Any]], tolerance: float) -> Hint | None:
    """Return the most telling pattern in pairs of (expected, got).

    >>> describe([({"p": p}, {"p": 3 * p}) for p in (0.1, 0.2, 0.5)], 0.001).text
    'Every wrong number is 3 times the right one.'
    """
    if len(wrong) < EVIDENCE:
        return None
    if all(got in ((), {}) for _, got in wrong):
        return Hint("an empty result", "Every wrong result is empty.", vague=True)
    parts = [part for pair in wrong for part in taken_apart(*pair)]
    differences = [part for part in parts if not same(part.expected, part.got, tolerance)]
    for name, text, change in [*RESHAPINGS, *exchange(differences)]:
        with suppress(TypeError, ValueError, AttributeError, LookupError):  # another shape
            if all(same(change(expected), got, tolerance) for expected, got in wrong):
                return Hint(name, f"Every wrong result would be right, but {text}.")
    if all(is_uniform(got) and not is_uniform(expected) for expected, got in wrong):
        text = "In every wrong result, all entries are alike. Are they one and the same object?"
        return Hint("every entry the same", text)
    hint = of_numbers(differences, parts, tolerance)
    if not hint or hint.vague:
        hint = of_entries(differences, tolerance) or hint
    if not (field := only_field(differences, parts)):
        return hint
    text = f"The results differ only in the entries for {field}. {hint.text if hint else ''}"
    name = f"{field}: {hint.name}" if hint else f"only {field} is wrong"
    return Hint(name, text.strip(), not hint or hint.vague)


def turned(table: dict[Any, dict[Any, Any]]) -> dict[Any, dict[Any, Any]]:
    inner = {key for row in table.values() for key in row}
    return {b: {a: row[b] for a, row in table.items() if b in row} for b in inner}


def rekeyed(change: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda table: {change(key): value for key, value in table.items()}


STRING = "a string in place of a tuple"
RESHAPINGS: list[Reshaping] = [
    ("keys swapped", "its keys are the other way round", rekeyed(lambda key: key[::-1])),
    ("keys swapped", "its outer and inner keys have changed places", turned),
    (STRING, "its keys are strings where tuples of words are due", rekeyed(" ".join)),
    (STRING, "its keys are strings where tuples of words are due", rekeyed("".join)),
    (
        STRING,
        "a key of one word is a string, where a tuple such as ('a',) is due",
        rekeyed(lambda key: key[0] if len(key) == 1 else key),
    ),
    (
        "a word taken for its letters",
        "its keys hold letters where words are due",
        rekeyed(lambda key: tuple("".join(key))),
    ),
    ("the last entry missing", "it lacks its last entry", lambda items: items[:-1]),
    ("the first entry missing", "it lacks its first entry", lambda items: items[1:]),
]


def exchange(differences: Sequence[Part]) -> list[Reshaping]:
    """If just two fields are ever wrong, each may hold the other's value."""
    fields = list(dict.fromkeys(field for part in differences for field in part.fields[-1:]))
    if len(fields) != 2:
        return []
    other = dict(zip(fields, fields[::-1], strict=True))

    def exchanged(value: Any) -> Any:
        if isinstance(value, dict):
            return {other.get(key, key): exchanged(item) for key, item in value.items()}
        return tuple(map(exchanged, value)) if isinstance(value, tuple) else value

    both = " and ".join(map(spelled, fields))
    return [(f"{both} swapped", f"{both} have changed places", exchanged)]


def is_uniform(result: Any) -> bool:
    rows = list(result.values()) if isinstance(result, dict) else []
    return len(rows) > 1 and all(isinstance(row, dict) and row == rows[0] for row in rows)


def spelled(field: str) -> str:
    return MARKERS.get(field, f"`{field.removesuffix(':')}`")


def only_field(differences: Sequence[Part], parts: Sequence[Part]) -> str | None:
    """Return a field that leads to all the differences, but not to everything."""
    for field in reversed(differences[0].fields if differences else []):
        if all(field in d.fields for d in differences) and any(
            field not in part.fields for part in parts
        ):
            return spelled(field)
    return None


def of_entries(differences: Sequence[Part], tolerance: float) -> Hint | None:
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
    "string": Hint(STRING, "A string stands where a tuple of words is due."),
    "None": Hint("None in place of a value", "Each wrong value is None.", vague=True),
    "missing": Hint(
        "entries missing", "The wrong results only lack entries, or have 0 there.", True
    ),
    "extra": Hint("entries too many", "The wrong results only have entries too many.", True),
    "True": Hint("too much accepted", "Every wrong answer is True where False is due.", True),
    "False": Hint("too much refused", "Every wrong answer is False where True is due.", True),
}
