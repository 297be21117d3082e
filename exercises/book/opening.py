"""The opening's sentence, the map of the system, and IBM model 1 on three sentence pairs."""

from itertools import islice

from smt.align.bitext import Bitext
from smt.align.em import iterate
from smt.align.ibm1 import Ibm1
from smt.drawing.canvas import Canvas
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE

from .shared import NULL, after, bleu_after, grid, line_chart, num, said, system

SENTENCE = "est-ce qu' il faut réserver une place ?".split()
PAIRS = {"la maison": "the house", "la fleur": "the flower", "une fleur": "a flower"}
STAGES = {1: "a word table", 2: "search", 4: "phrases", 5: "tuned weights", 6: "reranking"}
COLUMNS = {  # from top to bottom: each part, what makes it, and its colour
    "learning": [
        ("translated sentences", "given", GREY),
        ("links between words", "given: see below", GREY),
        ("word and phrase tables", "sheets 1 and 4", BLUE),
    ],
    "translating": [
        ("a French sentence", "", GREY),
        ("the decoder's n best", "sheets 2 and 4", BLUE),
        ("the reranker's choice", "sheet 6", BLUE),
    ],
    "improving": [
        ("a translator's English", "given", GREY),
        ("a score for ours", "sheet 3", ORANGE),
        ("better weights", "sheet 5", ORANGE),
    ],
}

bitext = Bitext.of([f.split() for f in PAIRS], [e.split() for e in PAIRS.values()])
tables = [turn.model.table for turn in islice(iterate(Ibm1.untrained(bitext), bitext), 12)]


def system_picture():
    canvas, width, height = Canvas(), 214, 54

    def arrow(*points):
        (x0, y0), (x, y) = points[-2:]
        dx, dy = 7 * ((x > x0) - (x < x0)), 7 * ((y > y0) - (y < y0))
        canvas.line(points, MUTED)
        canvas.line([(x - dx - dy, y - dy - dx), (x, y), (x - dx + dy, y - dy + dx)], MUTED)

    for column, (title, parts) in enumerate(COLUMNS.items()):
        x = 2 + 258 * column + width / 2
        canvas.text((x, 12), title, INK, SMALL + 2, "middle", bold=True)
        for row, (name, origin, hue) in enumerate(parts):
            y = 34 + 84 * row
            canvas.box((x - width / 2, y), (width, height), hue.tint, hue.strong, weight=1.5)
            canvas.text((x, y + (18 if origin else 27)), name, INK, SMALL + 1, "middle")
            canvas.text((x, y + 38), origin, INK, SMALL - 1, "middle")
            if row:
                arrow((x, y - 30), (x, y - 2))
    arrow((216, 229), (236, 229), (236, 145), (258, 145))  # the tables feed the decoder
    arrow((474, 145), (516, 145))  # whose translations are scored
    arrow((518, 229), (498, 229), (498, 162), (476, 162))  # and which gets the new weights
    return canvas.finish(734, 260, "The parts of the system, and the sheets that build them")


def ladder():
    rows = [
        [f"{sheet}: {name}", said(after(sheet, SENTENCE)), num(bleu_after(sheet), 1)]
        for sheet, name in STAGES.items()
    ]
    rows.append(["a translator", said(system.reference(SENTENCE)), ""])
    return grid(["after sheet", said(SENTENCE), "BLEU"], rows)


def belief_table(table):
    french = "la", "maison", "fleur", "une"
    rows = [
        [said(e), *(float(table[f, e]) for f in french)]
        for e in ("the", "house", "flower", "a", NULL)
    ]
    return grid([r"$t(f \mid e)$", *map(said, french)], rows)


def belief_picture():
    series = {
        f"t({f} | house)": [(n, float(table[f, "house"])) for n, table in enumerate(tables, 1)]
        for f in ("maison", "la")
    }
    return line_chart(series, "round", "probability", (600, 250), ys=(0, 1))
