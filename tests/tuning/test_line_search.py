import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.tuning import Pool
from smt.tuning.envelope import Line, contenders, upper_envelope
from smt.tuning.line_search import line_search, lines_along, search_along
from tests.tuning.lists import small_weights, tied_pools

TUTORIAL = np.array([[-2, -3, -4], [-3, -4, -4], [-2, -5, -1], [-5, -2, -3]], float)

some_lines = st.lists(
    st.tuples(st.integers(-4, 4), st.integers(-6, 6)), min_size=1, max_size=9
).map(lambda pairs: [Line(*pair, row) for row, pair in enumerate(pairs)])


def probes(lines):
    """A step inside every interval between any two lines' crossings."""
    pairs = [(a, b) for a, b in combinations(lines, 2) if a.slope != b.slope]
    edges = sorted({-99, 99, *((a.offset - b.offset) / (b.slope - a.slope) for a, b in pairs)})
    return [(left + right) / 2 for left, right in pairwise(edges)]


def first_column(summed):
    return summed[:, 0]


def test_the_tutorials_four_scores_and_four_lines():
    pool = Pool(("a", "b", "c"), TUTORIAL, np.zeros((4, 10)), np.array([0, 4]))
    assert pool.model_scores(np.array([0.5, 0.4, 0.2])) == pytest.approx([-3.0, -3.9, -3.2, -3.9])
    offsets = pool.model_scores(np.array([0.5, 0.4, 0.0]))
    assert offsets == pytest.approx([-2.2, -3.1, -3.0, -3.3])
    envelope = upper_envelope(lines_along(pool, offsets, 2)[0])
    assert [segment.line.row for segment in envelope] == [0, 2]
    assert [segment.start for segment in envelope] == pytest.approx([-math.inf, 0.8 / 3])


@given(some_lines)
def test_the_envelope_holds_the_top_line_of_every_interval_and_no_other(lines):
    envelope, tops = upper_envelope(lines), []
    for step in probes(lines):
        tops.append(max(lines, key=lambda line: line.offset + step * line.slope))
        assert [s.line for s in envelope if s.start < step][-1] == tops[-1]
    assert [segment.line for segment in envelope] == list(dict.fromkeys(tops))


@given(some_lines)
def test_the_contenders_have_the_same_envelope_as_all_lines(lines):
    slopes, offsets, _ = np.array(lines).T
    assert upper_envelope(lines[n] for n in contenders(slopes, offsets)) == upper_envelope(lines)


@given(tied_pools(), small_weights, st.integers(0, 2), st.sampled_from([math.inf, 0.7]))
def test_the_line_search_equals_trying_every_interval(pool, weights, k, limit):
    scores = pool.model_scores(weights)

    def gain_after(step):
        return pool.score_of(pool.winners(scores + step * pool.features[:, k]))

    steps = np.clip(probes(list(map(Line, pool.features[:, k], scores))), -limit, limit)
    step, gain = search_along(pool, scores, k, limit)
    assert gain == pytest.approx(max(map(gain_after, steps)))
    assert gain == pytest.approx(gain_after(step))
    assert abs(step) <= limit


@pytest.mark.parametrize("side", [-1, 1])
def test_an_unbounded_best_interval_gives_a_finite_step_inside_it(side):
    lines = [[Line(0, 0.0, 0), Line(side, -5.0, 1)]]
    step, gain = line_search(lines, np.array([[1], [2]]), first_column)
    assert gain == 2
    assert 5 < side * step < 6


def test_crossings_that_differ_only_by_rounding_leave_no_stair_between_them():
    lines = [[Line(0, 0.0, 0), Line(1, -0.3, 1)], [Line(0, 0.0, 1), Line(1, -(0.1 + 0.2), 0)]]
    assert line_search(lines, np.array([[0], [1]]), first_column)[1] == 1
