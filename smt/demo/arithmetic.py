"""Equations that a student can check with a calculator.

Numbers are shown rounded, and rounded numbers need not add up. So an equation is worked out again
from the very digits that it shows. It gets more of them until they give its result, and it says ≈
unless they give it exactly. The result itself always comes from the library.
"""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from smt.drawing.lettering import signed

MOST_DIGITS = 8


class Term(NamedTuple):
    """An operation, and how it is written. Only a float among its parts is rounded."""

    opening: str
    sign: str
    closing: str
    compute: Callable[[list[float]], float]
    parts: tuple["Part", ...]


Part = Term | float | str


def total(*parts: Part) -> Term:
    return Term("", " + ", "", math.fsum, parts)


def difference(left: Part, right: Part) -> Term:
    return Term("", " − ", "", lambda values: values[0] - values[1], (left, right))


def bracketed(part: Part) -> Term:
    return Term("(", "", ")", lambda values: values[0], (part,))


def product(*parts: Part) -> Term:
    return Term("", " × ", "", math.prod, parts)


def ratio(above: Part, below: Part) -> Term:
    return Term("", "/", "", lambda v: v[0] / v[1] if v[1] else math.nan, (above, below))


def least(*parts: Part) -> Term:
    return Term("min(", ", ", ")", min, parts)


def greatest(*parts: Part) -> Term:
    return Term("max(", ", ", ")", max, parts) if len(parts) > 1 else total(*parts)


def exp(part: Part) -> Term:
    return Term("exp(", "", ")", lambda values: math.exp(values[0]), (part,))


def fourth_root(part: Part) -> Term:
    return Term("⁴√(", "", ")", lambda values: values[0] ** 0.25, (part,))


def equation(term: Term, result: float, digits: int = 2, part_digits: int = 2) -> str:
    """Write a term and its result, the latter with `digits` decimals unless it is an int.

    >>> equation(total(-1.5, -0.25), -1.75)
    '−1.50 − 0.25 = −1.75'
    >>> equation(total(0.104, 0.104), 0.208), equation(ratio(1, 3), 1 / 3)
    ('0.104 + 0.104 ≈ 0.21', '1/3 ≈ 0.33')
    """
    answer, rounded = written(result, digits)
    for more in range(part_digits, MOST_DIGITS + 1):
        text, value = written(term, more)
        if abs(value - rounded) <= 0.5 * 10**-digits:
            break
    text = re.sub(r"(× |/|− )(−[\d.]+)", r"\1(\2)", text).replace("+ −", "− ")
    return f"{text} {'=' if abs(value - rounded) < 1e-11 else '≈'} {answer}"


def written(part: Part, digits: int) -> tuple[str, float]:
    """Return a part as it is shown, and the value of what is shown."""
    if isinstance(part, Term):
        texts, values = zip(*(written(inner, digits) for inner in part.parts), strict=True)
        return part.opening + part.sign.join(texts) + part.closing, part.compute(list(values))
    text = signed(part, digits) if isinstance(part, float) else str(part).replace("-", "−")
    return text, float(text.replace("−", "-"))
