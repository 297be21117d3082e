import numpy as np
import pytest

from smt.tuning.simplex import simplex_moves, simplex_step
from smt.tuning.weights import Point

# The centre of the two better points is (1, 0), and the worst lies at (1, 2).
BEST, SECOND, WORST = (0, 0), (2, 0), (1, 2)
REFLECTED, EXPANDED, CONTRACTED = (1, -2), (1, -4), (1, 1)


@pytest.mark.parametrize(
    ("gains", "move", "corners"),
    [
        ({REFLECTED: 25}, "reflect", {BEST, SECOND, REFLECTED}),
        ({REFLECTED: 30}, "reflect", {BEST, SECOND, REFLECTED}),
        ({REFLECTED: 20}, "reflect", {BEST, SECOND, REFLECTED}),
        ({REFLECTED: 40, EXPANDED: 40}, "expand", {BEST, SECOND, EXPANDED}),
        ({REFLECTED: 40, EXPANDED: 35}, "reflect", {BEST, SECOND, REFLECTED}),
        ({REFLECTED: 15, CONTRACTED: 10}, "contract", {BEST, SECOND, CONTRACTED}),
        (
            {REFLECTED: 15, CONTRACTED: 9, (1, 0): 1, (0.5, 1): 2},
            "shrink",
            {BEST, (1, 0), (0.5, 1)},
        ),
    ],
)
def test_each_branch_of_a_step_moves_as_on_the_slides(gains, move, corners):
    known = {WORST: 10, BEST: 30, SECOND: 20}
    points = [Point(np.array(corner, float), gain) for corner, gain in known.items()]
    made, points = simplex_step(points, lambda weights: gains[tuple(weights)])
    assert made == move
    assert {tuple(p.weights): p.gain for p in points} == {c: (known | gains)[c] for c in corners}


def test_the_simplex_finds_the_top_of_a_hill_and_stops_there():
    corners = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
    moves = list(simplex_moves(corners, lambda w: -((w - [3, -2]) ** 2).sum(), 500, 1e-9))
    assert len(moves) < 500
    assert moves[-1][1][0].weights == pytest.approx([3, -2], abs=1e-3)
