"""Sheet 2: the graph that beam search leaves behind, and A* finding its best paths."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from smt.core import Sentence
from smt.demo.arithmetic import equation, greatest, total
from smt.demo.classroom import Classroom
from smt.demo.form import Form
from smt.demo.pages.word_search import presets, read_beam, read_source, space_of
from smt.demo.scene import Figure, Frame, Scene, View, counted
from smt.drawing.canvas import HALF
from smt.drawing.graphs import Moment, graph_steps
from smt.drawing.lettering import signed, spelled
from smt.drawing.lists import Row, sentence_list
from smt.search import Arc, Beam, SearchGraph, beam_search, best_paths, n_best, prune_graph
from smt.search.astar import explore, ranked_arcs, rest_costs
from smt.search.graph import candidate_of

PATHS = 4
QUEUED = 5


class Event(NamedTuple):
    """A step of A*, before it is drawn."""

    caption: str
    lit: Mapping[str, Sequence[str]]
    moment: Moment
    queue: Sequence[Sequence[Arc]] = ()  # best first
    found: Sequence[Sequence[Arc]] = ()


def read(room: Classroom, form: Form) -> tuple[SearchGraph, Sentence]:
    beam = read_beam(form)
    source = read_source(room, form)
    return beam_search(space_of(room, source), Beam(beam)), room.source.words(source)


def show_graph(room: Classroom, form: Form) -> Scene:
    graph, words = read(room, form)
    title = f"{counted(graph.goal + 1, 'node')} and {counted(len(graph.arcs), 'arc')}"
    paths = list(islice(best_paths(graph, distinct=True), PATHS))
    turns = [next((arc.head for arc in path if arc not in paths[0]), 0) for path in paths]
    drawn = Figure.fitted(title, graph_steps, graph, words, list(map(Moment, paths, turns)))
    frames = []
    for number, path in enumerate(paths):
        own = counted(len([arc for arc in path if arc not in paths[0]]), "arc")
        caption = (
            f"Path {number + 1} shares all but {own} with the best."
            if number
            else "Where arcs meet, hypotheses were recombined, so a small graph holds many "
            "translations. This path is the best."
        )
        added = equation(total(*(arc.step.score for arc in path)), candidate_of(path).score)
        listed = Figure.fitted("Its best paths", sentence_list, result_rows(paths, number))
        frames.append(Frame(caption, [[drawn], [listed]], {"path": [added]}))
    return Scene(frames, "Path")


def result_rows(paths: Sequence[Sequence[Arc]], chosen: int | None = None) -> list[Row]:
    results = list(map(candidate_of, paths))
    return [
        Row(str(rank + 1), c.words, signed(c.score), rank == chosen, results[0].words)
        for rank, c in enumerate(results)
    ]


def show_queue(room: Classroom, form: Form) -> Scene:
    graph, words = read(room, form)
    leaders = n_best(graph, 2 * PATHS)
    graph = prune_graph(graph, leaders[0].score - leaders[-1].score)  # to leave room for the queue
    rest = rest_costs(graph)
    events = [*backwards(graph, rest), *forwards(graph, rest)]
    title = "The best part of the graph: each arc's score, and each node's rest cost"
    drawn = Figure.fitted(title, graph_steps, graph, words, [e.moment for e in events], rest)
    frames = []
    for caption, lit, _, queue, found in events:
        waiting = [
            Row("", ending(graph, path), priority(path, rest), rank == 0)
            for rank, path in enumerate(queue[:QUEUED])
        ]
        title = f"Queue of {len(queue)}: so far + rest = priority"
        lists = [
            Figure(title, sentence_list(waiting, HALF + 40, 165)),
            Figure("The n-best list", sentence_list(result_rows(found), HALF - 40)),
        ]
        frames.append(Frame(caption, [[drawn], lists], lit))
    return Scene(frames)


def backwards(graph: SearchGraph, rest: Sequence[float]) -> Iterator[Event]:
    """Yield a step for the rest cost of each node, from the goal to the start."""
    caption = "A* begins at the goal, from where nothing more is to be scored: its rest cost is 0."
    yield Event(caption, {"goal": []}, Moment((), graph.goal, [graph.goal]))
    for node, arcs in reversed(list(enumerate(graph.outgoing()[:-1]))):
        offers = [total(arc.step.score, rest[arc.head]) for arc in arcs]
        best = max(arcs, key=lambda arc: arc.step.score + rest[arc.head])
        way = f"the best of its {len(arcs)} arcs" if len(arcs) > 1 else "its only arc"
        caption = (
            f"From the marked node, {way} is “{name(graph, best)}”. That arc's score and the "
            f"rest cost behind it make this node's: {signed(rest[node])}."
        )
        worked = equation(greatest(*offers), rest[node])
        yield Event(caption, {"rest": [worked]}, Moment(arcs, node, range(node, len(rest))))


def forwards(graph: SearchGraph, rest: Sequence[float]) -> Iterator[Event]:
    """Yield a step for each path that is taken from the queue."""
    ranked, found = ranked_arcs(graph), []
    for path, entries in explore(graph, distinct=True):
        # An entry of the library's queue stands for one arc, and for all worse ones beside it.
        ways = [
            (entry.path.regret + loss, entry.age, (*entry.path.arcs, arc))
            for entry in entries
            for loss, arc in ranked[entry.path.node][entry.rank :]
        ]
        queue = [arcs for _, _, arcs in sorted(ways, key=lambda way: way[:2])]
        lit = {"take" if path.arcs else "start": [priority(path.arcs, rest)]}
        best = signed(rest[0] - path.regret)
        if path.node == graph.goal:
            found.append(path.arcs)
            lit["finish"] = []
            caption = (
                f"This path is complete, and nothing in the queue can beat {best}. So it is "
                f"number {len(found)} of the n-best list."
            )
        else:
            lit["extend"] = [
                f"{name(graph, arc)}: {priority((*path.arcs, arc), rest)}"
                for _, arc in ranked[path.node]
            ]
            taken = f"“{' '.join(ending(graph, path.arcs))}”" if path.arcs else "the empty path"
            ways_on = f"{len(lit['extend'])} ways" if len(lit["extend"]) > 1 else "only way"
            caption = f"Take {taken}, which can end at {best}, and queue its {ways_on} to go on."
        yield Event(caption, lit, Moment(path.arcs, path.node, range(len(rest))), queue, found[:])
        if len(found) == PATHS:
            return


def priority(path: Sequence[Arc], rest: Sequence[float]) -> str:
    so_far, to_come = float(candidate_of(path).score), rest[path[-1].head if path else 0]
    return equation(total(so_far, to_come), so_far + to_come)


def name(graph: SearchGraph, arc: Arc) -> str:
    return "end" if arc.head == graph.goal else spelled(arc.step.words)


def ending(graph: SearchGraph, path: Sequence[Arc]) -> Sentence:
    return ("…",) * (len(path) > 3) + tuple(name(graph, arc) for arc in path[-3:])


GRAPH = View("graph", "Search graph", show_graph, presets)
QUEUE = View("astar", "A*", show_queue, presets)
