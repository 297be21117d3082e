"""The search graph of seven nodes on which A* is worked by hand, in the book and in a quiz."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from smt.drawing.canvas import Canvas, Drawing, chip_width
from smt.drawing.lettering import SMALL, signed
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.search import SearchGraph

PLACES = [(40, 150), (250, 50), (250, 150), (250, 250), (500, 100), (500, 220), (680, 160)]


def worked_graph(graph: "SearchGraph", rest: Sequence[float] = ()) -> Drawing:
    """Draw numbered nodes and scored arcs; given `rest`, also each node's and its best arc."""
    canvas = Canvas()
    for tail, head, step in graph.arcs:
        best = bool(rest) and step.score + rest[head] == rest[tail]
        pen = (BLUE.strong, 4) if best else (MUTED, 1.5)
        canvas.line([PLACES[tail], PLACES[head]], *pen)
    for tail, head, step in graph.arcs:
        label = f"{' '.join(step.words) or 'end'} {signed(step.score, 0)}"
        along = {(3, 4): 0.25, (2, 5): 0.68}.get((tail, head), 0.5)  # these two arcs cross
        x, y = (a + along * (b - a) for a, b in zip(PLACES[tail], PLACES[head], strict=True))
        canvas.chip((x - chip_width(label, SMALL + 1) / 2, y), label, GREY, None, SMALL + 1, False)
    for node, (x, y) in enumerate(PLACES):
        canvas.dot((x, y), 16, PAPER, INK)
        canvas.text((x, y), str(node), anchor="middle")
        if rest:
            at, label = (x, y + (32 if node in (3, 5) else -32)), f"rest {signed(rest[node], 0)}"
            canvas.text(at, label, ORANGE.strong, SMALL + 1, "middle", True)
    return canvas.finish(720, 296, "A search graph with a score on each arc")
