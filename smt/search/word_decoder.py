"""Translate word by word, left to right: each source word becomes one target word, or none.

This decoder cannot swap two words or write two for one. Sheet 4's phrases can.
"""

import math
from collections.abc import Hashable, Iterator

from smt.core import (
    EOS,
    NULL,
    Features,
    LanguageModel,
    Sentence,
    Tokens,
    Weights,
    as_sentence,
    score_words,
    weighted_score,
)
from smt.lexicon import WordTable
from smt.search.beam import Beam, SearchSpace, beam_search
from smt.search.graph import SearchGraph, Step

State = tuple[int, Hashable]  # (the next source position, the language model's state)


def word_options(word: str, table: WordTable) -> Iterator[tuple[Sentence, Features]]:
    """Yield what a source word may become, with the features. An unknown word is copied."""
    if not table.direct.get(word):
        yield (word,), {"unknown": 1.0, "word_penalty": -1.0}
        return
    for target, probability in table.direct[word].items():
        words = () if target == NULL else (target,)
        features = {
            "direct": math.log(probability),
            "inverse": math.log(table.inverse[target][word]),
            "word_penalty": -float(len(words)),
        }
        yield words, features


def word_space(
    source: Tokens, table: WordTable, lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the word-by-word translations of a sentence to the beam search."""
    source = as_sentence(source)

    def expand(state: State) -> Iterator[tuple[Step, State]]:
        j, history = state
        for words, features in word_options(source[j], table):
            lm_score, next_history = score_words(lm, history, words)
            features = {**features, "lm": lm_score}
            links = ((0, 0),) if words else ()
            step = Step(words, weighted_score(features, weights), features, (j, j + 1), links)
            yield step, (j + 1, next_history)

    return SearchSpace(len(source), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


def last_step(lm: LanguageModel, history: Hashable, weights: Weights) -> Step:
    """Return the step in which the language model scores the end of the sentence."""
    features = {"lm": lm.advance(history, EOS)[0]}
    return Step((), weighted_score(features, weights), features)


def decode_words(
    source: Tokens, table: WordTable, lm: LanguageModel, weights: Weights, beam: Beam = Beam()
) -> SearchGraph:
    """Return the search graph of a sentence. Prune `table.direct` only: `inverse` is looked up.

    >>> from smt.search import Unigram, n_best
    >>> table = WordTable({"vin": {"wine": 1.0}}, {"wine": {"vin": 1.0}})
    >>> graph = decode_words(["vin", "rosé"], table, Unigram([]), {"direct": 1.0})
    >>> n_best(graph, 1)[0].words
    ('wine', 'rosé')
    """
    return beam_search(word_space(source, table, lm, weights), beam)
