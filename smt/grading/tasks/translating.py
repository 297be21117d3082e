"""The challenges that are scored by their translations: all but sheet 3's."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from smt.core import Tokens, as_sentence
from smt.grading.tasks.practice_text import Material, Measure, Text
from smt.grading.tasks.sheet import Challenge, Item


def translation_challenge(
    measure: Measure,
    prepare: Callable[[Material], tuple[tuple[Any, ...], Any]],
    baseline: Callable[..., Any],
    translations: Callable[[Any, Any], Sequence[Tokens]] = lambda result, kept: result,
) -> Challenge:
    """Return a challenge whose result stands for a translation of each test sentence.

    `prepare` returns the inputs, and what `translations` needs besides a result.
    """

    def prepared(text: Material) -> tuple[tuple[Any, ...], Any]:
        inputs, kept = prepare(text)
        return inputs, (text.test, kept)

    def items(result: Any, truth: tuple[Text, Any]) -> list[Item]:
        test, kept = truth
        outputs = [as_sentence(words) for words in translations(result, kept)]
        if len(outputs) != len(test.sources):
            raise ValueError(f"It has {len(outputs)} translations for {len(test.sources)} sources.")
        return [
            Item(row, " ".join(words), [("source", " ".join(f)), ("reference", " ".join(e))])
            for row, words, f, e in zip(measure.rows(outputs, test[1]), outputs, *test, strict=True)
        ]

    def score(result: Any, truth: tuple[Text, Any]) -> float:
        return measure.total(np.sum([item.statistics for item in items(result, truth)], axis=0))

    return Challenge(measure.name, prepared, score, baseline, items, measure.total)
