"""An alignment, as a grid with the source words along the top."""

from collections.abc import Collection, Iterable, Mapping

from smt.core import AlignedPair, Link, Segment
from smt.drawing.canvas import DASHED, HALF, Canvas, Drawing
from smt.drawing.lettering import SIZE, shortened, spelled, text_width
from smt.drawing.palette import BLUE, INK, ORANGE, PAPER, RULE, WASH

GRID_HEIGHT = 440
LONGEST_LABEL = 130


def alignment_grid(
    pair: AlignedPair,
    boxes: Iterable[Segment] = (),
    bad_boxes: Iterable[Segment] = (),
    bad_links: Collection[Link] = (),
    strengths: Mapping[Link, float] | None = None,
) -> Drawing:
    """Draw the links as squares, the first words at the top left, as the hand-outs do.

    Bad boxes are dashed and bad links crossed. With `strengths` from 0 to 1, every cell has a
    square of that area, and those of the pair's own links are the solid ones.
    """
    columns, rows = (
        [shortened(spelled([word]), LONGEST_LABEL) for word in side]
        for side in (pair.source, pair.target)
    )
    left = max(max(map(text_width, rows), default=0) + 14, 60)
    top = 0.72 * max(map(text_width, columns), default=0) + 26
    fitting = (HALF - left - 24) / max(len(columns), 1), (GRID_HEIGHT - top) / max(len(rows), 1)
    cell = max(22, min(58, *fitting))
    size, width, height = min(SIZE, 0.75 * cell), cell * len(columns), cell * len(rows)
    upright = all(text_width(word, size) < cell - 2 for word in columns)
    top = 34 if upright else top
    left = max(left, (HALF - width + left) / 2 - 4)
    canvas = Canvas()

    def outline(box: Segment, fill: str, stroke: str = "none", dashes: str = "") -> None:
        (j0, j1), (i0, i1) = box
        corner = left + j0 * cell, top + i0 * cell
        canvas.box(corner, ((j1 - j0) * cell, (i1 - i0) * cell), fill, stroke, 4, 4, dashes)

    with canvas.group({"columns": str(len(columns)), "rows": str(len(rows))}):
        outline(Segment((0, len(columns)), (0, len(rows))), WASH)
        framed = [(b, BLUE, "") for b in boxes] + [(b, ORANGE, DASHED) for b in bad_boxes]
        for box, hue, _ in framed:
            outline(box, hue.tint)
        lines = [f"M{left + j * cell:.1f} {top:.1f}v{height:.1f}" for j in range(1, len(columns))]
        lines += [f"M{left:.1f} {top + i * cell:.1f}h{width:.1f}" for i in range(1, len(rows))]
        canvas.path("".join(lines), RULE, 1)
        for link, strength in sorted((strengths or dict.fromkeys(pair.links, 0.65)).items()):
            x, y = left + (link[0] + 0.5) * cell, top + (link[1] + 0.5) * cell
            if (side := 0.86 * cell * strength**0.5) < 2:
                continue
            colour = ORANGE.strong if link in bad_links else INK
            look = (colour, "none") if link in pair.links else (BLUE.tint, BLUE.strong)
            canvas.box((x - side / 2, y - side / 2), (side, side), *look, side / 7, 1.5)
            if link in bad_links:
                canvas.text((x, y), "×", PAPER, side * 1.2, "middle", bold=True)
        for box, hue, dashes in framed:
            outline(box, "none", hue.strong, dashes)
    for ((j0, j1), (i0, i1)), _, _ in framed[:1]:
        canvas.spot((left + (j0 + j1) / 2 * cell, top + (i0 + i1) / 2 * cell))
    right = left + width + 6
    for j, word in enumerate(columns):
        if upright:
            canvas.text((left + (j + 0.5) * cell, top - 17), word, INK, size, "middle")
        else:
            canvas.text((left + (j + 0.4) * cell, top - 12), word, INK, size, turn=-45)
            right = max(right, left + (j + 0.4) * cell + 0.72 * text_width(word, size) + 10)
    for i, word in enumerate(rows):
        canvas.text((left - 10, top + (i + 0.5) * cell), word, INK, size, "end")
    return canvas.finish(max(HALF, right), top + height + 4, "Alignment grid")
