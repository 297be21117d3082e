"""Sheet 5 on paper: move a simplex, find an envelope, and search along a line."""

from itertools import pairwise
from random import Random

import numpy as np

from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    choice,
    distinct,
    factor,
    num,
    summed,
    table,
)
from smt.tuning.envelope import Line, Segment, upper_envelope
from smt.tuning.line_search import line_search, staircase
from smt.tuning.simplex import simplex_step
from smt.tuning.weights import Point

NAMES = "ABCDE"
MOVES = ["expand", "reflect", "contract", "shrink"]


def at(weights: np.ndarray) -> str:
    return f"({', '.join(map(num, weights))})"


def move_the_simplex(rng: Random) -> Exercise | None:
    top, tried = (rng.randint(1, 9), rng.randint(1, 9)), []
    corners = [(2 * rng.randint(0, 4), 2 * rng.randint(0, 4)) for _ in range(3)]
    (a, b), (c, d), (e, f) = corners
    if (c - a) * (f - b) == (e - a) * (d - b):  # on one line
        return None

    def gain(weights: np.ndarray) -> float:
        tried.append(Point(weights, -((weights[0] - top[0]) ** 2) - (weights[1] - top[1]) ** 2))
        return tried[-1].gain

    points = [Point(np.array(corner), gain(np.array(corner))) for corner in corners]
    move, after = simplex_step(points, gain)
    whole = all(x == round(x) for point in tried for x in point.weights)
    if not whole or not distinct([p.gain for p in tried]) or min(p.gain for p in tried) < -100:
        return None
    if move != "expand" and rng.random() < 0.8:  # or there would be few expansions
        return None
    worst, second, best = sorted(points, key=lambda point: point.gain)
    centre, (reflected, *further), new = (best.weights + second.weights) / 2, tried[3:], after[-1]
    name = NAMES[[point.gain for point in points].index(worst.gain)]
    question = blocks(
        f"The gain at the weights (x, y) is −(x − {top[0]})² − (y − {top[1]})². Make one step of "
        "the simplex A, B, C.",
        table(
            ["point", "x", "y", "gain"],
            [
                *([n, *p.weights, blank(p.gain)] for n, p in zip("ABC", points, strict=True)),
                ["the centre", *map(blank, centre), ""],
                ["the reflected point", *map(blank, [*reflected.weights, reflected.gain])],
                ["the point that joins", *map(blank, [*new.weights, new.gain])],
            ],
        ),
        f"Which point leaves the simplex? {choice(name, 'ABC')} "
        f"Is the move expand, reflect, contract or shrink? {choice(move, MOVES)}",
    )
    if reflected.gain > best.gain:
        verdict = f"That beats the best, {num(best.gain)}, so try the expanded point"
    elif further:
        verdict = f"That is below the second worst, {num(second.gain)}, so try the contracted point"
    else:
        verdict = f"That is between the second worst, {num(second.gain)}, and the best"
    verdict += "".join(f" {at(p.weights)}, which has {num(p.gain)}" for p in further)
    working = blocks(
        f"The worst point is {name}, with {num(worst.gain)}. The centre of the other two is "
        f"{at(centre)}, so away = centre − worst = {at(centre - worst.weights)}.",
        f"The reflected point, centre + away, is {at(reflected.weights)} and has the gain "
        f"{num(reflected.gain)}. {verdict}. So we {move}, and {at(new.weights)} replaces {name}.",
    )
    return Exercise("Move a simplex", question, working)


def leading_lines(rng: Random, crossings: list[int]) -> list[tuple[int, int]]:
    """Return the slopes and offsets of lines that take over from each other at the crossings."""
    lines = [(rng.randint(-3, 0), rng.randint(-5, 2))]
    for crossing in crossings:
        (slope, offset), rise = lines[-1], rng.randint(1, 3)
        lines.append((slope + rise, offset - rise * crossing))
    return lines


def takeovers(envelope: list[Segment]) -> str:
    return " ".join(
        f"{NAMES[b.row]} overtakes {NAMES[a.row]} at γ = ({num(a.offset)} − {factor(b.offset)}) / "
        f"({num(b.slope)} − {factor(a.slope)}) = {num(start)}."
        for (_, a), (start, b) in pairwise(envelope)
    )


