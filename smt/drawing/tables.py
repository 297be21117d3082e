"""Tables of words and of phrases."""

from collections.abc import Mapping, Sequence

from smt.core import Sentence
from smt.drawing.canvas import HALF, Canvas, Drawing
from smt.drawing.lettering import SIZE, SMALL, shortened, spelled, text_width
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER, PURPLE, WASH

HEIGHT = 440
PAIR_ROW = 25.5
SHARES = 11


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


def share_chart(
    amounts: Mapping[str, float], heads: tuple[str, str, str], chosen: str, divided: bool = True
) -> Drawing:
    """Draw amounts above their sum, and if `divided`, each one's share of that sum.

    Where there are many, the smallest are taken together.
    """
    total, rows = sum(amounts.values()), list(amounts.items())
    if len(rows) > SHARES:
        kept = sorted(amounts, key=lambda word: (word != chosen, -amounts[word]))[: SHARES - 1]
        others = sum(amount for word, amount in rows if word not in kept)
        rows = [*(r for r in rows if r[0] in kept), (f"{len(rows) - len(kept)} others", others)]
    canvas, row, digits = Canvas(), 34, 3 if total >= 0.5 else 4
    for x, head in zip((120, 225, HALF - 4), heads[: 2 + divided], strict=False):
        canvas.text((x, 14), shortened(head, 200 if x > 225 else 105, SMALL), MUTED, SMALL, "end")
    for number, (word, amount) in enumerate(rows):
        y, hue = 30 + (number + 0.5) * row, ORANGE if word == chosen else BLUE
        if word == chosen:
            canvas.box((0, y - row / 2), (HALF, row), hue.tint)
        canvas.text((120, y), shortened(spelled([word]), 118), INK, SIZE, "end")
        canvas.text((225, y), f"{amount:.{digits}f}", INK, SIZE, "end")
        canvas.box((240, y - 9), (160 * amount / total, 18), hue.strong, radius=2)
        if divided:
            canvas.text((HALF - 4, y), f"{amount / total:.2f}", INK, SIZE, "end")
    y = 30 + len(rows) * row + 3
    canvas.line([(0, y), (HALF, y)], INK, 1)
    sums = "sum", f"{total:.{digits}f}", "1.00"
    for x, text in zip((120, 225, HALF - 4), sums[: 2 + divided], strict=False):
        canvas.text((x, y + row / 2), text, INK, SIZE, "end", bold=True)
    return canvas.finish(HALF, y + row, "Amounts and their shares")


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
