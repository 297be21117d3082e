"""Links for a typed sentence pair, from the model's word table.

A word that the table lacks is linked by its spelling or, failing that, by its place.
"""

from difflib import SequenceMatcher

import numpy as np

from smt.align.aligner import links_of
from smt.align.competitive_linking import link_greedily
from smt.core import Alignment, Sentence
from smt.demo.classroom import Classroom, Side

ALIKE = 0.7  # the share of their letters that names and borrowed words have in common
GUESS = 0.01  # the strength of a link that only the words' places speak for
SECOND = 0.2  # the strength at which a word left over joins the link of its neighbour


def align(room: Classroom, source: Sentence, target: Sentence) -> Alignment:
    direct, inverse = room.words.direct, room.words.inverse
    sources = [tokens(room.source, word) for word in source]
    targets = [tokens(room.target, word) for word in target]
    strengths = np.zeros((len(source), len(target)))
    for j, i in np.ndindex(len(source), len(target)):
        pairs = [(f, e) for f in sources[j] for e in targets[i]]
        known = [(direct.get(f, {}).get(e, 0) + inverse.get(e, {}).get(f, 0)) / 2 for f, e in pairs]
        likeness = SequenceMatcher(None, source[j].lower(), target[i].lower()).ratio()
        new = any(f not in direct or e not in inverse for f, e in pairs)
        apart = abs((j + 0.5) / len(source) - (i + 0.5) / len(target))
        strength = max([*known, likeness / 2 * (likeness >= ALIKE), GUESS * new])
        strengths[j, i] = strength * (1 - apart)
    taken = link_greedily(strengths[None])[0]
    for j, i in np.argwhere(strengths >= SECOND).tolist():
        beside, above = taken[max(j - 1, 0) : j + 2, i], taken[j, max(i - 1, 0) : i + 2]
        if (beside.any() and not taken[j].any()) or (above.any() and not taken[:, i].any()):
            taken[j, i] = True
    return links_of(taken)


def tokens(side: Side, word: str) -> Sentence:
    """Return a typed word as the model's tokens, without any punctuation that clings to it."""
    pieces = side.conventions.pieces(word)
    pieces = [piece for piece in pieces if any(map(str.isalnum, piece))] or pieces
    return tuple(map(side.conventions.token, pieces))
