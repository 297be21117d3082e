"""How wide text will be. SVG neither measures nor wraps, so we estimate from Helvetica."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from smt.core import BOS, EOS, NULL, UNK

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
SIZE = 19  # of ordinary text, in a drawing that is 960 wide
SMALL = 16

_MARKERS = {NULL: "∅", BOS: "‹s›", EOS: "‹/s›", UNK: "‹unk›"}
_EMS = {
    **dict.fromkeys("ijl'’|", 0.23),
    **dict.fromkeys("cksvxyz", 0.5),
    **dict.fromkeys(" ftI.,:;!/", 0.28),
    **dict.fromkeys('r()-"‹›', 0.36),
    **dict.fromkeys("mwMW%@…→—", 0.9),
}


def spelled(words: Sequence[str]) -> str:
    """Join words, with a short sign for each marker, and for no words at all.

    >>> spelled([BOS, "a"]), spelled([])
    ('‹s› a', '∅')
    """
    return " ".join(_MARKERS.get(word, word) for word in words or [NULL])


def signed(value: float, digits: int = 2) -> str:
    """Write a number with a real minus sign, and none before zero."""
    return f"{value:z.{digits}f}".replace("-", "−")


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SIZE) -> float:
    return size * sum(map(_ems, unicodedata.normalize("NFD", text)))


def _ems(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return _EMS.get(character, 0.72 if character.isupper() else 0.56)


def shortened(text: str, width: float, size: float = SIZE, keep_end: bool = False) -> str:
    """Cut text to a width, and show that it was cut."""
    if text_width(text, size) <= width:
        return text
    kept, room = "", width - text_width("…", size)
    for character in reversed(text) if keep_end else text:
        if (room := room - text_width(character, size)) < 0:
            break
        kept += character
    if not keep_end:
        return kept + "…"
    whole_words, _, _ = kept.rpartition(" ")
    return "… " + whole_words[::-1] if whole_words else "…" + kept[::-1]


def wrapped(widths: Sequence[float], room: float, gap: float) -> list[list[int]]:
    """Deal things of these widths into lines, and return the positions in each.

    Something as narrow as a full stop may hang over the edge, so as not to start a line.

    >>> wrapped([4, 4, 4], room=9, gap=1)
    [[0, 1], [2]]
    """
    lines: list[list[int]] = [[]]
    used = 0.0
    for position, width in enumerate(widths):
        if lines[-1] and used + width > room + (gap + width) * (width <= 2 * gap):
            lines.append([])
            used = 0.0
        lines[-1].append(position)
        used += width + gap
    return lines
