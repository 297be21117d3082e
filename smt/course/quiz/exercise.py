"""What an exercise consists of, and the notation in which a sheet's `quiz.py` writes one.

Its text is Markdown, of paragraphs and tables alone, and reads in a terminal as well as in print.
A blank holds its own answer, so one text makes the question, the key and Moodle's fields:

    ⟦2/3⟧                a number
    ⟦b¦a¦b¦c⟧            the answer, and then the options that Moodle offers. Paper offers none.
    ⟦a; c¦a¦b¦c⟧         several of the options
"""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from smt.core import BOS, EOS, NULL

BLANK = re.compile("⟦(.*?)⟧")
MARKERS = {NULL: "NULL", BOS: "BOS", EOS: "EOS"}
DECIMALS = 4  # a number that needs more is written as a fraction

Figure = Callable[[Any], Any]  # is given `smt.drawing`, which a kit lacks, and returns a drawing


class Exercise(NamedTuple):
    """A question and its worked answer. Figures are only for print, so the text must be whole."""

    title: str
    question: str
    working: str
    figure: Figure | None = None
    worked_figure: Figure | None = None


Kind = Callable[[Random], Exercise | None]  # None where the draw has a tie or an awkward number


class Blank(NamedTuple):
    """What belongs in a blank, as it is written, and the options if it is no number."""

    answer: str
    options: list[str]

    @property
    def parts(self) -> list[str]:
        return self.answer.split("; ")

    @property
    def value(self) -> Fraction:
        return Fraction(self.answer.replace("−", "-"))


def filled(text: str, fill: Callable[[Blank], str]) -> str:
    """Replace each blank.

    >>> filled(f"{blank(2 / 3)} or {choice('b', 'ab')}", lambda blank: blank.answer)
    '2/3 or b'
    """

    def replace(found: re.Match[str]) -> str:
        answer, *options = found[1].split("¦")
        return fill(Blank(answer, options))

    return BLANK.sub(replace, text)


def blank(value: float) -> str:
    return f"⟦{num(value)}⟧"


def choice(answer: str, options: Iterable[str]) -> str:
    return f"⟦{'¦'.join([answer, *options])}⟧"


def several(answers: Iterable[str], options: Iterable[str]) -> str:
    return choice("; ".join(answers), options)


def exact(value: float) -> Fraction:
    """Return the simple fraction that the library's floating-point result stands for."""
    return Fraction(float(value)).limit_denominator(10**6)


def friendly(*values: float, decimals: int = DECIMALS) -> bool:
    return all(10**decimals % exact(value).denominator == 0 for value in values)


def distinct(values: Sequence[Any]) -> bool:
    return len(set(values)) == len(values)


def num(value: float) -> str:
    """Write a number exactly.

    >>> num(0.1 + 0.2), num(-2 / 3), num(-0.0)
    ('0.3', '−2/3', '0')
    """
    if abs(value) == float("inf"):
        return "∞" if value > 0 else "−∞"
    text = f"{round(value, DECIMALS):zg}" if friendly(value) else str(exact(value))
    return text.replace("-", "−")


def factor(value: float) -> str:
    """Write a number that follows an operator."""
    return f"({num(value)})" if value < 0 else num(value)


def summed(values: Iterable[float]) -> str:
    """Write a sum.

    >>> summed([-1, -2.5, 3])
    '−1 − 2.5 + 3'
    """
    return " + ".join(map(num, values)).replace("+ −", "− ")


def weighted(weights: dict[str, float], features: Any) -> str:
    """Write the terms of a weighted sum."""
    return summed(weight * features[name] for name, weight in weights.items())


def said(words: str | Iterable[str]) -> str:
    """Set off words of a language from the text around them."""
    text = words if isinstance(words, str) else " ".join(words)
    return MARKERS.get(text, f"*{text}*")


def listed(items: Iterable[Any], between: str = ", ") -> str:
    return between.join(map(said, items))


def prob(word: str | Sequence[str], given: str | Sequence[str] = "") -> str:
    return f"p({said(word)} | {said(given)})" if given else f"p({said(word)})"


def table(head: Iterable[Any], rows: Iterable[Iterable[Any]]) -> str:
    def line(cells: Iterable[Any]) -> str:
        texts = (cell if isinstance(cell, str) else num(cell) for cell in cells)
        return "| " + " | ".join(text.replace("|", r"\|") for text in texts) + " |"

    head = list(head)
    return "\n".join(map(line, [head, ["---"] * len(head), *rows]))


def blocks(*parts: str) -> str:
    """Join paragraphs and tables."""
    return "\n\n".join(parts)
