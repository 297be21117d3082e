"""Sheet 5's cases."""

import math

import numpy as np

from smt.grading import Case, Check, Sheet, Task
from smt.grading.running.plain_data import same
from smt.grading.tasks.tuning_toys import grid_search, precision, toy_pool
from smt.tuning.envelope import Line, Segment
from smt.tuning.merging import Round
from smt.tuning.weights import Point


def simplex_case(dice):
    """The gain is a table of values at the three points that a step may try."""
    size = dice.between(1, 3)
    corners = [[6.0 * (n == m) + 12 * dice.between(0, 1) for m in range(size)] for n in range(4)]
    corners = [corners[3], *corners[:size]]
    gains = [2, 4, 6, 8][: size + 1]
    points = [(corner, gains.pop(dice.between(0, len(gains) - 1))) for corner in corners]
    worst = np.array(min(points, key=lambda point: point[1])[0])
    away = (np.sum(corners, axis=0) - worst) / size - worst
    values = {tuple((worst + t * away).tolist()): dice.between(1, 2 * size + 4) for t in (2, 3)}
    values[tuple((worst + away / 2).tolist())] = dice.between(0, 3)
    listed = ", ".join(f"Point(array({corner}), {gain})" for corner, gain in points)
    return Case(f"simplex_step([{listed}], lookup({values}, -1))")


def read_simplex(result):
    move, points = result
    ordered = sorted(points, key=lambda point: [round(x, 3) for x in point[0]])
    return {"move:": move, "points:": tuple(ordered)}


def lines_of(lines):
    return f"[{', '.join(f'Line{line}' for line in lines)}]"


def envelope_case(parallel):
    def generate(dice):
        drawn = dice.many(lambda: (dice.signed(3), dice.signed(4)), 1, 7)
        drawn = drawn if parallel else list(dict(drawn).items())
        lines = [(*line, row) for row, line in enumerate(drawn)]
        return Case(f"upper_envelope({lines_of(lines)})", lines)

    return generate


def many_lines(dice):
    """Tangents to a parabola, shuffled: every one is on the envelope."""
    shift = dice.between(1, 1000)
    slopes = f"enumerate(n * 773 % 2003 - {shift} for n in range(2003))"
    return Case(f"upper_envelope([Line(k, -k * k / 2, row) for row, k in {slopes}])")


def judge_envelope(trial):
    """Of identical lines, any may stand for all."""
    got, expected = (tuple((x, line[:2]) for x, line in s) for s in (trial.got, trial.expected))
    if not same(got, expected):
        return "These are not the segments. Each is (start, (slope, offset, row))."
    known = set(trial.data or (line for _, line in trial.expected))
    return None if all(line in known for _, line in trial.got) else "A line has lost its row."


def search_case(most, limits):
    def generate(dice):
        def candidate():
            return (dice.signed(2), dice.signed(4)), dice.between(0, 6)

        lines, statistics = [], []
        for own in dice.many(lambda: dict(dice.many(candidate, 1, 5)), 1, most):
            lines.append([(*line, row) for row, line in enumerate(own, len(statistics))])
            statistics += [(matches, 6 + matches % 3) for matches in own.values()]
        listed, limit = f"[{', '.join(map(lines_of, lines))}]", dice.pick(limits)
        call = f"line_search({listed}, array({statistics}), precision, {limit})"
        lends = {"upper_envelope": f"[(own,) for own in {listed}]"}
        return Case(call, (lines, statistics, limit), None, lends)

    return generate


def many_sentences(dice):
    shift, sentences = dice.between(1, 99), range(400)
    lines = [
        [(k, -k * (k + (s * 37 + shift) % 401 / 401), 3 * s + k) for k in range(3)]
        for s in sentences
    ]
    statistics = [((row * row + shift) % 11, 10 + row % 3) for row in range(1200)]
    own = f"Line(k, -k * (k + (s * 37 + {shift}) % 401 / 401), 3 * s + k) for k in range(3)"
    listed = f"[[{own}] for s in range(400)]"
    rows = f"[((row * row + {shift}) % 11, 10 + row % 3) for row in range(1200)]"
    call = f"line_search({listed}, metered({rows}, 20), precision, inf)"
    lends = {"upper_envelope": f"[(own,) for own in {listed}]"}
    return Case(call, (lines, statistics, math.inf), None, lends)


