"""A sentence under an n-gram model: for each word, the n-gram used and the context given up."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from smt.drawing.canvas import FULL, Canvas, Drawing, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened, signed, spelled, text_width
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, WASH

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.lm.model import Lookup

TOP, HEIGHT, MOST_ROWS = 30, 410, 13


def backoff_chart(lookups: Sequence["Lookup"], chosen: int, width: float = FULL) -> Drawing:
    """Draw a row for each word; of a long sentence, for those up to the chosen one."""
    first = max(0, chosen + 1 - MOST_ROWS)
    shown = lookups[first : first + MOST_ROWS]
    row, roomy = min(46, HEIGHT / len(shown)), width >= FULL
    word_end, bar_start = (470, 580) if roomy else (width - 140, width - 132)
    longest_bar = max(1, *(abs(lookup.log_probability) for lookup in lookups))
    scale = (width - 76 - bar_start) / longest_bar
    canvas, size = Canvas(), min(SIZE + 1 if roomy else SMALL + 1, row / 1.8)
    heads = [("context given up", ORANGE.strong), ("  ·  ", None), ("n-gram used", BLUE.strong)]
    canvas.text((word_end, 12), heads, MUTED, SMALL, "end")
    if roomy:
        heads = [("its log probability", BLUE.strong), (" + ", None), ("back-off", ORANGE.strong)]
        canvas.text((bar_start, 12), heads, MUTED, SMALL)
    for number, lookup in enumerate(shown):
        y = TOP + (number + 0.5) * row
        if first + number == chosen:
            canvas.box((1, y - row / 2), (width - 2, row), WASH, INK, weight=1.5)
            canvas.spot((word_end, y))
        used = shortened(spelled(lookup.ngram), word_end - 40, size, keep_end=True)
        left = word_end - chip_width(used, size)
        canvas.chip((left, y), used, BLUE, size=size)
        if lookup.backoffs:
            longest, _ = lookup.backoffs[0]
            dropped = shortened(spelled(longest[: len(lookup.backoffs)]), left - 16, size, True)
            canvas.text((left - 8, y), dropped, ORANGE.strong, size, "end")
            strike = [(left - 8 - text_width(dropped, size), y + 1), (left - 8, y + 1)]
            canvas.line(strike, ORANGE.strong, 1.2)
        if roomy:
            canvas.text((word_end + 18, y), f"{len(lookup.ngram)}-gram", MUTED, SMALL + 1)
        cost = sum(weight for _, weight in lookup.backoffs)
        own, top = scale * max(0, cost - lookup.log_probability), y - 0.27 * row
        canvas.box((bar_start, top), (own, 0.54 * row), BLUE.strong, radius=2)
        if cost < 0:
            extent = -scale * cost, 0.54 * row
            canvas.box((bar_start + own + 2, top), extent, ORANGE.tint, ORANGE.strong, 2, 1.5)
        canvas.text((width - 10, y), signed(lookup.log_probability), INK, size, "end")
    return canvas.finish(width, TOP + row * len(shown) + 2, "Each word's n-gram")
