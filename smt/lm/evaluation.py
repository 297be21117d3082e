"""How well a language model predicts text that it has not seen."""

import math
from collections.abc import Iterable

from smt.core import LanguageModel, SmtError, Tokens, as_sentence, score_sentence


def perplexity(lm: LanguageModel, sentences: Iterable[Tokens]) -> float:
    """Return exp(-Σ log p / N): among how many equally likely words the model seems to choose.

    N counts every word, unknown ones too, and the end of every sentence.

    >>> from smt.lm import train
    >>> coin = train([["heads", "tails"]] * 1000, order=1, smoothing="add-k")
    >>> round(perplexity(coin, [["tails", "tails"]]), 2)  # heads, tails, or the end
    3.0
    """
    log_probability, predictions = 0.0, 0
    for sentence in map(as_sentence, sentences):
        log_probability += score_sentence(lm, sentence)
        predictions += len(sentence) + 1
    if predictions == 0:
        raise SmtError("There is no text to measure perplexity on. Give at least one sentence.")
    return math.exp(-log_probability / predictions)
