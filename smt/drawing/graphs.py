"""A search graph: left to right, or on a narrow page from the top down."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from smt.core import Sentence
from smt.drawing.canvas import FULL, Canvas, Drawing, Point
from smt.drawing.graph_layout import TEXT, GraphLayout
from smt.drawing.lettering import SMALL, signed
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER, RULE, Hue

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.search import Arc, SearchGraph


class Moment(NamedTuple):
    """What a graph shows at one step."""

    arcs: Sequence["Arc"]  # those that are stressed
    node: int  # where the search stands
    known: Collection[int] = ()  # the nodes whose rest cost has been found


def search_graph(
    graph: "SearchGraph", path: Sequence["Arc"] = (), source: Sentence = ()
) -> Drawing:
    """Draw the graph with one path stressed, and each source word above the arcs that end on it.

    Arcs that bring the same words to a node share one label.
    """
    layout = GraphLayout(graph, source)
    canvas = _backdrop(layout, graph, scored=False)
    for arc in path:
        _join(canvas, layout, arc, BLUE.strong, 4)
        _label(canvas, layout, arc, BLUE, scored=False)
    return _finish(canvas, layout)


def graph_steps(
    graph: "SearchGraph",
    source: Sentence,
    moments: Sequence[Moment],
    rest: Sequence[float] = (),
    width: float = FULL,
) -> Drawing:
    """Draw a step for each moment, with the scores of its arcs; given `rest`, with those of all."""
    layout = GraphLayout(graph, source, scored=True, shared=not rest, width=width)
    canvas = _backdrop(layout, graph, scored=bool(rest))
    for arc in graph.arcs:
        if steps := [step for step, moment in enumerate(moments) if arc in moment.arcs]:
            with canvas.during(steps):
                _join(canvas, layout, arc, BLUE.strong, 4)
                _label(canvas, layout, arc, BLUE, scored=True)
    for node, (x, y) in layout.nodes.items():
        if steps := [step for step, moment in enumerate(moments) if moment.node == node]:
            with canvas.during(steps):
                canvas.spot((x, y))
                if rest:
                    canvas.dot((x, y), 11, ORANGE.strong)
        if steps := [step for step, moment in enumerate(moments) if node in moment.known]:
            with canvas.during(steps):
                x, y = (x + 40, y) if layout.upright else (x, y - 23)
                canvas.box((x - 26, y - 9), (52, 18), ORANGE.tint, radius=9)
                canvas.text((x, y), signed(rest[node]), INK, SMALL - 1, "middle")
    return _finish(canvas, layout)


def _backdrop(layout: GraphLayout, graph: "SearchGraph", scored: bool) -> Canvas:
    canvas = Canvas()
    for at, word in layout.heads:
        canvas.text(at, word, MUTED, TEXT, "middle", bold=True, turn=-90 * layout.upright)
    for arc in graph.arcs:
        _join(canvas, layout, arc, RULE, 2)
    for arc in {layout.key(arc): arc for arc in graph.arcs}.values():
        _label(canvas, layout, arc, GREY, scored)
    return canvas


def _join(canvas: Canvas, layout: GraphLayout, arc: "Arc", stroke: str, weight: float) -> None:
    entrance, way_out = layout.ends(arc)
    tail: Point = layout.nodes.get(arc.tail, layout.nodes[0])
    canvas.curve(tail, entrance, stroke, weight, upright=layout.upright)
    canvas.curve(way_out, layout.nodes[arc.head], stroke, weight, upright=layout.upright)


def _label(canvas: Canvas, layout: GraphLayout, arc: "Arc", hue: Hue, scored: bool) -> None:
    (x, y), width, text = layout.labels[layout.key(arc)]
    stroke, height = "none" if hue is GREY else hue.strong, layout.label_height
    canvas.box((x - width / 2, y - height / 2), (width, height), hue.tint, stroke)
    canvas.text((x, y - 9 * scored), text, INK, TEXT, "middle")
    if scored:
        canvas.text((x, y + 10), signed(arc.step.score), INK, SMALL - 1, "middle")


def _finish(canvas: Canvas, layout: GraphLayout) -> Drawing:
    for node, at in layout.nodes.items():
        canvas.dot(at, 6, INK if node in (0, layout.goal) else PAPER, INK)
    return canvas.finish(*layout.size, "Search graph")
