"""The monotone log-linear phrase decoder: sheet 2's search, with phrases for steps.

It cuts the source into phrases and translates them left to right. Words swap places only inside
a phrase; `reordering/decoder.py` lifts that limit.
"""

from collections.abc import Iterator

from smt.core import LanguageModel, Tokens, Weights, as_sentence, score_words, weighted_score
from smt.phrases.table import PhraseTable, options_from
from smt.search import Beam, SearchGraph, Step, beam_search
from smt.search.beam import SearchSpace
from smt.search.word_decoder import State, last_step


def monotone_space(
    source: Tokens, table: PhraseTable, lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the monotone translations of a sentence to the beam search."""
    source = as_sentence(source)
    options = [list(options_from(source, start, table)) for start in range(len(source))]

    def expand(state: State) -> Iterator[tuple[Step, State]]:
        covered, history = state
        for (start, end), option in options[covered]:
            lm_score, next_history = score_words(lm, history, option.target)
            features = {**option.features, "lm": lm_score}
            score = weighted_score(features, weights)
            step = Step(option.target, score, features, (start, end), option.links)
            yield step, (end, next_history)

    return SearchSpace(len(source), (0, lm.start()), expand, lambda s: last_step(lm, s[1], weights))


def decode_monotone(
    source: Tokens, table: PhraseTable, lm: LanguageModel, weights: Weights, beam: Beam = Beam()
) -> SearchGraph:
    """Return the search graph of argmax_e Σ_m λ_m h_m(e, f) (Zens et al. 2002).

    >>> from smt.phrases.table import Option, table_of
    >>> from smt.search import Unigram, n_best
    >>> table = table_of([(("vin", "rouge"), Option(("red", "wine"), {"phrase_direct": -0.1}))])
    >>> graph = decode_monotone(["vin", "rouge"], table, Unigram([]), {"unknown": -1.0})
    >>> [" ".join(candidate.words) for candidate in n_best(graph, 3)]
    ['red wine', 'vin rouge']
    """
    return beam_search(monotone_space(source, table, lm, weights), beam)
