"""Learn from cased text how each word is usually written, and write lower-cased tokens so."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from smt.core import Tokens

_SENTENCE_ENDS = frozenset(".?!")


def starts(tokens: Tokens) -> Iterator[int]:
    """Yield the positions of the words that begin a sentence.

    >>> list(starts(['"', "yes", ".", "go", "!"]))
    [1, 3]
    """
    expected = True
    for position, token in enumerate(tokens):
        if token in _SENTENCE_ENDS:
            expected = True
        elif expected and any(map(str.isalnum, token)):
            expected = False
            yield position


def usual_forms(sentences: Sequence[Tokens]) -> dict[str, int]:
    """Return each word's commonest spelling inside a sentence, with the count of all spellings.

    A capital at the start of a sentence says nothing, so it decides only for a word that is
    never seen elsewhere, and only if more than its first letter is a capital.

    >>> usual_forms([["The", "Alps"], ["Hello", "the", "Alps"]])
    {'the': 2, 'Alps': 2, 'hello': 1}
    """
    everywhere = Counter(token for tokens in sentences for token in tokens)
    first = Counter(tokens[position] for tokens in sentences for position in starts(tokens))
    spellings: dict[str, list[str]] = {}
    for token in everywhere:
        spellings.setdefault(token.lower(), []).append(token)
    forms = {}
    for word, tokens in spellings.items():
        best = max(tokens, key=lambda token: (everywhere[token] - first[token], token == word))
        if everywhere[best] == first[best] and best[1:] == word[1:]:
            best = word
        forms[best] = sum(everywhere[token] for token in tokens)
    return forms


def usual_names(sentences: Sequence[Tokens], forms: Collection[str]) -> list[str]:
    """Return the word pairs that mostly have capitals which their words lack alone.

    >>> usual_names([["in", "New", "York"]], {"in", "new", "York"})
    ['New York']
    """
    names = Counter(
        (first, second)
        for tokens in sentences
        for first, second in pairwise(tokens[1:])
        if first[0].isupper() and second[0].isupper() and not (first in forms and second in forms)
    )
    wanted = {(first.lower(), second.lower()) for first, second in names}
    pairs = (pair for tokens in sentences for pair in pairwise(map(str.lower, tokens[1:])))
    totals = Counter(filter(wanted.__contains__, pairs))
    return [f"{a} {b}" for (a, b), n in names.items() if 2 * n > totals[a.lower(), b.lower()]]


def recase(words: Tokens, forms: Mapping[str, str]) -> list[str]:
    """Return the words as `forms` spells them, given alone or in pairs.

    >>> recase(["a", "new", "york"], {"york": "York", "new york": "New York"})
    ['a', 'New', 'York']
    """
    cased = [forms.get(word, word) for word in words]
    for position, pair in enumerate(pairwise(words)):
        if name := forms.get(" ".join(pair)):
            cased[position : position + 2] = name.split()
    return cased
