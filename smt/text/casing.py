"""Learn from cased text how each word is usually written, and write lower-cased tokens so."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from smt.core import Tokens

LINE_START = ""
SENTENCE_ENDS = (LINE_START, ".", "?", "!")
_LEAST_EVIDENCE = 3

# The languages for which Unicode's SpecialCasing.txt pairs I with ı, and İ with i.
_DOTTED_I = ("tr", "az")


def lower(word: str, code: str) -> str:
    """Return the word in lower case, as the language has it.

    >>> lower("IŞIK", "tr"), lower("İki", "tr"), lower("IS", "en")
    ('ışık', 'iki', 'is')
    """
    return (word.replace("İ", "i").replace("I", "ı") if code in _DOTTED_I else word).lower()


def capitalize(word: str, code: str) -> str:
    """Return the word as it begins a sentence."""
    return ("İ" if word[0] == "i" and code in _DOTTED_I else word[0].title()) + word[1:]


def lacks_capital(word: str) -> bool:
    """Tell whether the word could have begun with a capital. Georgian, say, cannot."""
    return word[0].islower() and word[0].title() != word[0]


def starts(tokens: Tokens, ends: Collection[str] = SENTENCE_ENDS) -> Iterator[int]:
    """Yield the positions of the words that begin a sentence.

    >>> list(starts(['"', "yes", ".", "go", "!"]))
    [1, 3]
    """
    expected = LINE_START in ends
    for position, token in enumerate(tokens):
        if token in ends:
            expected = True
        elif expected and any(map(str.isalnum, token)):
            expected = False
            yield position


def usual_forms(sentences: Sequence[Tokens], code: str = "") -> dict[str, int]:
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
        spellings.setdefault(lower(token, code), []).append(token)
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


def usual_ends(sentences: Sequence[Tokens], forms: Collection[str], code: str) -> list[str]:
    """Return the marks that give a capital to a word which otherwise has none.

    >>> usual_ends([["Ναι", ";", "Ναι", ",", "ναι"]] * 3, {"ναι"}, "el")
    ['', '!', '.', ';', '?']
    """
    votes: Counter[str] = Counter()
    for tokens in sentences:
        for mark, word in pairwise((LINE_START, *tokens)):
            # A quote may open or close, so it says nothing.
            if len(mark) > 1 or mark.isalnum() or mark in ('"', "'"):
                continue
            if (small := lower(word, code)) in forms and lacks_capital(small):
                votes[mark] += -1 if word == small else 1
    if all(form == form.lower() for form in forms):  # it may have been lower-cased
        votes = +votes
    sure = {mark for mark, lead in votes.items() if abs(lead) >= _LEAST_EVIDENCE}
    return sorted({mark for mark in sure if votes[mark] > 0} | (set(SENTENCE_ENDS) - sure))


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