def find_the_envelope(rng: Random) -> Exercise | None:
    crossings = sorted(rng.sample(range(-3, 5), 2))
    drawn = leading_lines(rng, crossings)
    drawn += [(rng.randint(drawn[0][0], drawn[2][0]), rng.randint(-9, 2)) for _ in range(2)]
    for step in crossings:
        scores = [offset + step * slope for slope, offset in drawn]
        if not max(scores[:3]) - 6 <= min(scores[3:]) <= max(scores[3:]) < max(scores[:3]):
            return None
    if not distinct(drawn):
        return None
    lines = [Line(*line, row) for row, line in enumerate(rng.sample(drawn, 5))]
    envelope, weight = upper_envelope(lines), rng.choice([-1, 1, 2])
    rows = [
        [NAMES[row], offset - weight * slope, slope, blank(offset)] for slope, offset, row in lines
    ]
    question = blocks(
        f"One sentence has five candidates. The weights are (1, {num(weight)}), and a step γ is "
        "added to the second. Give each line's offset, and the three pieces of the upper envelope "
        "from left to right.",
        table(["candidate", "h₁", "h₂", "offset"], rows),
        table(
            ["on top", "from γ ="],
            [
                [choice(NAMES[line.row], NAMES), blank(start) if n else start]
                for n, (start, line) in enumerate(envelope)
            ],
        ),
    )
    ranked, sweep = sorted(lines, key=lambda line: (line.slope, -line.offset)), []
    for n, line in enumerate(ranked, 1):
        first, *others = upper_envelope(ranked[:n])
        pieces = [
            NAMES[first.line.row],
            *(f"{NAMES[s.line.row]} from {num(s.start)}" for s in others),
        ]
        sweep.append([NAMES[line.row], line.slope, line.offset, ", ".join(pieces)])
    working = blocks(
        f"The offset is the present model score, h₁ + {factor(weight)} · h₂, and the slope is h₂. "
        "Sweep the lines by rising slope. One that is overtaken before its lead begins goes, and "
        "so does the lower of two parallel ones.",
        table(["line", "slope", "offset", "the envelope so far"], sweep),
        takeovers(envelope),
    )
    return Exercise(
        "Find the upper envelope",
        question,
        working,
        worked_figure=lambda drawing: drawing.envelope_plot(
            lines, envelope, names=dict(enumerate(NAMES))
        ),
    )


def search_along_a_line(rng: Random) -> Exercise | None:
    *crossings, other = rng.sample(range(-3, 5), 3)
    first, second = leading_lines(rng, sorted(crossings)), leading_lines(rng, [other])
    drawn = rng.sample(first, 3) + rng.sample(second, 2)
    lines = [Line(*line, row) for row, line in enumerate(drawn)]
    matches, sentences = [rng.randint(1, 9) for _ in lines], [lines[:3], lines[3:]]
    search = sentences, np.array([[n, 10] for n in matches]), lambda s: 100 * s[..., 0] / s[..., 1]
    edges, gains = (values.tolist() for values in staircase(*search))
    if not distinct(gains) or max(gains) in (gains[0], gains[-1]):
        return None
    step, gain = line_search(*search)
    envelopes = [upper_envelope(own) for own in sentences]
    question = blocks(
        "A dev set has two sentences, and the gain is the percentage of all their words that "
        "match. Along one weight, the candidates' scores are these lines. Give the four stairs "
        "from left to right.",
        table(
            ["sentence", "candidate", "offset", "slope", "words that match"],
            [[1 + (n > 2), NAMES[n], b, a, f"{matches[n]} of 10"] for a, b, n in lines],
        ),
        table(
            ["from γ =", "gain"],
            [[blank(edges[n]) if n else edges[0], blank(gains[n])] for n in range(4)],
        ),
        f"The line search steps to the middle of the best stair, γ = {blank(step)}.",
    )
    stairs = []
    for (start, end), own in zip(pairwise(edges), gains, strict=True):
        chosen = [[s.line.row for s in pieces if s.start <= start][-1] for pieces in envelopes]
        names, total = ", ".join(NAMES[n] for n in chosen), summed(matches[n] for n in chosen)
        stairs.append([f"{num(start)} to {num(end)}", names, total, own])
    working = blocks(
        *(
            f"Sentence {n} begins with its lowest slope, {NAMES[own[0].line.row]}. {takeovers(own)}"
            for n, own in enumerate(envelopes, 1)
        ),
        table(["step γ", "chosen", "matches, of 20 words", "gain"], stairs),
        f"The best stair has the gain {num(gain)}, and its middle is {num(step)}.",
    )
    return Exercise("Search along a line", question, working)


KINDS = [move_the_simplex, find_the_envelope, search_along_a_line]
