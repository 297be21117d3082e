"""What Moses leaves among the words of a translation, and is no part of it."""

import re
from itertools import accumulate

from smt.core import Candidate, Segment
from smt.corpus.formats.escapes import unescape
from smt.corpus.relinking import aligners_words

_PHRASE = re.compile(r"(?<!\S)\|([0-9]{1,4})-([0-9]{1,4})(?:,[^|]*)?\|(?!\S)")
_OTHER = re.compile(r"(?:\|UNK)+(?!\S)|^\s*<s>(?!\S)|(?<!\S)</s>\s*$")


def without_marks(text: str) -> tuple[str, tuple[Segment, ...]]:
    """Return the words, and the phrases that -report-segmentation marks with their source spans.

    >>> text, segments = without_marks("red wine |1-2| Lyon|UNK|UNK|UNK |0-0|")
    >>> text.split(), segments[1]
    (['red', 'wine', 'Lyon'], Segment(source=(0, 1), target=(2, 3)))
    """
    if "|" not in text and "s>" not in text:
        return text, ()
    parts = _PHRASE.split(_OTHER.sub("", text))
    ends = list(accumulate((len(aligners_words(phrase)) for phrase in parts[::3]), initial=0))
    spans = enumerate(zip(parts[1::3], parts[2::3], strict=True))
    segments = (Segment((int(j), int(k) + 1), (ends[n], ends[n + 1])) for n, (j, k) in spans)
    return " ".join(parts[::3]), tuple(segments)


def split_odd_spaces(candidate: Candidate, text: str) -> Candidate:
    """Part the words of `text` at a no-break space, as references are. Phrases and links follow."""
    if text.isprintable():
        return candidate
    ends = list(accumulate((len(word.split()) for word in aligners_words(text)), initial=0))
    segments = [Segment(span, (ends[i], ends[k])) for span, (i, k) in candidate.segments]
    links = [(j, new) for j, i in candidate.links for new in range(ends[i], ends[i + 1])]
    words = tuple(map(unescape, text.split()))
    return Candidate(words, candidate.features, candidate.score, tuple(segments), tuple(links))
