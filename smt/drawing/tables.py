"""Tables of words and of phrases."""

from collections.abc import Mapping, Sequence

from smt.core import Sentence
from smt.drawing.canvas import HALF, Canvas, Drawing
from smt.drawing.lettering import SIZE, SMALL, shortened, spelled, text_width
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER, PURPLE, WASH

HEIGHT = 440
PAIR_ROW = 25.5


def word_table_chart(words: Sentence, table: Mapping[str, Mapping[str, float]]) -> Drawing:
    """Draw a bar for each word, divided among its translations by their probabilities."""
    words = tuple(dict.fromkeys(words))
    row = max(30, min(52, HEIGHT / len(words)))
    left = min(130, max(map(text_width, words))) + 14
    canvas, full = Canvas(), HALF - left - 2
    for number, word in enumerate(words):
        x, y = left, (number + 0.5) * row
        canvas.text((left - 12, y), shortened(word, 130), INK, SIZE, "end", bold=False)
        canvas.box((x, y - 0.4 * row), (full, 0.8 * row), WASH, radius=4)
        for (target, p), hue in zip(
            table.get(word, {}).items(), (BLUE, ORANGE, PURPLE), strict=False
        ):
            canvas.box((x, y - 0.4 * row), (p * full, 0.8 * row), hue.tint, PAPER, 4)
            labels = f"{spelled([target])}  {p:.2f}", spelled([target])
            size = SIZE if hue is BLUE else SMALL
            if fits := [label for label in labels if text_width(label, size) < p * full - 4]:
                canvas.text((x + p * full / 2, y), fits[0], INK, size, "middle")
            x += p * full
    return canvas.finish(HALF, row * len(words), "Word table")


def pair_list(pairs: Sequence[tuple[Sentence, Sentence]], chosen: int | None = None) -> Drawing:
    """Draw phrase pairs beneath each other: as many as fit, the chosen one among them."""
    fitting = int(HEIGHT / PAIR_ROW)
    count = len(pairs) if len(pairs) <= fitting else fitting - 1
    first = max(0, (chosen or 0) + 1 - count)
    canvas, width, size = Canvas(), HALF + 20, SMALL + 1
    for row, pair in enumerate(pairs[first : first + count]):
        y, hue = (row + 0.5) * PAIR_ROW, BLUE if first + row == chosen else GREY
        if hue is BLUE or row % 2:
            canvas.box((0, row * PAIR_ROW), (width, PAIR_ROW), hue.tint, radius=4)
        source, target = (_elided(words, width / 2 - 16, size) for words in pair)
        canvas.text((width / 2 - 12, y), source, INK, size, "end")
        canvas.dot((width / 2, y), 5 if hue is BLUE else 2, hue.strong)
        canvas.text((width / 2 + 12, y), target, INK, size)
    if len(pairs) > count:
        note = f"and {len(pairs) - count:,} more"
        canvas.text((width / 2, (count + 0.5) * PAIR_ROW), note, MUTED, size, "middle")
    return canvas.finish(width, fitting * PAIR_ROW, "Phrase pairs")


def _elided(words: Sentence, room: float, size: float) -> str:
    """Leave out the middle of a long phrase: it is the ends that tell phrases apart."""
    text, kept = spelled(words), len(words) - 2
    while text_width(text, size) > room and kept > 0:
        text, kept = spelled([*words[:kept], "…", words[-1]]), kept - 1
    return shortened(text, room, size)
