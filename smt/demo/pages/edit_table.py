"""Sheet 3: the table of edit distances, a cell at a time, and the way back through it."""

from itertools import product

from smt.core import Sentence
from smt.demo.arithmetic import equation, least, total
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.metrics import presets, read
from smt.demo.scene import Figure, Frame, Scene, View, counted
from smt.drawing import Drawing
from smt.drawing.edits import Cell, EditGrid
from smt.metrics.error_rates import edit_table, edit_trace

NEIGHBOURS = {"diagonal": "the upper left", "above": "above", "left": "the left"}
MOVES = {
    "match": "“{0}” matches: a diagonal step, for free.",
    "substitute": "Substitute “{1}” for “{0}”: a diagonal step, for 1.",
    "delete": "Delete “{0}”: a step down, for 1.",
    "insert": "Insert “{1}”: a step to the right, for 1.",
}


def show(room: Classroom, form: Form) -> Scene:
    hypothesis, reference = read(room, form)
    table, trace = edit_table(hypothesis, reference), edit_trace(hypothesis, reference)
    inner = product(range(1, len(hypothesis) + 1), range(1, len(reference) + 1))
    cells = {cell: moves_into(cell, hypothesis, reference) for cell in inner}
    path = [(0, 0)]
    for _, ours, theirs in trace:
        path.append((path[-1][0] + (ours is not None), path[-1][1] + (theirs is not None)))

    def draw(width: float) -> Drawing:
        return EditGrid(hypothesis, reference, table, width).filling(cells, path)

    rows = [[Figure.fitted("The hypothesis downwards, the reference across", draw)]]
    caption = "With nothing on one side, every word of the other is deleted or inserted."
    frames = [Frame(caption, rows, {"edges": []})]
    for (i, j), moves in cells.items():
        offers, lit = {}, {}
        for side, ((k, m), cost) in zip(NEIGHBOURS, moves.items(), strict=True):
            offers[side] = table[k][m] + cost
            lit[side] = [equation(total(table[k][m], cost), offers[side])]
        lit["cell"] = [equation(least(*offers.values()), table[i][j])]
        ours, theirs = hypothesis[i - 1], reference[j - 1]
        cheapest = " or ".join(NEIGHBOURS[side] for side in offers if offers[side] == table[i][j])
        caption = (
            f"“{ours}” and “{theirs}” {'match' if ours == theirs else 'differ'}. It is cheapest to "
            f"come from {cheapest}, for {counted(table[i][j], 'edit')} in all."
        )
        frames.append(Frame(caption, rows, lit))
    for edit, (i, j), (k, m) in zip(trace[::-1], path[::-1], path[-2::-1], strict=False):
        paid = equation(total(table[k][m], int(edit.operation != "match")), table[i][j])
        caption = "How was this cell reached? " + MOVES[edit.operation].format(*edit[1:])
        frames.append(Frame(caption, rows, {"trace": [paid]}))
    caption = (
        f"The marked cells are a cheapest way. The last is the edit distance: {table[-1][-1]}."
    )
    return Scene([*frames, Frame(caption, rows, {"trace": []})])


def moves_into(cell: Cell, hypothesis: Sentence, reference: Sentence) -> dict[Cell, int]:
    """Return a cell's neighbours, in the order of `NEIGHBOURS`, with the cost of each move."""
    i, j = cell
    return {
        (i - 1, j - 1): int(hypothesis[i - 1] != reference[j - 1]),
        (i - 1, j): 1,
        (i, j - 1): 1,
    }


VIEW = View("table", "Edit distance", show, presets)
