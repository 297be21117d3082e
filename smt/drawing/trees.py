"""A prefix tree, left to right. Where a value is itself a tree, that grows on in another colour."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from smt.core import Sentence
from smt.drawing.canvas import DASHED, FULL, Canvas, Data, Drawing, Point, chip_width
from smt.drawing.lettering import SIZE, SMALL, shortened
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, RULE

if TYPE_CHECKING:  # a student's kit may lack the sheet
    from smt.phrases import PrefixTree

ROWS, ROOM = (36, 56), 430  # the least and the most height of a row, and that of all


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
) -> Drawing:
    """Draw the tree, with up to `most` children of each node, the bushiest first.

    With `path`, only the nodes on it are unfolded, and only the tree at its end.
    """
    columns = [[_Node(tree, "", (), False)]]
    while column := [child for node in columns[-1] for child in _children(node, path, most)]:
        columns.append(column)
    widths = [max(chip_width(node.text) for node in column) for column in columns[1:]]
    gap = max(30, min(130, (FULL - 20 - sum(widths)) / max(len(widths), 1)))
    rows = max(map(len, columns))
    pitch = max(ROWS[0], min(ROWS[1], ROOM / rows))
    height = pitch * rows + 8
    canvas, x = Canvas(), 10.0
    ends: dict[_Node | None, Point] = {columns[0][0]: (x, height / 2)}
    for column, width in zip(columns[1:], widths, strict=True):
        x += gap
        for row, node in enumerate(column):
            y = height / 2 + (row + 0.5 - len(column) / 2) * pitch
            ends[node] = x + width, y
            if node.tree is None:
                canvas.curve(ends[node.parent], (x, y), RULE, 2, "2 4")
                canvas.text((x + 6, y), node.text, MUTED, SMALL)
                continue
            hue = ORANGE if node.inner else BLUE if _unfolded(node, path) else GREY
            crossing = node.inner and node.parent is not None and not node.parent.inner
            colour = RULE if hue is GREY else hue.strong
            canvas.curve(ends[node.parent], (x, y), colour, 2.5, DASHED if crossing else "")
            with canvas.group({} if node.inner else data(node.phrase)):
                canvas.chip((x, y), node.text, hue, width, outlined=node.tree.value is not None)
        x += width
    canvas.dot((10, height / 2), 7, INK)
    return canvas.finish(max(FULL, x + 10), height, "Prefix tree")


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
