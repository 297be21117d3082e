"""The stacks of a beam search, as columns of cards."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from smt.core import Sentence
from smt.drawing.canvas import DASHED, FULL, Canvas, Drawing, Point
from smt.drawing.lettering import SIZE, SMALL, shortened, signed, spelled, text_width
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER, PURPLE, RULE, Hue

Fate = Literal["new", "kept", "recombined", "pruned"]

ROW, TOP = 43, 34
LOOKS: dict[Fate, tuple[Hue, str, str]] = {  # colour, dashes, sign
    "new": (GREY, "", ""),
    "kept": (BLUE, "", ""),
    "recombined": (PURPLE, "2 3", "↑"),
    "pruned": (Hue(ORANGE.strong, PAPER), DASHED, "×"),
}


class Card(NamedTuple):
    """A hypothesis: the words that it had, and those that its last step added."""

    history: Sentence
    words: Sentence
    score: float
    parent: int | None  # its place in the stack before
    fate: Fate
    starred: bool = False


def stack_columns(
    stacks: Sequence[Sequence[Card]], source: Sentence, rows: int = 9, width: float = FULL
) -> Drawing:
    """Draw the last few stacks, each under the source word that its hypotheses have just done."""
    columns, gap, size = (3, 52, SIZE + 2) if width >= FULL else (2, 18, SMALL + 1)
    wide = (width - 4 + gap) / columns - gap
    canvas, first = Canvas(), max(0, len(stacks) - columns)
    for column, number in enumerate(range(first, min(first + columns, len(source) + 1))):
        x = 2 + column * (wide + gap)
        head = shortened(source[number - 1], wide - 60) if number else "start"
        runs = [(f"{number} · ", None), (head, INK if number < len(stacks) else MUTED)]
        canvas.text((x + wide / 2, 13), runs, MUTED, size + 1, "middle")
        canvas.line([(x, 29), (x + wide, 29)], RULE)
        cards = stacks[number] if number < len(stacks) else []
        shown = cards if len(cards) <= rows else cards[: rows - 1]
        for row, card in enumerate(shown):
            y = TOP + (row + 0.5) * ROW
            if card.parent is not None and card.parent < rows and column:
                pen = (BLUE.strong, 2.5) if card.fate == "kept" else (RULE, 2)
                canvas.curve((x - gap, TOP + (card.parent + 0.5) * ROW), (x, y), *pen)
            _draw_card(canvas, (x, y), card, wide, size)
        if hidden := cards[len(shown) :]:
            note = f"{len(hidden)} more{', ★ among them' * any(c.starred for c in hidden)}"
            canvas.text((x + wide / 2, TOP + (rows - 0.5) * ROW), note, MUTED, SMALL, "middle")
        if number == len(stacks) - 1:
            canvas.spot((x + wide / 2, TOP + ROW))
    bottom, pitch = TOP + rows * ROW + 20, min(145, width / len(LOOKS))
    for place, (fate, (hue, dashes, sign)) in enumerate(LOOKS.items()):
        left = width / 2 + (place - len(LOOKS) / 2) * pitch + 2, bottom
        canvas.chip(left, f"{sign} {fate}".strip(), hue, pitch - 4, SMALL - 1, dashes=dashes)
    return canvas.finish(width, bottom + 15, "The stacks of a beam search")


def _draw_card(canvas: Canvas, left: Point, card: Card, width: float, size: float) -> None:
    (x, y), (hue, dashes, sign) = left, LOOKS[card.fate]
    weight = 3.5 if card.starred else 1.5
    canvas.box((x, y - 18), (width, 36), hue.tint, hue.strong, 6, weight, dashes)
    sign, score = "★" * card.starred + sign, signed(card.score)
    room = width - 26 - text_width(score, size - 2) - 18 * len(sign)
    last = shortened(spelled(card.words), room - 20, size)
    history = " ".join(card.history)
    history = shortened(history, room - 1.1 * text_width(last, size) - 6, size, keep_end=True)
    runs = [(sign + " ", hue.strong), (history + " ", None), (last, INK)]
    canvas.text((x + 7, y), runs, MUTED, size)
    canvas.text((x + width - 6, y), score, INK, size - 2, "end")
