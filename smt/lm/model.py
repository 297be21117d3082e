"""An n-gram model in back-off form, which is how every smoothing method's result is stored.

p(w | h) = the stored probability of (h, w), if there is one;
           otherwise backoff(h) · p(w | h without its first word)
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

from smt.core import BOS, EOS, UNK, Sentence, Tokens, as_sentence
from smt.corpus.formats.arpa import NEVER, Entry


class Lookup(NamedTuple):
    """Where one word's probability came from."""

    word: str
    ngram: Sentence  # the longest stored n-gram that ends in the word, or in UNK for a new word
    backoffs: tuple[tuple[Sentence, float], ...]  # the longer contexts given up, with log weights
    log_probability: float  # the n-gram's, plus those weights


@dataclass(frozen=True)
class NgramModel:
    """A `LanguageModel`. Both tables hold natural logarithms; a missing back-off weight is 0."""

    log_probabilities: Mapping[Sentence, float] = field(repr=False)
    backoffs: Mapping[Sentence, float] = field(repr=False)

    @cached_property
    def order(self) -> int:
        """The length of the longest n-gram."""
        return max(map(len, self.log_probabilities))

    def knows(self, word: str) -> bool:
        return (word,) in self.log_probabilities

    def log_probability(self, context: Tokens, word: str) -> float:
        """Return log p(word | context). Unknown words, in either place, count as UNK."""
        known = [w if w == BOS or self.knows(w) else UNK for w in as_sentence(context)]
        return self.advance(self.shorten(tuple(known)), word)[0]

    def start(self) -> Sentence:
        return self.shorten((BOS,))

    def no_context(self) -> Sentence:
        return ()

    def advance(self, state: Sentence, word: str) -> tuple[float, Sentence]:
        """Return log p(word | state) and the next state. A state is the last few words."""
        history = ngram = (*state, word if self.knows(word) else UNK)
        backoff = 0.0
        while len(ngram) > 1 and ngram not in self.log_probabilities:
            backoff += self.backoffs.get(ngram[:-1], 0.0)
            ngram = ngram[1:]
        return backoff + self.log_probabilities[ngram], self.shorten(history)

    def shorten(self, history: Sentence) -> Sentence:
        """Forget the words that can no longer matter, so that more hypotheses recombine."""
        while history not in self.states:
            history = history[1:]
        return history

    @cached_property
    def states(self) -> set[Sentence]:
        """The histories that matter: those that begin a longer n-gram or have a back-off weight."""
        states: set[Sentence] = {()}
        contexts = [ngram[:-1] for ngram in self.log_probabilities]
        contexts += [context for context, weight in self.backoffs.items() if weight != 0]
        for context in contexts:
            while context not in states:  # a pruned model may lack a context's own beginning
                states.add(context)
                context = context[:-1]
        return states

    def explain(self, sentence: Tokens) -> list[Lookup]:
        """Say which n-gram gave each word, and the sentence's end, its probability."""
        lookups = []
        state = self.start()
        for word in (*as_sentence(sentence), EOS):
            history = (*state, word if self.knows(word) else UNK)
            tails = [history[start:] for start in range(len(history))]
            ngram = next(tail for tail in tails if tail in self.log_probabilities)
            given_up = [tail[:-1] for tail in tails if len(tail) > len(ngram)]
            backoffs = tuple((context, self.backoffs.get(context, 0.0)) for context in given_up)
            log_probability, state = self.advance(state, word)
            lookups.append(Lookup(word, ngram, backoffs, log_probability))
        return lookups

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> Self:
        """Collect (n-gram, log probability, log back-off weight), as `read_arpa` yields them."""
        log_probabilities, backoffs = {}, {}
        for ngram, log_probability, backoff in entries:
            if ngram != (BOS,):
                log_probabilities[ngram] = log_probability
            if backoff != 0:
                backoffs[ngram] = backoff
        return cls(log_probabilities, backoffs)

    def entries(self) -> Iterator[Entry]:
        """Yield what `of` collects, shorter n-grams first, for `write_arpa`."""
        yield (BOS,), NEVER, self.backoffs.get((BOS,), 0.0)
        for ngram in sorted(self.log_probabilities, key=len):
            yield ngram, self.log_probabilities[ngram], self.backoffs.get(ngram, 0.0)

    def sizes(self) -> list[int]:
        """Return the number of entries of each order."""
        sizes = Counter(map(len, [(BOS,), *self.log_probabilities]))
        return [sizes[n] for n in range(1, self.order + 1)]
