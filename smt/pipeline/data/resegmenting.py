"""A second segmentation of the source, so that the aligner makes other mistakes (Chen et al. 2005).

Text in characters is joined into words, and Chinese or Japanese text in words is split into
characters. The links that are found there are carried back to the original tokens, so every phrase
is spelled as the decoder will meet it.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from smt.core import Alignment, Link, Sentence
from smt.text.languages import UNSPACED

LEAST_COUNT = 3
LEAST_DICE = 0.05


class Unit(NamedTuple):
    """A token of the second segmentation, and the original tokens that it overlaps."""

    spelling: str
    positions: tuple[int, ...]


def resegment(sentences: Sequence[Sentence]) -> list[list[Unit]]:
    """Split the words if most are runs of Chinese or Japanese characters; otherwise join tokens."""
    words = Counter(chain.from_iterable(sentences))
    if 2 * sum(len(characters(word)) > 1 for word in words) > len(words):
        return [
            [Unit(piece, (j,)) for j, word in enumerate(sentence) for piece in characters(word)]
            for sentence in sentences
        ]
    bonds = collocations(sentences, words)
    return [joined(sentence, bonds) for sentence in sentences]


def characters(word: str) -> list[str]:
    """Split off each character of a script that is written without spaces.

    >>> characters("東京tower")
    ['東', '京', 'tower']
    """
    return [piece for piece in UNSPACED.split(word) if piece]


def collocations(
    sentences: Sequence[Sentence], words: Counter[str]
) -> dict[tuple[str, str], float]:
    """Return the neighbours that belong together, with Dice's 2 N(a b) / (N(a) + N(b))."""
    pairs = Counter(chain.from_iterable(map(pairwise, sentences)))
    return {
        (a, b): dice
        for (a, b), count in pairs.items()
        if count >= LEAST_COUNT
        and (a + b).isalpha()
        and (dice := 2 * count / (words[a] + words[b])) >= LEAST_DICE
    }


def joined(sentence: Sentence, bonds: dict[tuple[str, str], float]) -> list[Unit]:
    """Join neighbours in twos, the strongest bond first.

    >>> joined(("我", "喜", "欢"), {("我", "喜"): 0.1, ("喜", "欢"): 0.9})
    [Unit(spelling='我', positions=(0,)), Unit(spelling='喜+欢', positions=(1, 2))]
    """
    ranked = sorted((-bonds[two], j) for j, two in enumerate(pairwise(sentence)) if two in bonds)
    starts: set[int] = set()
    for _, j in ranked:
        if j - 1 not in starts and j + 1 not in starts:
            starts.add(j)
    spans = [
        (j, j + 1) if j in starts else (j,) for j in range(len(sentence)) if j - 1 not in starts
    ]
    return [Unit("+".join(sentence[j] for j in span), span) for span in spans]


def carried_back(units: Sequence[Unit], links: Iterable[Link]) -> Alignment:
    """Give each original token the links of the units that overlap it."""
    return frozenset((j, i) for unit, i in links for j in units[unit].positions)
