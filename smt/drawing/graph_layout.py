"""Where a search graph's nodes and labels go: in layers, each followed by the nodes it leads to."""

from collections.abc import Hashable
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from smt.core import Sentence
from smt.drawing.canvas import FULL, Point, chip_width
from smt.drawing.lettering import SMALL, shortened, spelled

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.search import Arc, SearchGraph

TEXT = SMALL + 1
SCORE_WIDTH = 52


class Label(NamedTuple):
    centre: Point
    width: float
    text: str


class GraphLayout:
    """A label has room for a score if `scored`, and stands for several arcs if `shared`."""

    def __init__(
        self,
        graph: "SearchGraph",
        source: Sentence,
        scored: bool = False,
        shared: bool = True,
        width: float = FULL,
    ) -> None:
        self.goal, self.shared, self.upright = graph.goal, shared, width < FULL
        self.label_height, self.narrowest = (42, SCORE_WIDTH) if scored else (28, 0)
        self.labels: dict[Hashable, Label] = {}
        self.nodes: dict[int, Point] = {}
        self.heads: list[tuple[Point, str]] = []
        layers = self._layers(graph)
        heads = [*source, *[""] * len(layers)]
        self.size = (self._downwards if self.upright else self._across)(layers, heads, width)

    def key(self, arc: "Arc") -> Hashable:
        return arc.head, arc.step.words, None if self.shared else arc.tail

    def ends(self, arc: "Arc") -> tuple[Point, Point]:
        """Return where the arc enters its label, and where it leaves."""
        (x, y), width, _ = self.labels[self.key(arc)]
        dx, dy = (0, self.label_height / 2) if self.upright else (width / 2, 0)
        return (x - dx, y - dy), (x + dx, y + dy)

    def _layers(self, graph: "SearchGraph") -> list[list["Arc"]]:
        """Put each node one layer after the last node that leads to it. Keep an arc for a label."""
        depth = {0: 0}
        arcs = sorted(graph.arcs, key=lambda arc: arc.head)
        for tail, head, _ in arcs:
            depth[head] = max(depth.get(head, 0), depth.get(tail, 0) + 1)
        layers: list[list[Arc]] = [[] for _ in range(max(depth.values()))]
        for arc in {self.key(arc): arc for arc in arcs}.values():
            layers[depth[arc.head] - 1].append(arc)
        return layers

    def _text(self, arc: "Arc") -> str:
        ends = arc.head == self.goal and not arc.step.words
        return "end" if ends else shortened(spelled(arc.step.words), 200)

    def _width(self, text: str) -> float:
        return max(self.narrowest, chip_width(text, TEXT) - 4)

    def _middle(self, layer: list["Arc"], node: int, axis: int) -> float:
        return fmean(self.labels[self.key(arc)].centre[axis] for arc in layer if arc.head == node)

    def _across(self, layers: list[list["Arc"]], heads: list[str], width: float) -> Point:
        heads = [shortened(head, 160, TEXT) for head in heads]
        widths = [  # a source word may reach into the gaps
            max(chip_width(head, TEXT) - 42, *(self._width(self._text(arc)) for arc in layer))
            for layer, head in zip(layers, heads, strict=False)
        ]
        margin, lead = (10, 14) if self.shared else (28, 26)  # a rest cost stands above its node
        gap = max(28, (width - 2 * margin - sum(widths)) / max(len(layers), 1) - lead)
        rows = max(map(len, layers), default=1)
        pitch = max(self.label_height + 6, min(self.label_height + 36, 220 / rows))
        top, height = 38 if any(heads) else 4, pitch * rows
        x: float = margin
        self.nodes[0] = x, top + height / 2
        for layer, wide, head in zip(layers, widths, heads, strict=False):
            x += gap + wide / 2
            self.heads.append(((x, 14), head))
            for row, arc in enumerate(layer):
                y = top + height / 2 + (row + 0.5 - len(layer) / 2) * pitch
                self.labels[self.key(arc)] = Label((x, y), wide, self._text(arc))
            x += wide / 2 + lead
            self.nodes |= {arc.head: (x, self._middle(layer, arc.head, 1)) for arc in layer}
        return max(width, x + margin), top + height + 4

    def _downwards(self, layers: list[list["Arc"]], heads: list[str], width: float) -> Point:
        widths = [[self._width(self._text(arc)) for arc in layer] for layer in layers]
        margin, after = 26, 0 if self.shared else 44  # for the source words, and for a rest cost
        room = max([width - margin - after, *(sum(row) + 6 * len(row) for row in widths)])
        y = 14.0
        self.nodes[0] = margin + room / 2, y
        for layer, row, head in zip(layers, widths, heads, strict=False):
            y += 28 + self.label_height / 2
            self.heads.append(((11, y), shortened(head, 84, TEXT)))
            gap, x = (room - sum(row)) / len(row), float(margin)
            for arc, wide in zip(layer, row, strict=True):
                centre = x + (wide + gap) / 2, y
                self.labels[self.key(arc)] = Label(centre, wide, self._text(arc))
                x += wide + gap
            y += self.label_height / 2 + 20
            self.nodes |= {arc.head: (self._middle(layer, arc.head, 0), y) for arc in layer}
        return margin + room + after, y + 14
