from itertools import islice

import jiwer
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.search import Arc, SearchGraph, Step, n_best, oracle_errors, prune_graph, rest_costs
from smt.search.astar import explore


@st.composite
def graphs(draw):
    goal = draw(st.integers(1, 5))
    arcs = []
    for _ in range(draw(st.integers(0, 12))):
        tail = draw(st.integers(0, goal - 1))
        words = tuple(draw(st.text("xy", max_size=2)))
        step = Step(words, draw(st.integers(-6, 2)) / 2)
        arcs.append(Arc(tail, draw(st.integers(tail + 1, min(goal, tail + 2))), step))
    return SearchGraph(goal, arcs)


def all_paths(graph, node=0):
    """Every (score, words) from a node to the goal."""
    if node == graph.goal:
        return [(0.0, ())]
    return [
        (step.score + score, step.words + words)
        for tail, head, step in graph.arcs
        if tail == node
        for score, words in all_paths(graph, head)
    ]


@given(graphs())
def test_the_rest_cost_is_the_best_completion(graph):
    best = [max(all_paths(graph, n), default=[float("-inf")])[0] for n in range(graph.goal + 1)]
    assert rest_costs(graph) == best


@given(graphs())
def test_a_star_lists_every_derivation_best_first(graph):
    found = [(c.score, c.words) for c in n_best(graph, 10**6, distinct=False)]
    assert sorted(found) == sorted(all_paths(graph))
    assert [score for score, _ in found] == sorted((score for score, _ in found), reverse=True)


@given(graphs())
def test_a_star_lists_each_output_once_with_its_best_derivation(graph):
    best = {words: score for score, words in sorted(all_paths(graph))}
    found = n_best(graph, 10**6)
    assert {c.words: c.score for c in found} == best
    assert [c.score for c in found] == sorted(best.values(), reverse=True)


@pytest.mark.parametrize("score", [0.0, -0.1])
def test_countless_segmentations_of_one_output_take_linear_work(score):
    arcs = [
        Arc(n - k, n, Step(("x",) * k, score * k)) for n in range(201) for k in (1, 2) if k <= n
    ]
    graph = SearchGraph(200, arcs)
    assert len(list(islice(explore(graph, distinct=True), 1000))) == 201
    assert len(n_best(graph, 100)) == 1
    assert len(n_best(graph, 100, distinct=False)) == 100


@given(graphs(), st.sampled_from([0, 1, 2.5, float("inf")]))
def test_pruning_keeps_the_paths_within_the_margin_and_no_arc_off_them(graph, margin):
    paths, pruned = all_paths(graph), prune_graph(graph, margin)
    lowest = max(paths, default=[0])[0] - margin
    good = sorted(path for path in paths if path[0] >= lowest)
    assert sorted(path for path in all_paths(pruned) if path[0] >= lowest) == good
    for n in range(len(pruned.arcs)):
        without = SearchGraph(pruned.goal, pruned.arcs[:n] + pruned.arcs[n + 1 :])
        assert sum(score >= lowest for score, _ in all_paths(without)) < len(good)


@given(graphs(), st.text("xyz", min_size=1, max_size=4))
def test_the_oracle_is_the_path_with_the_fewest_edits(graph, reference):
    rates = [jiwer.wer(" ".join(reference), " ".join(words)) for _, words in all_paths(graph)]
    expected = min(rates, default=float("inf")) * len(reference)
    assert oracle_errors(graph, list(reference)) == pytest.approx(expected)
