"""Cut text without spaces into the words that a model was trained on."""

import math
from collections.abc import Callable, Mapping
from itertools import groupby

from smt.core import Tokens
from smt.text.languages import SYLLABIC, UNSPACED

_LONGEST_WORD = 12
_UNKNOWN_COUNT = 0.01


def segment(
    tokens: Tokens,
    counts: Mapping[str, int],
    total: int,
    may_join: Callable[[str], object] = UNSPACED.fullmatch,
) -> list[str]:
    """Regroup runs of characters or syllables into their likeliest words under a unigram model.

    >>> segment(["tom", *"東京都へ"], {"東京": 9, "京都": 5, "都": 4, "東": 1, "へ": 9}, 28)
    ['tom', '東京', '都', 'へ']
    """
    words: list[str] = []
    for unspaced, run in groupby(tokens, key=lambda token: bool(may_join(token))):
        pieces = list(run)
        words += _likeliest_words(pieces, counts, total) if unspaced else pieces
    return words


def is_unit(token: str) -> bool:
    """Tell a character or syllable that may be part of a longer word."""
    return bool(UNSPACED.fullmatch(token) or (token[0].isalpha() and SYLLABIC.match(token)))


def _likeliest_words(units: Tokens, counts: Mapping[str, int], total: int) -> list[str]:
    best = [(0.0, 0)]  # for each prefix: its best log probability, and where its last word starts
    for end in range(1, len(units) + 1):
        choices = []
        for start in range(max(0, end - _LONGEST_WORD), end):
            word = "".join(units[start:end])
            if count := counts.get(word, _UNKNOWN_COUNT if start == end - 1 else 0):
                choices.append((best[start][0] + math.log(count / (total + 1)), start))
        best.append(max(choices))
    words, end = [], len(units)
    while end:
        start = best[end][1]
        words.append("".join(units[start:end]))
        end = start
    return words[::-1]
