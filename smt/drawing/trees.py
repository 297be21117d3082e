"""A prefix tree, left to right. Where a value is itself a tree, that grows on in another colour."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Any

from smt.core import Sentence
from smt.drawing.canvas import DASHED, FULL, Canvas, Data, Drawing, Point, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, RULE

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.phrases import PrefixTree

ROWS, ROOM = (36, 56), 430  # the least and the most height of a row, and that of all
INDENT = 28

Place = tuple[Point, float]  # the middle of a node's left edge, and its width


@dataclass(eq=False)
class _Node:
    tree: "PrefixTree[Any] | None"  # None stands for the children that are left out
    text: str
    phrase: Sentence
    inner: bool
    parent: "_Node | None" = None


def prefix_tree(
    tree: "PrefixTree[Any]",
    path: Sentence | None = None,
    most: int = 5,
    data: Callable[[Sentence], Data] = lambda phrase: {},
    width: float = FULL,
) -> Drawing:
    """Draw the tree, with up to `most` children of each node, the bushiest first.

    With `path`, only the nodes on it are unfolded, and only the tree at its end. In less than
    the full width, each node gets a line of its own, indented beneath its parent.
    """
    columns = [[_Node(tree, "", (), False)]]
    while column := [child for node in columns[-1] for child in _children(node, path, most)]:
        columns.append(column)
    places = _in_columns(columns) if width >= FULL else _indented(columns)
    root = columns[0][0]
    canvas = Canvas()
    for node in (node for column in columns[1:] for node in column):
        ((x, y), wide), ((x0, y0), before) = places[node], places[node.parent or root]
        hue = ORANGE if node.inner else BLUE if _unfolded(node, path) else GREY
        crossing = node.inner and node.parent is not None and not node.parent.inner
        pen = RULE if hue is GREY else hue.strong, 2.5, DASHED if crossing else ""
        if node.tree is None:
            pen = RULE, 2, "2 4"
        if width >= FULL:
            canvas.curve((x0 + before, y0), (x, y), *pen)
        else:
            stem = x - INDENT / 2
            canvas.line([(stem, y0 + 15 * bool(before)), (stem, y), (x, y)], *pen)
        if node.tree is None:
            canvas.text((x + 6, y), node.text, MUTED, SMALL)
            continue
        with canvas.group({} if node.inner else data(node.phrase)):
            canvas.chip((x, y), node.text, hue, wide, outlined=node.tree.value is not None)
        if node.phrase == path and not node.inner:
            canvas.spot((x + wide, y))
    canvas.dot(places[root][0], 7, INK)
    right = max(x + wide for (x, _), wide in places.values())
    bottom = max(y for (_, y), _ in places.values())
    return canvas.finish(max(width, right + 10), bottom + 28, "Prefix tree")


def _in_columns(columns: list[list[_Node]]) -> dict[_Node, Place]:
    widths = [max(chip_width(node.text) for node in column) for column in columns[1:]]
    gap = max(30, min(130, (FULL - 20 - sum(widths)) / max(len(widths), 1)))
    rows = max(map(len, columns))
    pitch = max(ROWS[0], min(ROWS[1], ROOM / rows))
    places, x = {}, 10.0
    for column, wide in zip(columns, [0.0, *widths], strict=True):
        for row, node in enumerate(column):
            places[node] = (x, 4 + (row + 0.5 + (rows - len(column)) / 2) * pitch), wide
        x += wide + gap
    return places


def _indented(columns: list[list[_Node]]) -> dict[_Node, Place]:
    places: dict[_Node, Place] = {}

    def place(node: _Node, depth: int) -> None:
        at = INDENT * (depth or 0.5), 10 + ROWS[0] * len(places)
        places[node] = at, chip_width(node.text) if depth else 0
        for child in chain(*columns[depth + 1 : depth + 2]):
            if child.parent is node:
                place(child, depth + 1)

    place(columns[0][0], 0)
    return places


def _unfolded(node: _Node, path: Sentence | None) -> bool:
    return path is None or node.inner or node.phrase == path[: len(node.phrase)]


def _children(node: _Node, path: Sentence | None, most: int) -> Iterator[_Node]:
    if node.tree is None or not _unfolded(node, path):
        return
    branches = [(node.tree, node.inner)]
    if isinstance(node.tree.value, type(node.tree)) and path in (None, node.phrase):
        branches.insert(0, (node.tree.value, True))
    for tree, inner in branches:
        onward = () if inner or path is None else path[len(node.phrase) :][:1]
        words = sorted(tree.children, key=lambda w: (w not in onward, -_size(tree.children[w]), w))
        for word in words[:most]:
            child, text = tree.children[word], shortened(word, 8 * SIZE)
            if isinstance(child.value, int | float | str):
                text += f" ({child.value})"
            yield _Node(child, text, (*node.phrase, word), inner, node)
        if len(words) > most:
            yield _Node(None, f"{len(words) - most:,} more", node.phrase, inner, node)


def _size(tree: "PrefixTree[Any]") -> int:
    return len(tree.children) + (tree.value if isinstance(tree.value, int) else 0)
