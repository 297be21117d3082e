"""An aligned pair as a sequence of things to predict.

One sentence is given, and the other is produced word by word. Each produced word belongs to one
position of the given sentence, its affiliation. An event predicts the word, and the jump to the
next word's affiliation, from a context that reaches across the borders of phrases:

    the last 3 words produced
    the 7 given words around the affiliation, and the one at the previous affiliation
    the last 2 given words before the final mark, where Japanese keeps tense and negation
    the jump that led here, and which of the 4 positions on either side are translated already

Words are numbers here. An event is a row of numbers: the context, then the word and the jump.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from smt.core import Link

HISTORY, REACH, ENDING, FLAGS = 3, 3, 2, 4
SLOTS = HISTORY + 2 * REACH + 1 + 1 + ENDING + 3
WINDOW_END = HISTORY + 2 * REACH + 1
# The slots that say the same whichever end the words are produced from: the window, and the ending.
GIVEN_SLOTS = [*range(HISTORY, WINDOW_END), *range(WINDOW_END + 1, WINDOW_END + 1 + ENDING)]
FARTHEST = 8  # longer jumps count as this long; a jump of d is written d + FARTHEST
FINISH = 2 * FARTHEST + 1  # the jump after the last word
JUMPS = FINISH + 1

# The numbers below START stand for jumps and patterns of flags. Real words come after RARE.
START, END, RARE = range(JUMPS, JUMPS + 3)

Event = tuple[int, ...]


class View(NamedTuple):
    """One of four ways to tell the same pair. Each notices faults that the others miss."""

    inverse: bool = False  # produce the source from the target, which shows up dropped words
    backward: bool = False  # produce from right to left


def affiliations(links: Collection[Link], given: int, produced: int) -> list[int]:
    """Return the middle link of each produced word; for a word with none, the next word's.

    The sentence end comes last, and belongs to the position after the given sentence.

    >>> affiliations({(0, 1), (1, 1), (2, 1), (3, 2)}, given=4, produced=4)
    [1, 1, 3, 4, 4]
    """
    found = [given]
    for i in reversed(range(produced)):
        linked = sorted(j for j, other in links if other == i)
        found.append(linked[(len(linked) - 1) // 2] if linked else found[-1])
    return found[::-1]


def events(
    source: Sequence[int], target: Sequence[int], links: Collection[Link], view: View
) -> list[Event]:
    """Return an event for each produced word, and one for the end of the sentence."""
    given, produced = source, target
    if view.inverse:
        given, produced, links = target, source, [(i, j) for j, i in links]
    if view.backward:
        produced, links = produced[::-1], [(j, len(produced) - 1 - i) for j, i in links]
    at = [-1, *affiliations(links, len(given), len(produced))]
    jumps = [min(max(j - before, -FARTHEST), FARTHEST) + FARTHEST for before, j in pairwise(at)]
    found = []
    for i, (before, j) in enumerate(pairwise(at)):
        translated = {position for position, other in links if other < i}
        found.append(
            (
                *(word_at(produced, i - k) for k in range(1, HISTORY + 1)),
                *(word_at(given, j + k) for k in range(-REACH, REACH + 1)),
                word_at(given, before),
                *(word_at(given, len(given) - 2 - k) for k in range(ENDING)),
                jumps[i],
                sum((j - 1 - k in translated) << k for k in range(FLAGS)),
                sum((j + 1 + k in translated) << k for k in range(FLAGS)),
                word_at(produced, i),
                jumps[i + 1] if i + 1 < len(produced) else FINISH,
            )
        )
    return found


def word_at(words: Sequence[int], position: int) -> int:
    return START if position < 0 else END if position >= len(words) else words[position]
