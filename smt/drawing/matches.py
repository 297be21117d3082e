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


def ngram_strip(words: Sentence, matches: Sequence[Match], n: int) -> Drawing:
    """Draw a bar beneath each n-gram: thick if it matches, dashed if it was clipped."""
    widths = [chip_width(word) for word in words]
    starts = list(accumulate((width + 8 for width in widths), initial=100.0))
    canvas = Canvas()
    canvas.text((0, 17), "hypothesis", MUTED, SMALL + 1)
    for word, x in zip(words, starts, strict=False):
        canvas.chip((x, 17), word, GREY, outlined=False)
    for first, match in enumerate(matches):
        y = 42 + 11 * (first % n)
        canvas.line([(starts[first], y), (starts[first + n] - 8, y)], *LOOKS[match])
    width = max(FULL, starts[-1] + 130)
    for row, (match, pen) in enumerate(LOOKS.items()):
        canvas.line([(width - 112, 14 + 24 * row), (width - 69, 14 + 24 * row)], *pen)
        canvas.text((width - 60, 14 + 24 * row), match, MUTED, SMALL)
    return canvas.finish(width, 82, f"The {n}-grams of the hypothesis")


def penalty_curve(curve: Sequence[Point], here: Point) -> Drawing:
    """Draw the brevity penalty by the hypothesis's length, with a dot where it stands."""
    canvas, axes = Canvas(), Axes(72, 10, HALF - 14, 92, (0, curve[-1][0]), (0, 1.05))
    axes.draw(canvas, "words in the hypothesis", "penalty", whole_x=True)
    canvas.line([axes.at(*point) for point in curve], BLUE.strong, 3)
    canvas.line([axes.at(here[0], 0), axes.at(*here)], INK, 1.5, "2 3")
    canvas.dot(axes.at(*here), SIZE / 2.5, ORANGE.strong)
    return canvas.finish(HALF, 142, "Brevity penalty")
