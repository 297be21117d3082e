"""A rough language model with a memory, for sheet 2's experiment. Sheet 6 builds good ones."""

import math
from collections import Counter
from collections.abc import Iterable

from smt.core import BOS, EOS, Tokens, ngrams


class Bigram:
    """p(e | last) = (N(last, e) + p(e)) / (N(last) + 1), with `Unigram`'s p(e).

    >>> lm = Bigram([["red", "wine"], ["red", "rose"]])
    >>> log_probability, history = lm.advance("red", "wine")  # (1 + 2/11) / (2 + 1)
    >>> round(math.exp(log_probability), 3), history
    (0.394, 'wine')
    """

    def __init__(self, sentences: Iterable[Tokens]) -> None:
        self.pairs = Counter(pair for s in sentences for pair in ngrams((BOS, *s, EOS), 2))
        self.before = Counter(last for last, _ in self.pairs.elements())
        self.words = Counter(word for _, word in self.pairs.elements())
        self.total = self.words.total() + len(self.words) + 1

    def start(self) -> str:
        return BOS

    def no_context(self) -> str:
        return ""

    def advance(self, last: str, word: str) -> tuple[float, str]:
        alone = (self.words[word] + 1) / self.total
        return math.log((self.pairs[last, word] + alone) / (self.before[last] + 1)), word
