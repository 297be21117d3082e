"""Second-pass features, after ITC-irst's system for IWSLT 2005 (Chen et al. 2005).

Each is a function of a source and its n-best list. One that needs a model takes it first, and
`functools.partial(language_model, lm)` is then a `Feature`.
"""

import unicodedata
from collections import Counter
from collections.abc import Callable, Container, Iterable, Sequence

from smt.core import LanguageModel, NBestList, Sentence, Tokens, ngrams, score_sentence

QUESTION_MARKS = frozenset("?？؟")

# Scores sentence pairs, given as a list of sources and a list of targets.
PairScorer = Callable[[Sequence[Tokens], Sequence[Tokens]], Iterable[float]]


def language_model(lm: LanguageModel, source: Sentence, nbest: NBestList) -> list[float]:
    """log p(e), the end of the sentence included."""
    return [score_sentence(lm, candidate.words) for candidate in nbest]


def translation_model(score: PairScorer, source: Sentence, nbest: NBestList) -> list[float]:
    """The score of the whole pair under a word-based model: IBM 1, IBM 3 or competitive linking.

    The phrase table asks only whether each phrase fits its own source words. These models ask
    whether every source word is accounted for anywhere in the translation.
    """
    return list(map(float, score([source] * len(nbest), [c.words for c in nbest])))


def length_ratio(source: Sentence, nbest: NBestList) -> list[float]:
    """|e| / |f|"""
    return [len(candidate.words) / max(len(source), 1) for candidate in nbest]


def ngram_frequency(n: int, source: Sentence, nbest: NBestList) -> list[float]:
    """How common the candidate's n-grams are in its own list: what many agree on is often right.

    An n-gram's frequency is its count in the list over the number of candidates. The feature is
    the mean of these, and 0 for a candidate that is too short to have an n-gram.

    >>> from smt.core import Candidate
    >>> nbest = [Candidate(tuple(text.split()), {}) for text in ("a red wine", "red wine")]
    >>> ngram_frequency(2, (), nbest)
    [0.75, 1.0]
    """
    own = [list(ngrams(candidate.words, n)) for candidate in nbest]
    counts = Counter(ngram for found in own for ngram in found)
    return [sum(counts[g] for g in found) / (len(nbest) * max(len(found), 1)) for found in own]


def leading_punctuation(source: Sentence, nbest: NBestList) -> list[float]:
    """1 if the candidate starts with a punctuation mark, which reordering can bring about."""
    return [float(any(map(is_punctuation, candidate.words[:1]))) for candidate in nbest]


def is_punctuation(word: str) -> bool:
    return all(unicodedata.category(character).startswith("P") for character in word)


def question_agreement(openers: Container[str], source: Sentence, nbest: NBestList) -> list[float]:
    """1 if the candidate is a question at both ends, or at neither.

    An n-gram model has forgotten "where" by the time that it gets to the full stop. Some languages
    ask without a question mark, so the source has a say only if it has one: then a question is due.
    """
    values = []
    for candidate in nbest:
        opens = any(word in openers for word in candidate.words[:1])
        closes = is_question(candidate.words)
        values.append(float(opens == closes and (closes or not is_question(source))))
    return values


def is_question(words: Tokens) -> bool:
    return bool(words) and words[-1] in QUESTION_MARKS


def question_openers(sentences: Iterable[Tokens]) -> frozenset[str]:
    """Return the words that start a question more often than they start anything else.

    >>> question_openers([["is", "it", "?"], ["it", "is", "."]])
    frozenset({'is'})
    """
    lead: Counter[str] = Counter()
    for words in filter(None, sentences):
        lead[words[0]] += 1 if is_question(words) else -1
    return frozenset(+lead)
