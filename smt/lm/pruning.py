"""A smaller model: forget the long contexts that training saw only once.

Most contexts are of that kind, and they seldom come again. After one of them, the model backs off
at no cost. All that lies within a context was seen at least as often, so nothing that stays rests
on anything that goes, and every distribution still sums to 1.
"""

from collections import Counter
from collections.abc import Iterable

from smt.core import BOS, EOS, Sentence, Tokens, ngrams
from smt.lm.model import NgramModel


def without_single_contexts(
    model: NgramModel, sentences: Iterable[Tokens], longest: int
) -> NgramModel:
    """Drop the contexts of more than `longest` words that the training sentences hold once.

    >>> from smt.lm import train
    >>> text = [["a", "red", "wine"], ["a", "rose"]]
    >>> train(text, 3).sizes(), without_single_contexts(train(text, 3), text, 1).sizes()
    ([7, 6, 5], [7, 6, 2])
    """
    seen = Counter(
        context
        for words in sentences
        for n in range(longest + 1, model.order)
        for context in ngrams((BOS, *words, EOS), n)
    )

    def stays(context: Sentence) -> bool:
        return len(context) <= longest or seen[context] > 1

    return NgramModel(
        {ngram: p for ngram, p in model.log_probabilities.items() if stays(ngram[:-1])},
        {context: weight for context, weight in model.backoffs.items() if stays(context)},
    )
