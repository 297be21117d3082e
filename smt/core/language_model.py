"""What a decoder needs from a language model. Sheet 6 builds n-gram models that provide it."""

from collections.abc import Hashable
from typing import Any, Protocol

from smt.core.sentences import EOS, Tokens


class LanguageModel(Protocol):
    """Scores a sentence word by word, carrying a state.

    The state is whatever the model remembers of the words so far. Two hypotheses in the same
    state have the same future, so a decoder may recombine them.
    """

    def start(self) -> Hashable:
        """Return the state at the start of a sentence."""

    def no_context(self) -> Hashable:
        """Return the state in which nothing is known of earlier words."""

    def advance(self, state: Any, word: str) -> tuple[float, Hashable]:
        """Return log p(word | state) and the next state. The word `EOS` ends the sentence."""


def score_words(lm: LanguageModel, state: Hashable, words: Tokens) -> tuple[float, Hashable]:
    """Return the log probability of the words after `state`, and the state after them."""
    total = 0.0
    for word in words:
        log_probability, state = lm.advance(state, word)
        total += log_probability
    return total, state


def score_sentence(lm: LanguageModel, words: Tokens) -> float:
    """Return the log probability of a whole sentence, its end included."""
    return score_words(lm, lm.start(), (*words, EOS))[0]
