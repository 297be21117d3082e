"""Find what a translation has copied from its source, so that it comes out as it went in."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from smt.core import Tokens
from smt.text.joining import QUOTES, is_currency, usual_sides
from smt.text.splitting import Piece


def origins(words: Tokens, source: Tokens) -> list[int | None]:
    """Return where the source has each word, keeping neighbours together and using each once.

    >>> origins(["b", "x", "a", "b"], ["b", "a", "b"])
    [0, None, 1, 2]
    """
    unused: dict[str, list[int]] = {}
    for j, token in enumerate(source):
        unused.setdefault(token, []).append(j)
    found: list[int | None] = []
    for i, word in enumerate(words):
        places = unused.get(word, [])
        following = list(words[i + 1 : i + 2])
        choices = [j for j in places if found and j - 1 == found[-1]]
        choices = choices or [j for j in places if list(source[j + 1 : j + 2]) == following]
        found.append(next(iter(choices or places), None))
        if places:
            places.remove((choices or places)[0])
    return found


def is_punctuation(tokens: Tokens, pieces: Sequence[Piece], j: int) -> bool:
    """Tell the marks of a sentence, which each language sets its own way, from those in `10:30`."""
    if not _is_mark(tokens[j]):
        return False
    left, right = usual_sides(tokens[j])
    attached = j > 0 and not pieces[j].space
    if right and attached and tokens[j - 1][-1].isalnum():  # f(x)
        return False
    if attached and pieces[j].text == '"' and tokens[j - 1].isdigit() and tokens.count('"') == 1:
        return False  # inches
    rest = list(takewhile(lambda k: not pieces[k].space, range(j + 1, len(tokens))))
    if is_currency(tokens[j]) and any(tokens[k].isalpha() for k in rest[:1]):  # $name
        return False
    return not (left or attached) or all(_is_mark(tokens[k]) for k in rest)


def _is_mark(token: str) -> bool:
    return token != "/" and (any(usual_sides(token)) or token in QUOTES or is_currency(token))


def copied_spaces(
    found: Sequence[int | None], pieces: Sequence[Piece], is_ours: Callable[[int], bool]
) -> dict[int, str]:
    """Return the source's space before each word that follows the same word as it did there.

    `is_ours` tells the source positions beside which the target's typography decides.
    """
    spaces = {}
    for i, j in enumerate(found):
        if not (i and j and found[i - 1] == j - 1) or is_ours(j - 1) or is_ours(j):
            continue
        first = pieces[j - 1]
        if first.text in ",.:;" and j > 1 and not first.space and i - 1 not in spaces:
            continue  # the word that the mark was attached to has been translated
        spaces[i] = pieces[j].space
        if not spaces[i] and first.space and any(usual_sides(first.text)) and i > 1:
            spaces.setdefault(i - 1, " ")  # the dot of .NET does not end the word before
    return spaces
