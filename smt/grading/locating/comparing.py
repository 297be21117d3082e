"""Compare what an edit makes of a case with the right result, and with the student's own."""

from collections import Counter
from collections.abc import Iterator, Set
from typing import Any, NamedTuple

from smt.grading.judging.verdicts import Verdict

Leaf = tuple[Any, ...]


class Result(NamedTuple):
    """`close` is 1 for a pass, 0 for a crash, and up to a half for the parts that are right.

    `aim` is 1 if the edit changes those parts of the student's result that are wrong, and no other.
    """

    close: float
    changed: bool
    aim: float = 0
    work: int = 0


class Yardstick:
    """Measures other verdicts on one case against the student's `own`."""

    def __init__(self, own: Verdict) -> None:
        self.own = own
        self.expected, self.got = parts(own)
        self.wrong = differing(self.expected, self.got)
        self.unchanged = Result(self.closeness(own, self.expected, self.got), False)

    def closeness(self, verdict: Verdict, expected: Counter[Leaf], got: Counter[Leaf]) -> float:
        if not verdict.complaint:
            return 1
        if not verdict.trial:
            return 0.05 * (verdict.outcome.kind == "value")
        return 0.1 + 0.4 * (got & expected).total() / max((got | expected).total(), 1)

    def measure(self, verdict: Verdict) -> Result:
        if not verdict.complaint:  # where several results are right, another one is no change
            failed = bool(self.own.complaint)
            return Result(1, failed, failed)
        expected, got = parts(verdict)
        aim = ochiai(differing(got, self.got), self.wrong) if self.own.trial else 0.5
        return Result(self.closeness(verdict, expected, got), True, aim * bool(verdict.trial))


def parts(verdict: Verdict) -> tuple[Counter[Leaf], Counter[Leaf]]:
    expected, got = map(leaves, verdict.compared) if verdict.trial else ((), ())
    return Counter(expected), Counter(got)


def leaves(value: Any, path: Leaf = ()) -> Iterator[Leaf]:
    """Yield each number or word with the keys that lead to it.

    >>> list(leaves({"a": (1.0, "x")}))
    [('a', None), ('a', 0, 1.0), ('a', 1, 'x')]
    """
    if isinstance(value, dict):
        for key, item in value.items():
            yield (*path, key, None)
            yield from leaves(item, (*path, key))
    elif isinstance(value, tuple | list):
        for position, item in enumerate(value):
            yield from leaves(item, (*path, None if isinstance(item, tuple) else position))
    elif isinstance(value, Set):
        yield from ((*path, item, None) for item in value)
    else:
        yield (*path, round(value, 3) if isinstance(value, float) else value)


def differing(a: Counter[Leaf], b: Counter[Leaf]) -> set[Leaf]:
    return {leaf[:-1] for leaf, _ in a.items() ^ b.items()}


def ochiai(a: Set[Any], b: Set[Any]) -> float:
    """Return the cosine of two sets (Abreu, Zoeteweij and van Gemund 2007)."""
    return len(a & b) / (len(a) * len(b)) ** 0.5 if a and b else 0.0
