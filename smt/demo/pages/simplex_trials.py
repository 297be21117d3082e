"""Every point that the simplex tries, and what it makes of each."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from smt.demo.arithmetic import Term, bracketed, difference, equation, product, ratio, total
from smt.drawing.trials import Spot
from smt.tuning.pool import Array
from smt.tuning.simplex import Move, simplex_moves
from smt.tuning.weights import Point

MOST_MOVES = 20
CORNERS = ("best", "middle", "worst")


class Made(NamedTuple):
    """A move, the points that were tried for it, and the simplex after it."""

    move: Move
    tried: list[Point]
    points: list[Point]


class Trial(NamedTuple):
    caption: str
    lit: Mapping[str, Sequence[str]]
    corners: list[Spot]  # best first
    centre: Spot
    tried: list[Spot]
    room_for: list[tuple[float, float]]  # all that the move will show


def watched_moves(corners: Sequence[Array], gain: Callable[[Array], float]) -> Iterator[Made]:
    tried: list[Point] = []

    def watched(weights: Array) -> float:
        tried.append(Point(weights, gain(weights)))
        return tried[-1].gain

    for move, points in simplex_moves(corners, watched, MOST_MOVES, 0.01):
        yield Made(move, tried[:], sorted(points, key=lambda point: -point.gain))
        tried.clear()


def place(point: Point) -> tuple[float, float]:
    return float(point.weights[0]), float(point.weights[1])


def trials(moves: Sequence[Made]) -> Iterator[tuple[int, Trial]]:
    """Yield the start, each trial and the end, each with the number of moves made before it."""
    yield 0, at_rest(moves[0], "Simplex starts with three points, and MERT with one.")
    for number, (before, made) in enumerate(pairwise(moves)):
        rest = at_rest(before, "")
        second = "expand" if made.tried[0].gain > before.points[0].gain else "contract"
        kinds = ["reflect", second, "shrink", "shrink"][: len(made.tried)]
        spots = [
            Spot("shrunk" if kind == "shrink" else f"{kind}ed", place(point), point.gain)
            for kind, point in zip(kinds, made.tried, strict=True)
        ]
        room_for = [*rest.room_for, *(spot.at for spot in spots)]
        for kind in dict.fromkeys(kinds):
            tried = spots if kind == "shrink" else spots[: kinds.index(kind) + 1]
            worked = [
                f"{axis}: {equation(coordinate(kind, rest, k), tried[-1].at[k], 3, 3)}"
                for k, axis in enumerate(("across", "up"))
            ]
            caption = verdict(kind, made.move, tried, rest.corners)
            yield number, Trial(caption, {kind: worked}, rest.corners, rest.centre, tried, room_for)
    why = "its corners hardly differ" if len(moves) <= MOST_MOVES else "its moves are used up"
    yield len(moves) - 1, at_rest(moves[-1], f"The simplex stops, since {why}.")


def at_rest(made: Made, caption: str) -> Trial:
    corners = [Spot(n, place(p), p.gain) for n, p in zip(CORNERS, made.points, strict=True)]
    x, y = np.mean([corner.at for corner in corners[:-1]], axis=0).tolist()
    worked = [
        f"c, {axis}: {equation(halfway(corners[0].at[k], corners[1].at[k]), (x, y)[k], 3, 3)}"
        for k, axis in enumerate(("across", "up"))
    ]
    centre = Spot("centre of the best two", (x, y))
    return Trial(caption, {"start": worked}, corners, centre, [], [c.at for c in corners])


def halfway(a: float, b: float) -> Term:
    return ratio(bracketed(total(a, b)), 2)


def coordinate(kind: str, simplex: Trial, k: int) -> Term:
    """Return the arithmetic of a trial point along one axis. Of two shrunk ones, the worst's."""
    best, worst, centre = simplex.corners[0].at[k], simplex.corners[-1].at[k], simplex.centre.at[k]
    away = bracketed(difference(centre, worst))
    return {
        "reflect": total(centre, away),
        "expand": total(centre, product(2, away)),
        "contract": halfway(centre, worst),
        "shrink": halfway(best, worst),
    }[kind]


def verdict(kind: str, move: Move, tried: Sequence[Spot], corners: Sequence[Spot]) -> str:
    new = f"{tried[-1].gain:.2f}"
    best, middle, worst = (f"{corner.gain:.2f}" for corner in corners)
    if kind == "shrink":
        return "Shrink: nothing helped, so the other corners move halfway to the best."
    if kind == "contract":
        outcome = "is no worse than" if move == kind else "is still below"
        ending = "so it takes that one's place" if move == kind else "so it is no use"
        return f"Contract: BLEU {new} {outcome} the worst corner's {worst}, {ending}."
    if kind == "expand":
        kept = "this point" if move == kind else "the reflected point, which is better,"
        return f"Expand: twice as far, BLEU is {new}. So {kept} replaces the worst corner."
    opening = f"Reflect: with the worst corner flipped over the centre, BLEU is {new}."
    if move in ("contract", "shrink"):
        return f"{opening} That is below the middle corner's {middle}, so try inside."
    if (tried[0].gain or 0) > (corners[0].gain or 0):
        return f"{opening} That beats the best corner's {best}, so try further."
    return f"{opening} That is no worse than the middle corner's {middle}, so keep it."