def judge_step(trial):
    """Any step inside a highest stair is right."""
    (lines, statistics, limit), step, gain = trial.data, trial.got["step:"], trial.got["gain:"]

    def gain_at(at):
        rows = [max(own, key=lambda line: line[1] + at * line[0])[2] for own in lines]
        return precision(np.array(statistics)[rows].sum(axis=0))

    if not (math.isfinite(step) and abs(step) <= limit + 1e-9):
        return "The step must be finite, and within the limit."
    if not all(same(gain_at(step + aside), gain, 0.006) for aside in (-1e-8, 1e-8)):
        return "The gain is not the one at your step, or the step lies on a crossing."
    return None if same(gain, trial.expected["gain:"], 0.006) else "Another step gains more."


def climb_case(size, longest):
    def generate(dice):
        def vector():
            return tuple(dice.signed(400) / 100 for _ in range(size))

        def nbest():
            return dice.many(lambda: (vector(), dice.between(0, 9)), 2, 4)

        data = dice.many(nbest, 1, longest), (1.713709, *vector()[1:]), dice.pick([1.0, 0.3, 2.0])
        return Case("run_climb(climb, toy_pool({}), {}, {})".format(*data), data)

    return generate


def judge_climb(trial):
    """The order is random, so many paths are right."""
    (lists, start, limit), path = trial.data, trial.got["path"]
    pool, vectors = toy_pool(lists), [np.array(weights) for weights, _ in path]
    if not np.allclose(vectors[0], start / np.abs(start).sum()):
        return "The path must begin with the start, normalised."
    for n, (vector, (_, gain)) in enumerate(zip(vectors, path, strict=True)):
        if not (same(np.abs(vector).sum(), 1.0) and same(pool.gain_at(vector), gain)):
            return "Each point must have normalised weights, and the gain of those weights."
        if n and not (gain > path[n - 1][1] and one_change(vectors[n - 1], vector)):
            return "Each point must change one weight of the one before, and gain by it."
    scores = pool.model_scores(vectors[-1])
    if any(grid_search(pool, scores, k, limit)[1] > path[-1][1] for k in range(len(start))):
        return "The climb ends where a line search within the limit would still gain."
    if trial.got["_limits"] != (limit,):
        return "Every search must be given the limit."
    if len(start) > 9 and trial.got["_order"][: len(start)] == tuple(range(len(start))):
        return "The weights must be taken in random order."
    return None


def one_change(before, after):
    """Say whether the vectors are parallel but for one entry."""
    others = (np.delete([before, after], k, axis=1) for k in range(len(before)))
    return any(np.linalg.matrix_rank(pair, tol=1e-6) < 2 for pair in others)


def loop_case(dice):
    lists = dice.many(lambda: sorted(set(dice.many(lambda: dice.between(1, 5), 1, 3))), 1, 5)
    return Case(f"run_loop(merging_loop, {lists}, {dice.between(0, 5)})")


def update_case(name, settings):
    """The weights' odd fractions leave no ties in score. Only the guess may share the best gain."""

    def generate(dice):
        rows = dice.many(lambda: (dice.signed(2), dice.signed(2), dice.between(0, 3)), 1, 4)
        rows = {row[:2]: row[2] for row in rows}
        weights = [dice.signed(2) + 0.01, dice.signed(2) + 0.001]
        gains = list(rows.values())
        guess = np.argmax(np.array(list(rows)) @ weights)
        if gains.count(max(gains)) > 1 and gains[guess] < max(gains):
            gains[gains.index(max(gains))] += 1
        arrays = f"array({weights}), array({list(rows)}), array({gains})"
        return Case(f"{name}({arrays}, {dice.pick(settings)})")

    return generate


def pairs_case(dice):
    gains = dice.many(lambda: dice.between(0, 5) / 2, 1, 5)
    samples, keep = dice.pick([1000, 3]), dice.between(1, 4)
    call = f"sample_pairs(array({gains}), default_rng(0), {samples}, {keep})"
    return Case(call, (gains, samples, keep))


