"""Sheet 2: the graph that beam search leaves behind, and A* finding its best paths."""

from itertools import islice

from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.word_search import presets, read_beam, read_source, space_of
from smt.demo.scene import Figure, Frame, Scene, View, counted
from smt.drawing import search_graph
from smt.drawing.canvas import HALF
from smt.drawing.lettering import signed, spelled
from smt.drawing.lists import Row, sentence_list
from smt.search import Beam, beam_search, best_paths, n_best, prune_graph, rest_costs
from smt.search.astar import explore, ranked_arcs
from smt.search.graph import candidate_of

PATHS = 4
QUEUED = 5
MOST_STEPS = 70


def show_graph(room: Classroom, form: Form) -> Scene:
    beam = read_beam(form)
    source = read_source(room, form)
    graph, words = beam_search(space_of(room, source), Beam(beam)), room.source.words(source)
    title = f"{counted(graph.goal + 1, 'node')} and {counted(len(graph.arcs), 'arc')}"
    paths = list(islice(best_paths(graph, distinct=True), PATHS))
    candidates = list(map(candidate_of, paths))
    frames = []
    for number, path in enumerate(paths):
        rows = [
            Row(str(rank + 1), c.words, signed(c.score), rank == number, candidates[0].words)
            for rank, c in enumerate(candidates)
        ]
        caption = (
            "Each node is a hypothesis that survived. Where arcs meet, hypotheses were recombined, "
            "so a small graph holds many translations. ∅ means that a word is dropped."
        )
        figures = [
            [Figure(title, search_graph(graph, path, words))],
            [Figure("Its best paths", sentence_list(rows))],
        ]
        frames.append(Frame(caption, figures))
    return Scene(frames, 0, "Path")


def show_queue(room: Classroom, form: Form) -> Scene:
    beam = read_beam(form)
    source = read_source(room, form)
    graph, words = beam_search(space_of(room, source), Beam(beam)), room.source.words(source)
    leaders = n_best(graph, 3 * PATHS, distinct=False)
    graph = prune_graph(graph, leaders[0].score - leaders[-1].score)  # to leave room for the queue
    rest, arcs = rest_costs(graph), ranked_arcs(graph)
    frames: list[Frame] = []
    found: list[Row] = []
    first = 0
    for path, queue in islice(explore(graph, distinct=True), MOST_STEPS):
        total = rest[0] - path.regret
        if path.node == graph.goal:
            against = found[0].words if found else None
            found.append(Row(str(len(found) + 1), path.words, signed(total), against=against))
            first = first or len(frames)
            caption = (
                f"This path is complete, and nothing in the queue can beat {signed(total)}."
                f" So it is number {len(found)} of the n-best list."
            )
        elif path.arcs:
            caption = (
                f"Take the best path from the queue: {signed(total - rest[path.node])} so far, and "
                f"at best {signed(rest[path.node])} to come, makes {signed(total)}. Queue its best "
                "continuation, and the next best arc in place of its last."
            )
        else:
            caption = (
                "A pass from right to left has found each node's rest cost: the best score from "
                f"there to the goal. At the start it is {signed(rest[0])}."
            )
        waiting: list[Row] = []
        for entry in sorted(queue)[:QUEUED]:
            _, arc = arcs[entry.path.node][entry.rank]
            last = "end" if arc.head == graph.goal else spelled(arc.step.words)
            so_far = (
                entry.path.words if len(entry.path.words) < 4 else ("…", *entry.path.words[-3:])
            )
            waiting.append(
                Row("", (*so_far, "+", last), signed(rest[0] - entry.regret), not waiting)
            )
        lists = [
            Figure(f"The queue: {len(queue)} waiting", sentence_list(waiting, HALF - 60, 165)),
            Figure("The n-best list", sentence_list(found, HALF + 60)),
        ]
        drawing = search_graph(graph, path.arcs, words)
        frames.append(Frame(caption, [[Figure("The best part of the graph", drawing)], lists]))
        if len(found) == PATHS:
            break
    return Scene(frames, first)


GRAPH = View("graph", "Search graph", show_graph, presets)
QUEUE = View("astar", "A*", show_queue, presets)
