"""The twins of `smt.rerank.features`, under the same names.

Each takes all sources and their `FlatLists`, and returns one value per candidate.
"""

from collections.abc import Callable, Container, Sequence

import numpy as np

from smt.align.em import Model
from smt.core import Sentence
from smt.engine.arrays import Array
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.rerank.reranking import sentence_numbers
from smt.rerank.features import QUESTION_MARKS, is_punctuation, is_question


def language_model(lm: FlatLM, sources: Sequence[Sentence], lists: FlatLists) -> Array:
    from smt.engine.lm.query import score_rows

    return score_rows(lm, lists.words, lists.vocabulary)


def translation_model(model: Model, sources: Sequence[Sentence], lists: FlatLists) -> Array:
    from smt.engine.align.scoring import score_lists

    return score_lists(model, sources, lists)


def length_ratio(sources: Sequence[Sentence], lists: FlatLists) -> Array:
    lengths = np.array([max(len(source), 1) for source in sources])
    return lists.words.lengths() / lengths[sentence_numbers(lists)]


def ngram_frequency(n: int, sources: Sequence[Sentence], lists: FlatLists) -> Array:
    """An n-gram is numbered by the number of its first n - 1 words and its last word."""
    words, sentences = lists.words, sentence_numbers(lists)
    places, owners = np.arange(len(words.values)), words.owners()
    numbers = sentences[owners]  # the empty n-gram, once for each list
    for k in range(n):
        fits = places + k < words.offsets[owners + 1]
        places, owners = places[fits], owners[fits]
        keys = numbers[fits] * len(lists.vocabulary) + words.values[places + k]
        numbers = np.unique(keys, return_inverse=True)[1]
    totals = np.bincount(owners, np.bincount(numbers)[numbers], words.size)
    return totals / (np.diff(lists.offsets)[sentences] * np.maximum(words.lengths() - n + 1, 1))


def leading_punctuation(sources: Sequence[Sentence], lists: FlatLists) -> Array:
    return word_is(is_punctuation, lists, lists.words.offsets[:-1]).astype(float)


def question_agreement(
    openers: Container[str], sources: Sequence[Sentence], lists: FlatLists
) -> Array:
    opens = word_is(openers.__contains__, lists, lists.words.offsets[:-1])
    closes = word_is(QUESTION_MARKS.__contains__, lists, lists.words.offsets[1:] - 1)
    asked = np.array([is_question(source) for source in sources], bool)[sentence_numbers(lists)]
    return ((opens == closes) & (closes | ~asked)).astype(float)


def word_is(test: Callable[[str], bool], lists: FlatLists, places: Array) -> Array:
    """Test each candidate's word at the given place. A candidate with no words fails."""
    passed = lists.words.lengths() > 0
    found, numbers = np.unique(lists.words.values[places[passed]], return_inverse=True)
    passed[passed.copy()] = np.array([test(lists.vocabulary[w]) for w in found], bool)[numbers]
    return passed
