"""To and from NLTK's `AlignedSent`, whose `words` are our source and whose `mots` our target."""

from typing import TYPE_CHECKING

from smt.core import AlignedPair

if TYPE_CHECKING:
    from nltk.translate import AlignedSent


def from_aligned_sent(sentence: "AlignedSent") -> AlignedPair:
    """Convert from NLTK, where a link to None means that a word has no link."""
    links = frozenset((j, i) for j, i, *_ in sentence.alignment if None not in (j, i))
    return AlignedPair(sentence.words, sentence.mots, links)


def to_aligned_sent(pair: AlignedPair) -> "AlignedSent":
    from nltk.translate import AlignedSent, Alignment

    return AlignedSent(list(pair.source), list(pair.target), Alignment(pair.links))
