"""A metric is statistics that add up over sentences, and a function from their sum to a score.

When one sentence's translation changes, an optimiser subtracts its old statistics and adds the
new ones; it never looks at the other sentences again. A significance test resamples the same rows.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from smt.core import Sentence, SmtError, Tokens, as_sentence

References = Sequence[Tokens]  # the reference translations of one sentence
Statistics = tuple[float, ...]
Score = Any  # a float for one vector of statistics, an array for an array of them


@dataclass(frozen=True)
class Metric:
    """`statistics` takes one sentence; `score` takes a sum of statistics.

    `score` also takes an array whose last axis is the statistics, and then scores every row.
    """

    name: str
    statistics: Callable[[Tokens, References], Statistics]
    score: Callable[[ArrayLike], Score]
    higher_is_better: bool = True

    def corpus_statistics(
        self, hypotheses: Sequence[Tokens], references: Sequence[References]
    ) -> NDArray[np.float64]:
        """Return a row of statistics per sentence. `references[s]` are sentence s's references."""
        rows = [self.statistics(*pair) for pair in sentence_by_sentence(hypotheses, references)]
        return np.array(rows, np.float64)

    def corpus_score(self, hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
        """Add up the statistics of all sentences, then score: not the mean of sentence scores."""
        return float(self.score(self.corpus_statistics(hypotheses, references).sum(axis=0)))


def sentence_by_sentence(
    hypotheses: Sequence[Tokens], references: Sequence[References]
) -> list[tuple[Sentence, list[Sentence]]]:
    """Pair each hypothesis with its references, refusing whatever is not shaped like a corpus."""
    checked = [as_sentence(hypothesis) for hypothesis in hypotheses]
    usable = [as_references(entry) for entry in references]
    if len(checked) != len(usable):
        raise SmtError(
            f"There are {len(checked):,} hypotheses but references for {len(usable):,}. "
            "Give each hypothesis one list of references."
        )
    if not checked:
        raise SmtError("There is nothing to score. Give at least one sentence.")
    return list(zip(checked, usable, strict=True))


def as_references(references: References) -> list[Sentence]:
    """Return one sentence's references. An empty one is a gap in a file, not a translation.

    >>> as_references([["good", "morning"], []])
    [('good', 'morning')]
    """
    if isinstance(references, str) or any(isinstance(entry, str) for entry in references):
        raise TypeError(
            f"Expected a list of references, each a list of words, got {references!r}. "
            "Write a single reference as [text.split()]."
        )
    if len(references) == 0:
        raise SmtError("A sentence has no reference. Give each sentence at least one.")
    return [sentence for sentence in map(as_sentence, references) if sentence] or [()]


def as_score(values: NDArray[np.float64]) -> Score:
    """Return a single value as a Python float, and an array as it is."""
    return values if np.ndim(values) else float(values)
