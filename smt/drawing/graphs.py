"""A search graph, left to right. Arcs that bring the same words to a node share one label."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from smt.core import Sentence
from smt.drawing.canvas import FULL, Canvas, Drawing, Point, chip_width
from smt.drawing.lettering import SMALL, shortened, spelled
from smt.drawing.palette import BLUE, GREY, INK, MUTED, PAPER, RULE

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.search import Arc, SearchGraph

Label = tuple[int, Sentence]  # a node, and the words of some arcs into it
ROWS, ROOM = (34, 64), 200  # the least and the most height of a row, and that of all
NARROWEST_GAP = 34


def search_graph(
    graph: "SearchGraph", path: Sequence["Arc"] = (), source: Sentence = ()
) -> Drawing:
    """Draw the graph with one path stressed, and each source word above the arcs that end on it."""
    columns = _columns(graph)
    texts = {
        label: shortened(spelled(label[1]), 200) if label[1] or label[0] < graph.goal else "end"
        for column in columns
        for label in column
    }
    heads = [shortened(word, 200) for word in source] + [""] * len(columns)
    widths = [
        max(chip_width(text, SMALL + 1) for text in [head, *map(texts.__getitem__, column)])
        for column, head in zip(columns, heads, strict=False)
    ]
    gap = max(NARROWEST_GAP, (FULL - 24 - sum(widths)) / max(len(columns), 1) - 14)
    rows = max(map(len, columns), default=1)
    pitch = max(ROWS[0], min(ROWS[1], ROOM / rows))
    top, height = 34 if source else 4, pitch * rows
    canvas, x = Canvas(), 10.0
    nodes: dict[int, Point] = {0: (x, top + height / 2)}
    labels: dict[Label, tuple[Point, float]] = {}
    for column, width, head in zip(columns, widths, heads, strict=False):
        x += gap
        canvas.text((x + width / 2, 14), head, MUTED, SMALL + 1, "middle", bold=True)
        for row, label in enumerate(column):
            labels[label] = (x, top + height / 2 + (row + 0.5 - len(column) / 2) * pitch), width
        x += width + 14
        for node in {node for node, _ in column}:
            levels = [labels[label][0][1] for label in column if label[0] == node]
            nodes[node] = x, sum(levels) / len(levels)

    for arcs, pen in ((graph.arcs, (RULE, 2)), (path, (BLUE.strong, 4))):
        for tail, head_node, step in arcs:
            (left, y), width = labels[head_node, step.words]
            canvas.curve(nodes.get(tail, nodes[0]), (left, y), *pen)
            canvas.curve((left + width, y), nodes[head_node], *pen)
    taken = {(arc.head, arc.step.words) for arc in path}
    for label, (at, width) in labels.items():
        hue = BLUE if label in taken else GREY
        canvas.chip(at, texts[label], hue, width, SMALL + 1, outlined=label in taken)
    for node, at in nodes.items():
        canvas.dot(at, 6, INK if node in (0, graph.goal) else PAPER, INK)
    return canvas.finish(max(FULL, x + 14), top + height + 4, "Search graph")


def _columns(graph: "SearchGraph") -> list[list[Label]]:
    """Put each node one column to the right of the last node that leads to it."""
    depth = {0: 0}
    arcs = sorted(graph.arcs, key=lambda arc: arc.head)
    for tail, head, _ in arcs:
        depth[head] = max(depth.get(head, 0), depth.get(tail, 0) + 1)
    columns: list[list[Label]] = [[] for _ in range(max(depth.values()))]
    for label in dict.fromkeys((arc.head, arc.step.words) for arc in arcs):
        columns[depth[label[0]] - 1].append(label)
    return columns
