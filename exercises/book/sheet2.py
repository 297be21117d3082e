"""Chapter 2's sentence, and its small graph with the arithmetic written on it."""

import math

from smt.course.student.bigram import Bigram
from smt.drawing.canvas import Canvas, chip_width
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, GREY, INK, MUTED, ORANGE, PAPER
from smt.search import Beam, decode_words, n_best, rest_costs

from .shared import RECIPE, grid, num, said, system

SENTENCE = "prenez ces médicaments avec un verre d' eau .".split()
PLACES = [(40, 150), (250, 50), (250, 150), (250, 250), (500, 100), (500, 220), (680, 160)]
bigram = Bigram(system.english)


def decoded(source, beam, n=1):
    return n_best(decode_words(source, system.words, bigram, RECIPE.word_weights, Beam(beam)), n)


def feature_table():
    wanted = "glass water", "glass need water", "glass of water"
    found = {" ".join(c.words): c for c in decoded("verre d' eau".split(), 100, 100)}
    rows = [
        [f"`{name}`", num(weight, 1), *(found[words].features[name] for words in wanted)]
        for name, weight in RECIPE.word_weights.items()
    ]
    scores = ["**score**", "", *(found[words].score for words in wanted)]
    return grid(["feature", "weight", *map(said, wanted)], [*rows, scores])


def graph_picture(graph, with_rest=False):
    canvas, rest = Canvas(), rest_costs(graph)
    for tail, head, step in graph.arcs:
        best = with_rest and step.score + rest[head] == rest[tail]
        pen = (BLUE.strong, 4) if best else (MUTED, 1.5)
        canvas.line([PLACES[tail], PLACES[head]], *pen)
    for tail, head, step in graph.arcs:
        label = f"{' '.join(step.words) or 'end'} {num(step.score, 0)}"
        along = {(3, 4): 0.25, (2, 5): 0.68}.get((tail, head), 0.5)  # these two arcs cross
        x, y = (a + along * (b - a) for a, b in zip(PLACES[tail], PLACES[head], strict=True))
        canvas.chip((x - chip_width(label, SMALL + 1) / 2, y), label, GREY, None, SMALL + 1, False)
    for node, (x, y) in enumerate(PLACES):
        canvas.dot((x, y), 16, PAPER, INK)
        canvas.text((x, y), str(node), anchor="middle")
        if with_rest:
            at = x, y + (32 if node in (3, 5) else -32)
            canvas.text(at, f"rest {num(rest[node], 0)}", ORANGE.strong, SMALL + 1, "middle", True)
    return canvas.finish(720, 296, "A search graph with a score on each arc")


def queue_table(graph, wanted):
    """Follow A* until it has finished some paths, with a row for each that it takes."""
    rest, leaving = rest_costs(graph), graph.outgoing()
    queue, rows = [((), 0, 0.0)], []

    def entry(words, node, score):
        name = said(words) if words else "the empty path"
        return f"{name} at {node}: {num(score, 0)} − {num(math.fabs(rest[node]), 0)}"

    while wanted:
        words, node, score = taken = max(queue, key=lambda path: path[2] + rest[path[1]])
        queue.remove(taken)
        added = [(words + a.step.words, a.head, score + a.step.score) for a in leaving[node]]
        queue += added
        wanted -= node == graph.goal
        joins = "<br>".join(f"{entry(*p)} = {num(p[2] + rest[p[1]], 0)}" for p in added)
        name = f"{said(words) if words else 'the empty path'} at {node}"
        rows.append([name, num(score + rest[node], 0), joins or "nothing: **it is finished**"])
    return grid(["taken from the queue", "priority", "joins the queue: score + rest"], rows)
