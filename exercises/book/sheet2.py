"""Chapter 2's sentence, and its small graph with the arithmetic written on it."""

import math

from smt.course.student.bigram import Bigram
from smt.drawing import worked_graph
from smt.search import Beam, decode_words, n_best, rest_costs

from .shared import RECIPE, grid, num, said, system

SENTENCE = "prenez ces médicaments avec un verre d' eau .".split()
bigram = Bigram(system.english)


def decoded(source, beam, n=1):
    return n_best(decode_words(source, system.words, bigram, RECIPE.word_weights, Beam(beam)), n)


def glasses():
    return {" ".join(c.words): c for c in decoded("verre d' eau".split(), 100, 100)}


def score_sum(words):
    candidate = glasses()[words]
    terms = (
        f"({num(weight, 1)} · {num(candidate.features[name])})"
        for name, weight in RECIPE.word_weights.items()
    )
    return f"{' + '.join(terms)} ≈ {num(candidate.score)}."


def feature_table():
    wanted, found = ("glass water", "glass need water", "glass of water"), glasses()
    rows = [
        [f"`{name}`", num(weight, 1), *(found[words].features[name] for words in wanted)]
        for name, weight in RECIPE.word_weights.items()
    ]
    scores = ["**score**", "", *(found[words].score for words in wanted)]
    return grid(["feature", "weight", *map(said, wanted)], [*rows, scores])


def graph_picture(graph, with_rest=False):
    return worked_graph(graph, rest_costs(graph) if with_rest else ())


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
