"""Word classes by the exchange algorithm (Kneser and Ney 1993), and a language model over them.

Words that keep the same company get the same class: colours, numbers, verbs in -ing. There are few
classes, so even their 7-grams recur, and a model of them sees further than a model of words.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from smt.core import EOS, UNK, Sentence, SmtError, Tokens, as_sentence, ngrams
from smt.lm.model import NgramModel
from smt.lm.training import train

PASSES = 20
PRECISION = 1e6


def word_classes(sentences: Sequence[Tokens], count: int, passes: int = PASSES) -> dict[str, int]:
    """Sort the words into `count` classes under which a class bigram model fits the text well.

    With p(w | v) = p(class of w | class of v) · p(w | class of w), the log likelihood is

        Σ N(c, d) log N(c, d)  -  2 Σ N(c) log N(c)  +  a constant

    Each word in turn is taken out of its class and put where it raises that most.

    >>> text = ["a red wine", "a white wine", "a red rose", "a white rose"]
    >>> word_classes([line.split() for line in text], 3)
    {'a': 1, 'red': 0, 'wine': 2, 'white': 0, 'rose': 2}
    """
    check_class_count(count)
    frequency = Counter(word for sentence in sentences for word in as_sentence(sentence))
    classes = {word: rank % count for rank, (word, _) in enumerate(frequency.most_common())}
    words = list(classes)
    classes[EOS] = count  # the border between sentences stays in a class of its own
    bigrams = Counter(pair for sentence in sentences for pair in ngrams((EOS, *sentence, EOS), 2))
    bigrams_with = defaultdict(list)
    for pair in bigrams:
        for word in set(pair):
            bigrams_with[word].append(pair)

    def contribution(word: str, to_class: int) -> Counter[Sequence[int]]:
        """Return what the word adds to the counts N(c) and N(c, d) if it is in this class."""
        added: Counter[Sequence[int]] = Counter({(to_class,): frequency[word]})
        for pair in bigrams_with[word]:
            added[tuple(to_class if w == word else classes[w] for w in pair)] += bigrams[pair]
        return added

    counts: Counter[Sequence[int]] = Counter()
    for (first, second), number in bigrams.items():
        counts.update({(classes[first], classes[second]): number, (classes[first],): number})
    for _ in range(passes):
        before = dict(classes)
        for word in words:
            counts.subtract(contribution(word, classes[word]))
            choices = [classes[word], *range(count)]  # on a tie, the word stays
            classes[word] = max(choices, key=lambda c: gain(counts, contribution(word, c)))
            counts.update(contribution(word, classes[word]))
        if classes == before:
            break
    return {word: classes[word] for word in words}


def gain(counts: Counter[Sequence[int]], added: Counter[Sequence[int]]) -> int:
    """Return how the log likelihood changes when these counts are added."""
    return sum(
        (1 if len(cell) == 2 else -2) * (n_log_n(counts[cell] + more) - n_log_n(counts[cell]))
        for cell, more in added.items()
    )


def n_log_n(n: int) -> int:
    """Return n · log n in whole millionths, so that sums are exact and ties are real ties."""
    return round(n * math.log(max(n, 1)) * PRECISION)


def check_class_count(count: int) -> None:
    if count < 1:
        raise SmtError(f"Words cannot be sorted into {count} classes. Choose 1 or more.")


@dataclass(frozen=True)
class ClassModel:
    """A `LanguageModel` that scores the sequence of the words' classes (Wuebker et al. 2013).

    It leaves out p(word | class): it is a feature beside a model of words, which knows better.
    """

    classes: Mapping[str, str] = field(repr=False)  # each word's class, as `ngrams` spells it
    ngrams: NgramModel

    def start(self) -> Sentence:
        return self.ngrams.start()

    def no_context(self) -> Sentence:
        return self.ngrams.no_context()

    def advance(self, state: Sentence, word: str) -> tuple[float, Sentence]:
        return self.ngrams.advance(state, EOS if word == EOS else self.classes.get(word, UNK))


def train_class_model(
    sentences: Sequence[Tokens], order: int, classes: Mapping[str, int]
) -> ClassModel:
    """Estimate a Kneser-Ney model of the text's classes. Every word of the text must have one."""
    names = class_names(classes)
    return ClassModel(names, train([[names[w] for w in words] for words in sentences], order))


def class_names(classes: Mapping[str, int]) -> dict[str, str]:
    """Spell each word's class as a word."""
    return {word: f"class{number}" for word, number in classes.items()}