def judge_pairs(trial):
    """A thousand samples hold the widest gap many times over; three may hold anything."""
    gains, samples, keep = trial.data
    if any(min(pair) < 0 for pair in trial.got) or len(trial.got) > min(samples, keep):
        return "There are too many pairs, or they are not positions in the list."
    got, widest = ([gains[a] - gains[b] for a, b in side] for side in (trial.got, trial.expected))
    if any(gap <= 0 for gap in got):
        return "In each pair, the first must have the higher gain."
    return "These are not the widest gaps." if samples > 3 and got != widest else None


def bonus(name, module, generate, returns, judge=None):
    checks = (Check(name.replace("_", " "), generate, cases=80),)
    return Task(name, f"smt.tuning.{module}", 5, checks, returns, judge=judge, bonus=True)


GIVEN = "runs pool weights envelope:contenders line_search:lines_along"
GIVEN += " line_search:search_along merging:merge merging:fingerprints merging:widened"
GIVEN += " mert:plain_search mert:mert mert:shaken simplex:simplex_moves simplex:simplex"

SHEET = Sheet(
    5,
    "Tuning: simplex and MERT",
    packages=("smt.tuning",),
    given=tuple(f"smt.tuning.{place}" for place in GIVEN.split()),
    scope={
        "math": "inf",
        "numpy": "array",
        "numpy.random": "default_rng",
        "smt.tuning.envelope": "Line Segment",
        "smt.tuning.weights": "Point",
        "smt.grading.tasks.toys": "lookup",
        "smt.grading.tasks.tuning_toys": "metered precision run_climb run_loop toy_pool",
    },
    tasks=(
        Task(
            "simplex_step",
            "smt.tuning.simplex",
            20,
            (Check("the four moves", simplex_case, cases=150),),
            "the move's name and a list of Points",
            read_simplex,
            adapt=lambda result: (result[0], [Point(np.array(w), g) for w, g in result[1]]),
        ),
        Task(
            "upper_envelope",
            "smt.tuning.envelope",
            24,
            (
                Check("different slopes", envelope_case(False), cases=80),
                Check("parallel lines", envelope_case(True)),
                Check("many lines", many_lines, cases=1, lines=500_000, shrinks=False),
            ),
            "a list of Segments, each (start, line)",
            judge=judge_envelope,
            adapt=lambda segments: [Segment(start, Line(*line)) for start, line in segments],
        ),
        Task(
            "line_search",
            "smt.tuning.line_search",
            28,
            (
                Check("one sentence", search_case(1, [math.inf]), cases=30),
                Check("several sentences", search_case(4, [math.inf]), cases=80),
                Check("a limit", search_case(3, [1.0, 0.4, 2.0])),
                Check("incremental statistics", many_sentences, 1, 1, 250_000, shrinks=False),
            ),
            "two numbers, the step and the gain",
            lambda result: dict(zip(("step:", "gain:"), result, strict=True)),
            judge_step,
        ),
        Task(
            "climb",
            "smt.tuning.mert",
            16,
            (
                Check("a local optimum", climb_case(3, 6), share=3),
                Check("many weights, in random order", climb_case(14, 2), cases=3, shrinks=False),
            ),
            "a list of Points",
            judge=judge_climb,
            adapt=lambda path: [Point(np.array(weights), gain) for weights, gain in path],
        ),
        Task(
            "merging_loop",
            "smt.tuning.merging",
            12,
            (Check("rounds and calls", loop_case),),
            "Rounds, each (weights, lists, candidates)",
            adapt=lambda rounds: (Round(*each) for each in rounds),
        ),
        bonus(
            "perceptron_update",
            "perceptron",
            update_case("perceptron_update", [1, 0.5]),
            "a vector",
        ),
        bonus("sample_pairs", "pro", pairs_case, "pairs of positions", judge_pairs),
        bonus("mira_update", "mira", update_case("mira_update", [9, 0.25]), "a vector"),
    ),
)
