"""What PER and BLEU count: bags of words, matching n-grams, and length."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import Literal

from smt.core import Sentence
from smt.drawing.axes import Axes
from smt.drawing.canvas import DASHED, FULL, HALF, Canvas, Drawing, Point, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened, wrapped
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PINK, PURPLE, RULE

Match = Literal["match", "clipped", "miss"]

LOOKS: dict[Match, tuple[str, float, str]] = {
    "match": (BLUE.strong, 7, ""),
    "clipped": (ORANGE.strong, 7, DASHED),
    "miss": (RULE, 3, ""),
}


def word_bags(shared: Counter[str], extra: Counter[str], missing: Counter[str]) -> Drawing:
    canvas, y, left, size = Canvas(), 20.0, 72, SMALL + 1
    bags = ("shared", shared, BLUE), ("extra", extra, PINK), ("missing", missing, PURPLE)
    for label, bag, hue in bags:
        canvas.text((0, y), label, MUTED, size)
        words = [shortened(word, 200, size) for word in bag.elements()]
        widths = [chip_width(word, size) for word in words]
        for line in wrapped(widths, HALF - left - 2, 5):
            starts = accumulate((widths[n] + 5 for n in line), initial=float(left))
            for n, x in zip(line, starts, strict=False):
                canvas.chip((x, y), words[n], hue, size=size, outlined=bag is not shared)
            y += 33
        y += 5
    return canvas.finish(HALF, y - 20, "Bags of words")


def ngram_strip(words: Sentence, matches: Sequence[Match], n: int, width: float = FULL) -> Drawing:
    """Draw a bar beneath each n-gram: thick if it matches, dashed if it was clipped."""
    words = tuple(shortened(word, 200) for word in words)
    widths, canvas, top = [chip_width(word) for word in words], Canvas(), 0
    for line in wrapped(widths, width - 30, 8):
        starts = list(accumulate((widths[at] + 8 for at in line), initial=2.0))
        for at, x in zip(line, starts, strict=False):
            canvas.chip((x, top + 17), words[at], GREY, outlined=False)
        for first, match in enumerate(matches):
            start, end = max(first - line[0], 0), min(first + n - line[0], len(line))
            if start < end:  # some of the n-gram is on this line
                y = top + 42 + 11 * (first % n)
                canvas.line([(starts[start], y), (starts[end] - 8, y)], *LOOKS[match])
        top += 84
    for place, (match, pen) in enumerate(LOOKS.items()):
        canvas.line([(2 + 130 * place, top + 10), (45 + 130 * place, top + 10)], *pen)
        canvas.text((54 + 130 * place, top + 10), match, MUTED, SMALL)
    return canvas.finish(width, top + 22, f"The {n}-grams of the hypothesis")


def penalty_curve(curve: Sequence[Point], here: Point) -> Drawing:
    """Draw the brevity penalty by the hypothesis's length, with a dot where it stands."""
    canvas, axes = Canvas(), Axes(72, 10, HALF - 14, 92, (0, curve[-1][0]), (0, 1.05))
    axes.draw(canvas, "words in the hypothesis", "penalty", whole_x=True)
    canvas.line([axes.at(*point) for point in curve], BLUE.strong, 3)
    canvas.line([axes.at(here[0], 0), axes.at(*here)], INK, 1.5, "2 3")
    canvas.dot(axes.at(*here), SIZE / 2.5, ORANGE.strong)
    return canvas.finish(HALF, 142, "Brevity penalty")
