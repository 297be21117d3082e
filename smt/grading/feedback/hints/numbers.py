"""Find one law by which every wrong number follows from the right one."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress

from smt.grading.feedback.drawing import ABSENT
from smt.grading.feedback.hints.parts import EVIDENCE, Hint, Part

Law = tuple[str, str, Callable[[float], float]]  # a name, what to say, and from right to wrong

ROUNDINGS: list[Law] = [
    ("rounded down", "is the right one rounded down, as by //", math.floor),
    ("rounded down", "is the right one without its fraction, as by int", math.trunc),
    ("rounded up", "is the right one rounded up", math.ceil),
    ("rounded too soon", "is the right one rounded to a whole number", round),
    ("rounded too soon", "is the right one rounded to one decimal", lambda x: round(x, 1)),
    ("rounded too soon", "is the right one rounded to two decimals", lambda x: round(x, 2)),
]
LAWS: list[Law] = [
    ("the sign turned round", "has the wrong sign", lambda x: -x),
    ("off by one", "is 1 too high", lambda x: x + 1),
    ("off by one", "is 1 too low", lambda x: x - 1),
    ("a fraction upside down", "is 1 divided by the right one", lambda x: 1 / x),
    ("a logarithm missing", "is e to the power of the right one", math.exp),
    ("a logarithm too many", "is the logarithm of the right one", math.log),
    ("scaled by 100", "is 100 times the right one, as a percentage is", lambda x: x * 100),
    ("scaled by 1/100", "is the right one divided by 100. Is a percentage due?", lambda x: x / 100),
    *(
        ("another base of logarithm", f"is the right one {verb} by ln {base}", scale.__mul__)
        for base in (2, 10)
        for verb, scale in (("divided", 1 / math.log(base)), ("multiplied", math.log(base)))
    ),
]


def of_numbers(wrong: Sequence[Part], parts: Sequence[Part], tolerance: float) -> Hint | None:
    """Describe the `wrong` parts, if they are all numbers."""

    def holds(law: Law, pairs: Collection[tuple[float, float]]) -> bool:
        with suppress(ArithmeticError, ValueError):
            return all(
                math.isclose(law[2](a), b, rel_tol=1e-4, abs_tol=tolerance) for a, b in pairs
            )
        return False

    if len(found := numbers(wrong)) < len(wrong) or len(pairs := set(found)) < 2:
        return None
    # Rounding spares no number of its kind, and a row of zeros is no sign of it.
    kinds = [part.fields[-1:] for part in wrong]
    kin = numbers([part for part in parts if part.fields[-1:] in kinds])
    laws = [law for law in ROUNDINGS if any(b for _, b in kin) and holds(law, kin)]
    for name, text, _ in [*laws, *(law for law in LAWS + fitted(pairs) if holds(law, pairs))][:1]:
        sentence = f"Every wrong number {text}" + "." * (not text.endswith("?"))
        return Hint(name, sentence, name == "always the same number")
    for side, beyond in ("high", lambda a, b: b > a), ("low", lambda a, b: b < a):
        if all(beyond(*pair) for pair in pairs):
            return Hint(f"numbers too {side}", f"Every wrong number is too {side}.", vague=True)
    return None


def numbers(parts: Sequence[Part]) -> list[tuple[float, float]]:
    """A number that is absent is taken for 0, since a task's `read` may have dropped that."""
    pairs = [(a, 0 if b is ABSENT else b) for _, a, b in parts]
    return [pair for pair in pairs if all(type(x) in (int, float) for x in pair)]


def fitted(pairs: Collection[tuple[float, float]]) -> list[Law]:
    """Return the laws with one constant that fit the largest number."""
    a, b = max(pairs, key=lambda pair: (math.isfinite(pair[0]), abs(pair[0]), pair))
    if len({a for a, _ in pairs}) < EVIDENCE or not (a and b and math.isfinite(a + b)):
        return []
    side = "high" if b > a else "low"
    return [
        ("always the same number", f"is {b:g}", lambda _: b),
        (f"scaled by {b / a:.4g}", f"is {b / a:.4g} times the right one", lambda x: x * b / a),
        ("off by a constant", f"is {abs(b - a):.4g} too {side}", lambda x: x + b - a),
    ]
