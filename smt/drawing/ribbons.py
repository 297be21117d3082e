"""A translation's phrases, each joined by a ribbon to the source phrase that it came from."""

from collections.abc import Mapping
from itertools import accumulate, cycle

from smt.core import Candidate, Segment, Span, Tokens
from smt.drawing.canvas import FULL, Canvas, Drawing, chip_width
from smt.drawing.lettering import SIZE, shortened, spelled, text_width, wrapped
from smt.drawing.palette import HUES, INK

LINE = 24


def phrase_blocks(source: Tokens, candidate: Candidate) -> Drawing:
    """Draw the source above its translation, with a ribbon from each phrase to what it became."""
    segments = sorted(candidate.segments)
    uppers = {s: spelled(source[slice(*s.source)]) for s in segments}
    lowers = {s: spelled(candidate.words[slice(*s.target)]) for s in candidate.segments}
    natural = max(sum(chip_width(t, 1) + 0.3 for t in row.values()) for row in (uppers, lowers))
    size = max(17, min(27, (FULL - 8) / (natural or 1)))
    width, top, bottom = max(FULL, natural * size + 8), 0.8 * size + 3, 0.8 * size + 103

    def places(row: Mapping[Segment, str]) -> dict[Segment, Span]:
        widths = [round(chip_width(text, size)) for text in row.values()]
        gap = int(0.3 * size)
        margin = int(width - sum(widths) - gap * (len(widths) - 1)) // 2
        starts = accumulate((w + gap for w in widths), initial=margin)
        return {s: (x, x + w) for s, x, w in zip(row, starts, widths, strict=False)}

    canvas, above, beneath = Canvas(), places(uppers), places(lowers)
    hues = dict(zip(segments, cycle(HUES)))
    y0, y1, middle = top + 0.7 * size, bottom - 0.7 * size, (top + bottom) / 2
    for segment, hue in hues.items():
        (a, b), (c, d) = ((x0 + 6, x1 - 6) for x0, x1 in (above[segment], beneath[segment]))
        down = f"M{a} {y0:.0f}C{a} {middle:.0f} {c} {middle:.0f} {c} {y1:.0f}"
        up = f"H{d}C{d} {middle:.0f} {b} {middle:.0f} {b} {y0:.0f}Z"
        canvas.path(down + up, fill=hue.strong, opacity=0.3)
    for segment, hue in hues.items():
        canvas.chip((above[segment][0], top), uppers[segment], hue, size=size)
        canvas.chip((beneath[segment][0], bottom), lowers[segment], hue, size=size)
    return canvas.finish(width, bottom + top, "The phrases of a translation")


def phrase_columns(source: Tokens, candidate: Candidate, width: float) -> Drawing:
    """Draw the same for a narrow page: the source down the left, its translation down the right."""
    canvas, wide = Canvas(), width / 2 - 28
    hues = dict(zip(sorted(candidate.segments), cycle(HUES)))
    levels: list[dict[Segment, float]] = [{}, {}]
    sides = (source, list(hues), 1.0), (candidate.words, candidate.segments, width - wide - 1)
    bottom = 0.0
    for side, (words, segments, x) in enumerate(sides):
        y = 2.0
        for segment in segments:
            phrase = [spelled([word]) for word in words[slice(*segment[side])]] or [spelled([])]
            lines = wrapped(list(map(text_width, phrase)), wide - 12, text_width(" "))
            height, hue = LINE * len(lines) + 10, hues[segment]
            canvas.box((x, y), (wide, height), hue.tint, hue.strong)
            for number, line in enumerate(lines):
                text = shortened(" ".join(phrase[n] for n in line), wide - 4)
                at = x + wide / 2, y + 5 + (number + 0.5) * LINE
                canvas.text(at, text, INK, SIZE, "middle")
            levels[side][segment] = y + height / 2
            y += height + 6
        bottom = max(bottom, y)
    for segment, hue in hues.items():
        ends = (wide + 1, levels[0][segment]), (width - wide - 1, levels[1][segment])
        canvas.curve(*ends, hue.strong, 4)
    return canvas.finish(width, bottom, "The phrases of a translation")
