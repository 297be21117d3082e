"""The colours. No meaning rests on telling red from green, nor on colour alone.

A drawing holds its light colours as plain attributes, which every slide program understands. A
page turns them dark with `dark_rules`.
"""

from typing import NamedTuple

_DARK: dict[str, str] = {}


def _colour(light: str, dark: str) -> str:
    _DARK[light] = dark
    return light


class Hue(NamedTuple):
    """A colour for lines and text, and a tint to lay behind text."""

    strong: str
    tint: str


PAPER = _colour("#ffffff", "#1a2130")
INK = _colour("#17202e", "#f1f4f9")
MUTED = _colour("#566174", "#a9b4c6")
RULE = _colour("#c9d0db", "#46526a")
WASH = _colour("#f0f2f6", "#262f42")

BLUE = Hue(_colour("#0b5fc0", "#74b6ff"), _colour("#d8e9ff", "#1d3d66"))
ORANGE = Hue(_colour("#b85200", "#ffac5e"), _colour("#ffe3c4", "#573718"))
PURPLE = Hue(_colour("#7a3fc0", "#c8a4ff"), _colour("#ebdfff", "#402f66"))
TEAL = Hue(_colour("#007573", "#5fd8cf"), _colour("#cdf1ec", "#14474a"))
GOLD = Hue(_colour("#826600", "#ecd24f"), _colour("#fbf0b2", "#4b4316"))
PINK = Hue(_colour("#b32d72", "#ff9acb"), _colour("#ffdcec", "#582643"))
GREY = Hue(MUTED, WASH)
HUES = (BLUE, ORANGE, PURPLE, TEAL, PINK, GOLD)


def dark_rules() -> str:
    """Return the CSS that turns the drawings of a page dark."""
    return "\n".join(
        f'svg [{part}="{light}"] {{ {part}: {dark} }}'
        for light, dark in _DARK.items()
        for part in ("fill", "stroke")
    )
