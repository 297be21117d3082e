"""The language model that sheets 2 and 4 are given. It ignores context; sheet 6 mends that."""

import math
from collections import Counter
from collections.abc import Iterable

from smt.core import EOS, Tokens, as_sentence


class Unigram:
    """p(e) = (N(e) + 1) / (N + V + 1), where all unseen words share the last count.

    >>> round(math.exp(Unigram([["a", "a", "b"]]).advance((), "a")[0]), 3)
    0.375
    """

    def __init__(self, sentences: Iterable[Tokens]) -> None:
        self.counts = Counter(word for words in sentences for word in (*as_sentence(words), EOS))
        self.total = self.counts.total() + len(self.counts) + 1

    def start(self) -> tuple[()]:
        return ()

    def no_context(self) -> tuple[()]:
        return ()

    def advance(self, state: tuple[()], word: str) -> tuple[float, tuple[()]]:
        return math.log((self.counts[word] + 1) / self.total), state
