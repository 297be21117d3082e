"""WER and PER: how many words must be mended, with and without regard to their order.

Both are errors per 100 reference words, so lower is better and there is no upper limit. With
several references, a sentence is held against the one that it is nearest to.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from smt.core import Tokens, as_sentence
from smt.metrics.metric import Metric, References, Score, Statistics, as_references, as_score


class Edit(NamedTuple):
    """One step from the hypothesis to the reference.

    "delete" drops a hypothesis word and "insert" adds a reference word; the other side is None.
    """

    operation: Literal["match", "substitute", "delete", "insert"]
    hypothesis: str | None
    reference: str | None


def edit_table(hypothesis: Tokens, reference: Tokens) -> list[list[int]]:
    """Return D, where D[i][j] is the edit distance of `hypothesis[:i]` and `reference[:j]`.

    D[i][j] = min(D[i-1][j-1] + [the two words differ], D[i-1][j] + 1, D[i][j-1] + 1)
    """
    hypothesis, reference = as_sentence(hypothesis), as_sentence(reference)
    table = [list(range(len(reference) + 1))]
    for i, word in enumerate(hypothesis, 1):
        above, row = table[-1], [i]
        for j, wanted in enumerate(reference, 1):
            row.append(min(above[j - 1] + (word != wanted), above[j] + 1, row[j - 1] + 1))
        table.append(row)
    return table


def edit_distance(hypothesis: Tokens, reference: Tokens) -> int:
    """Return the fewest substitutions, deletions and insertions of words (Levenshtein 1966).

    >>> edit_distance("a wine red".split(), "a red wine".split())
    2
    """
    return edit_table(hypothesis, reference)[-1][-1]


def edit_trace(hypothesis: Tokens, reference: Tokens) -> list[Edit]:
    """Return one cheapest way to turn the hypothesis into the reference, left to right.

    >>> [edit.operation for edit in edit_trace("the the cat".split(), "the cat sat".split())]
    ['match', 'substitute', 'substitute']
    """
    table = edit_table(hypothesis, reference)
    trace = []
    i, j = len(hypothesis), len(reference)
    while i or j:  # walk back, each time to a cell that explains this one's value
        same = i > 0 and j > 0 and hypothesis[i - 1] == reference[j - 1]
        if i and j and table[i][j] == table[i - 1][j - 1] + (not same):
            i, j = i - 1, j - 1
            trace.append(Edit("match" if same else "substitute", hypothesis[i], reference[j]))
        elif i and table[i][j] == table[i - 1][j] + 1:
            i -= 1
            trace.append(Edit("delete", hypothesis[i], None))
        else:
            j -= 1
            trace.append(Edit("insert", None, reference[j]))
    return trace[::-1]


class Bags(NamedTuple):
    """Two sentences compared as bags of words."""

    shared: Counter[str]
    extra: Counter[str]  # only in the hypothesis
    missing: Counter[str]  # only in the reference


def bags_of_words(hypothesis: Tokens, reference: Tokens) -> Bags:
    """Pair off equal words wherever they stand, and return the pairs and what is left over."""
    given, wanted = Counter(as_sentence(hypothesis)), Counter(as_sentence(reference))
    return Bags(given & wanted, given - wanted, wanted - given)


def position_independent_errors(hypothesis: Tokens, reference: Tokens) -> int:
    """Return the edit distance if words may be moved for free (Tillmann et al. 1997).

    One substitution mends an extra word and a missing one, so the larger number counts.

    >>> position_independent_errors("a wine red".split(), "the red wine".split())
    1
    """
    bags = bags_of_words(hypothesis, reference)
    return max(bags.extra.total(), bags.missing.total())


def error_statistics(
    errors: Callable[[Tokens, Tokens], int], hypothesis: Tokens, references: References
) -> Statistics:
    """Return (errors, reference length) for the nearest reference, the longer on a tie."""
    options = [(errors(hypothesis, words), len(words)) for words in as_references(references)]
    return min(options, key=lambda option: (option[0], -option[1]))


def error_rate(statistics: ArrayLike) -> Score:
    """Return 100 · errors / reference words, where no words at all count as one."""
    summed = np.asarray(statistics, np.float64)
    return as_score(100 * summed[..., 0] / np.maximum(summed[..., 1], 1))


WER = Metric("wer", partial(error_statistics, edit_distance), error_rate, False)
PER = Metric("per", partial(error_statistics, position_independent_errors), error_rate, False)


def word_error_rate(hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
    """Return all edits over all reference words, in percent.

    >>> word_error_rate([["x"], ["a", "b", "c"]], [[["a"]], [["a", "b", "c"]]])
    25.0
    """
    return WER.corpus_score(hypotheses, references)


def position_independent_error_rate(
    hypotheses: Sequence[Tokens], references: Sequence[References]
) -> float:
    """Return all position-independent errors over all reference words, in percent.

    >>> position_independent_error_rate([["wine", "red"]], [[["red", "wine"]]])
    0.0
    """
    return PER.corpus_score(hypotheses, references)
