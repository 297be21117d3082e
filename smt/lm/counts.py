"""Counting n-grams: all that a language model keeps of its training text."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from smt.core import BOS, EOS, Sentence, SmtError, Tokens, as_sentence, ngrams

Counts = Mapping[Sentence, int]


def count_ngrams(sentences: Iterable[Tokens], order: int) -> Counter[Sentence]:
    """Count the n-grams of 1 to `order` words, with one BOS before and one EOS after a sentence.

    BOS is never predicted, so on its own it is not counted.

    >>> counts = count_ngrams([["a", "a"], ["a"]], order=2)
    >>> counts[("a",)], counts[(BOS, "a")], counts[("a", "a")], counts[(EOS,)], counts[(BOS,)]
    (3, 2, 1, 2, 0)
    """
    counts: Counter[Sentence] = Counter()
    for sentence in sentences:
        padded = (BOS, *as_sentence(sentence), EOS)
        for n in range(1, min(order, len(padded)) + 1):
            counts.update(ngrams(padded, n))
    del counts[(BOS,)]
    return counts


def continuation_counts(counts: Counts) -> dict[Sentence, int]:
    """Replace each count by the number of different words that were seen before the n-gram.

    A short n-gram is only asked where a longer one was not seen, so what matters is how readily it
    follows new words: "francisco" is frequent, but only after "san" (Kneser and Ney 1995). The
    longest n-grams, and those that start with BOS, have nothing before them and keep their counts.

    >>> continuation_counts(count_ngrams([["san", "francisco"]] * 9, order=2))[("francisco",)]
    1
    """
    predecessors = Counter(ngram[1:] for ngram in counts)
    return {ngram: predecessors.get(ngram, count) for ngram, count in counts.items()}


def followers_by_context(counts: Counts) -> dict[Sentence, dict[str, int]]:
    """Sort the counts by what comes before the last word, shorter contexts first.

    >>> followers_by_context({("a", "b"): 2, ("a", "c"): 1, ("a",): 3})
    {(): {'a': 3}, ('a',): {'b': 2, 'c': 1}}
    """
    followers: dict[Sentence, dict[str, int]] = defaultdict(dict)
    for ngram in sorted(counts, key=len):
        followers[ngram[:-1]][ngram[-1]] = counts[ngram]
    return dict(followers)


def check_training(sentences: int, order: int) -> None:
    """Refuse to estimate a model from nothing."""
    if order < 1:
        raise SmtError(f"A language model cannot have order {order}. Choose 1 or more.")
    if sentences == 0:
        raise SmtError("There is no text to train a language model on. Give at least one sentence.")
