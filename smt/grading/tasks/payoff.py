"""What `smt exercise try` shows of a week. Each sheet's `payoff.py` has a subclass, `Week`.

Its methods run twice: on the model solution, and with the student's functions in its place. So
they reach a task through its module, as in `lexicon.count_links`, and never import it by name.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from smt.core import Sentence, Tokens
from smt.grading.tasks.practice_text import BLEU, OVERLAP, RECIPE, Material, Measure
from smt.pipeline import walkthrough

TIES = "ties may be broken either way"


class Table(NamedTuple):
    """The first rows are shown, and all are compared with ours. A row goes by its first cell.

    A cell holds a text, a number, or a mapping from words to numbers.
    """

    title: str
    head: Sequence[str]
    rows: Iterable[Sequence[Any]]
    shown: int = 5
    free: Sequence[str] = ()  # the columns in which right solutions differ; with the first, all
    bars: str = ""  # a column to draw


class Payoff:
    """`__init__` runs once for both, so it may use earlier sheets but none of this one's tasks."""

    luck = TIES  # why right solutions differ

    def __init__(self, number: int, text: Material) -> None:
        self.number, self.text = number, text

    @property
    def measure(self) -> Measure | None:
        """The score whose difference from ours is tested for chance."""
        return OVERLAP if self.number < 3 else BLEU

    def systems(self) -> dict[str, list[Sentence]]:
        """Return each system's translations of the test sentences. The week's own comes last."""
        train, dev, test = self.text
        return dict(walkthrough.climb(train, dev, test.sources, self.number, RECIPE))

    def scores(self, translations: Sequence[Sentence]) -> dict[str, float]:
        if self.number < 3:
            return {OVERLAP.name: OVERLAP(translations, self.text.test.targets)}
        scores = walkthrough.scores(translations, self.text.test.targets)
        return {name.upper(): score for name, score in scores.items()}

    @classmethod
    def views(cls) -> dict[str, tuple[str, ...]]:
        """Return the methods that make a `Table`, each with the tasks that it shows."""
        return {name: view.tasks for name, view in vars(cls).items() if hasattr(view, "tasks")}


def shows(*tasks: str) -> Callable[[Any], Any]:
    """Mark a method that returns a `Table` of what these tasks make."""

    def mark(method: Any) -> Any:
        method.tasks = tasks
        return method

    return mark


def said(words: Tokens) -> str:
    return " ".join(map(str, words))


def example_first(sentences: Sequence[Tokens], interest: Callable[[int], Any]) -> list[int]:
    """Return the sentences' positions, headed by the most interesting that fits on a screen.

    >>> example_first([["a"] * 5, ["b"] * 30, ["c"] * 7], interest=lambda s: s)
    [2, 0, 1]
    """
    positions = range(len(sentences))
    example = max(positions, key=lambda s: (-max(abs(len(sentences[s]) - 7), 2), interest(s)))
    return [example, *(s for s in positions if s != example)]
