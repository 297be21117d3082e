"""Sheet 5's cases."""

import math
from itertools import pairwise, zip_longest

import numpy as np

from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import spell, table
from smt.grading.running.plain_data import same
from smt.grading.tasks.cases import ENOUGH, judge_rounds
from smt.grading.tasks.tuning_toys import faint, grid_search, minus_errors, precision, toy_pool
from smt.tuning.envelope import Line, Segment
from smt.tuning.merging import Round
from smt.tuning.mert import SMALLEST_GAIN
from smt.tuning.weights import Point

GAINS = precision, minus_errors, precision, minus_errors, faint
MANY = 300  # pairs, all of which are to be kept


def simplex_case(move):
    """The gain is a table of values at the three points that a step may try."""

    def generate(dice):
        size, level = dice.between(1, 3), dice.level(12)
        corners = [
            [6.0 * (n == m) + 12 * dice.between(0, 1) for m in range(size)] for n in range(4)
        ]
        corners = [corners[3], *corners[:size]]
        gains = [2, 4, 6, 8][: size + 1]
        best, tied = gains[-1], size > 1 and dice.chance(0.3)
        if tied:  # at the end where it leaves one right answer
            gains[1 if move == "shrink" else -2] = gains[0 if move == "shrink" else -1]
        second_worst = gains[1]
        points = [
            (corner, gains.pop(dice.between(0, len(gains) - 1)) + level) for corner in corners
        ]
        worst = np.array(min(points, key=lambda point: point[1])[0])
        away = (np.sum(corners, axis=0) - worst) / size - worst
        ranges = {"expand": (best + 1, best + 2), "reflect": (second_worst, best + 2)}
        reflected = dice.between(*ranges.get(move, (1, second_worst - 1)))
        if move == "expand":
            expanded = reflected + dice.between(0, 2)
        elif move == "shrink" and tied:
            expanded = 1
        elif reflected > best:
            expanded = dice.between(1, reflected - 1)
        else:  # where it is not to be tried, it is mostly good enough to tempt
            expanded = dice.between(reflected - 1, best + 3)
        contracted = dice.between(*{"contract": (2, 5), "shrink": (0, 1)}.get(move, (0, 3)))
        tries = {
            "reflected": (2, reflected),
            "expanded": (3, expanded),
            "contracted": (0.5, contracted),
        }
        tries = {k: (tuple((worst + t * away).tolist()), g + level) for k, (t, g) in tries.items()}
        listed = ", ".join(f"Point(array({corner}), {gain})" for corner, gain in points)
        call = f"simplex_step([{listed}], lookup({dict(tries.values())}, {level - 1}))"
        return Case(call, tries)

    return generate


def draw_tries(trial):
    rows = [(name, spell(weights), gain) for name, (weights, gain) in trial.data.items()]
    return table([("point", "weights", "gain"), *rows])


def simplex_rules(trial):
    (move, points), (due, right) = (side.values() for side in (trial.got, trial.expected))
    if len(points) != len(right):
        return Breach("points lost or added", f"You return {len(points)} points, not {len(right)}.")
    for weights, gain in points:
        known = [g for w, g in [*right, *trial.data.values()] if same(w, weights)]
        if not known and move == due:
            fact = f"The move is right, but the point {spell(weights)} does not belong to it."
            return Breach(f"a wrong point after {due}", fact)
        if known and not same(gain, known[0]):
            fact = f"The point {spell(weights)} carries the gain {spell(gain)}, not {known[0]}."
            return Breach("a point with another's gain", fact)
    if move != due:
        return Breach(f"{due} not chosen", f"You choose {move!r}, but {due!r} is due.")
    return None


def read_simplex(result):
    move, points = result
    ordered = sorted(points, key=lambda point: [round(x, 3) for x in point[0]])
    return {"move:": move, "points:": tuple(ordered)}


def lines_of(lines):
    return f"[{', '.join(f'Line{line}' for line in lines)}]"


def envelope_case(parallel):
    def generate(dice):
        drawn = dice.many(lambda: (dice.signed(3), dice.signed(4)), 1, 9)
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
    got, due = (tuple((x, line[:2]) for x, line in side) for side in (trial.got, trial.expected))
    if same(got, due):
        known = set(trial.data or (line for _, line in trial.expected))
        lost = not all(line in known for _, line in trial.got)
        return Breach("a row lost", "A line has lost its row.") if lost else None
    mine, right = ([line for _, line in side] for side in (got, due))
    if extra := [line for line in mine if line not in right]:
        fact = f"The line with (slope, offset) {extra[0]} is nowhere on top alone."
        return Breach("a line that is never on top", fact)
    if missing := [(x, line) for x, line in due if line not in mine]:
        fact = "From {} on, the line with (slope, offset) {} is on top, but you lack it."
        return Breach("a line of the envelope missing", fact.format(*map(spell, missing[0])))
    if mine != right:
        return Breach("segments out of order", "The lines must run from left to right, each once.")
    (x, line), (start, _) = next(p for p in zip(got, due, strict=True) if not same(*p))
    fact = f"The line with (slope, offset) {line} takes over at {spell(start)}, not {spell(x)}."
    return Breach("a wrong start of a segment", fact)


def search_case(most, limits):
    def generate(dice):
        def candidate():
            return (dice.signed(2), dice.signed(4)), dice.between(0, 6)

        lines, statistics = [], []
        fewest = 1 + 2 * dice.chance(0.5)  # or most staircases would have a stair or two
        sentences = dice.many(lambda: dict(dice.many(candidate, fewest, 5)), 1, most)
        if most > 1 and dice.chance(0.3):  # or two sentences would seldom change at the same step
            sentences.append({line: dice.between(0, 6) for line in sentences[0]})
        for own in sentences:
            lines.append([(*line, row) for row, line in enumerate(own, len(statistics))])
            statistics += [(matches, 6 + matches % 3) for matches in own.values()]
        listed, limit = f"[{', '.join(map(lines_of, lines))}]", dice.pick(limits)
        gain = minus_errors if dice.chance(0.3) else precision
        given = f"{listed}, array({statistics}), {gain.__name__}"
        lends = {"upper_envelope": f"[(x,) for own in {listed} for x in (own, sorted(own))]"}
        data, aid = (lines, statistics, gain, limit), f"staircase({given})"
        return Case(f"line_search({given}, {limit})", data, aid, lends)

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
    return Case(call, (lines, statistics, precision, math.inf), None, lends)


def judge_step(trial):
    """Any step inside a highest stair is right."""
    (lines, statistics, metric, limit), (step, gain) = trial.data, trial.got.values()

    def gain_at(at):
        rows = [max(own, key=lambda line: line[1] + at * line[0])[2] for own in lines]
        return metric(np.array(statistics)[rows].sum(axis=0))

    if not math.isfinite(step):
        return Breach("a step that is not finite", f"The step is {step}, which cannot be taken.")
    if abs(step) > limit + 1e-9:
        return Breach("a step beyond the limit", f"The step {spell(step)} lies beyond ±{limit}.")
    left, right = (float(gain_at(step + aside)) for aside in (-1e-8, 1e-8))
    if not (same(left, gain, 0.006) and same(right, gain, 0.006)):
        if not same(left, right) and same(gain, trial.expected["gain:"], 0.006):
            return Breach("a step on a crossing", f"At {spell(step)}, two stairs meet.")
        there = spell(left) + f" to its left and {spell(right)} to its right" * (left != right)
        fact = f"You report {spell(gain)}, but at your step the gain is {there}."
        return Breach("not the gain at the step", fact)
    if not same(gain, trial.expected["gain:"], 0.006):
        fact = "The step {} would gain {}.".format(*map(spell, trial.expected.values()))
        return Breach("a higher stair overlooked", fact)
    return None


def draw_stairs(trial):
    if not trial.aid:
        return ""
    edges, gains = trial.aid
    stairs = [
        (a + 0.0, b + 0.0, g) for a, b, g in zip(edges, edges[1:], gains, strict=False) if a < b
    ]
    return table([("from", "to", "gain"), *(map(spell, stair) for stair in stairs)])


def climb_case(size, longest):
    def generate(dice):
        def vector():
            return tuple(dice.signed(400) / 100 for _ in range(size))

        def nbest():
            return dice.many(lambda: (vector(), dice.between(0, 9)), 2, 4)

        lists, start = dice.many(nbest, 1, longest), (1.713709, *vector()[1:])
        limit, gain = dice.pick([1.0, 0.3, 2.0]), dice.pick(GAINS)
        call = f"run_climb(climb, toy_pool({lists}, {gain.__name__}), {start}, {limit})"
        return Case(call, (lists, gain, start, limit), part=lambda result: result["path"])

    return generate


def judge_climb(trial):
    """The order is random, so many paths are right."""
    (lists, metric, start, limit), path = trial.data, trial.got["path"]
    pool, vectors = toy_pool(lists, metric), [np.array(weights) for weights, _ in path]
    if not (path and np.allclose(vectors[0], start / np.abs(start).sum())):
        if len(path) > 1 and np.linalg.matrix_rank(vectors[:2], tol=1e-6) < 2:
            fact = (
                "Point 0 is not the start, but a multiple of point 1. Did a step alter its array?"
            )
            return Breach("an earlier point that holds later weights", fact)
        return Breach("a wrong first point", "Your path does not begin with the normalised start.")
    for n, (vector, (_, gain)) in enumerate(zip(vectors, path, strict=True)):
        if not same(total := np.abs(vector).sum(), 1.0):
            fact = f"The absolute weights of point {n} sum to {spell(total)}, not to 1."
            return Breach("weights not normalised", fact)
        if not same(due := pool.gain_at(vector), gain, min(abs(gain) / 100, 6e-4)):
            fact = f"Point {n} carries the gain {spell(gain)}, but its weights give {spell(due)}."
            return Breach("a gain that is not that of the weights", fact)
        if n and gain <= path[n - 1][1] + SMALLEST_GAIN:
            fact = f"Point {n} gains {spell(gain - path[n - 1][1])} over the one before."
            return Breach("a step that gains too little", fact)
        if n and not one_change(vectors[n - 1], vector):
            return Breach("several weights in one step", f"Point {n} changes more than one weight.")
    scores = pool.model_scores(vectors[-1])
    for k in range(len(start)):
        if grid_search(pool, scores, k, limit)[1] > path[-1][1] + SMALLEST_GAIN:
            return Breach("a climb that ends too soon", f"At the end, weight {k} could still gain.")
    if trial.got["limits"] != (limit,):
        return Breach("the limit not passed on", "Every search must be given the limit.")
    broken = judge_rounds(trial.got["searched"], len(start))
    if not (broken or trial.got["used rng"] or len(start) < ENOUGH):
        fact = "Nothing was drawn from `rng`, so no seed can repeat the order."
        return Breach("an order that is not drawn from rng", fact)
    return broken


def one_change(before, after):
    """Say whether the vectors are parallel but for one entry."""
    others = (np.delete([before, after], k, axis=1) for k in range(len(before)))
    return any(np.linalg.matrix_rank(pair, tol=1e-6) < 2 for pair in others)


def loop_case(dice):
    lists = dice.many(lambda: sorted(set(dice.many(lambda: dice.between(1, 5), 1, 3))), 1, 5)
    return Case(f"run_loop(merging_loop, {lists}, {dice.between(0, 5)})")


def loop_rules(trial):
    for got, due in zip_longest(trial.got["calls:"], trial.expected["calls:"]):
        if not (got and due):
            fact = f"It goes on to {got[0]}." if got else f"It ends before the call {due[0]}."
            return Breach(f"a loop that stops too {'late' if got else 'soon'}", fact)
        if got != due:
            fact = f"You call {got[0]!r}, where {due[0]!r} is due."
            return Breach(f"a wrong call of {got[0].split()[0]}", fact)
    got, due = trial.got["rounds:"], trial.expected["rounds:"]
    if len(got) != len(due):
        fact = f"The number of your decodings is {len(due)}, but that of your rounds {len(got)}."
        return Breach("not one round for each decoding", fact)
    for n, pair in enumerate(zip(got, due, strict=True)):
        for name, mine, right in zip(Round._fields, *pair, strict=True):
            if not same(mine, right):
                fact = f"Round {n} has the {name} {spell(mine)}, not {spell(right)}."
                return Breach(f"a round with the wrong {name}", fact)
    return None


def update_case(name, settings):
    """The weights' odd fractions leave no ties in score. Only the guess may share the best gain."""

    def generate(dice):
        rows = dice.many(lambda: (dice.signed(2), dice.signed(2), dice.between(0, 3)), 1, 4)
        rows = {row[:2]: row[2] for row in rows}
        weights = [dice.signed(2) + 0.01, dice.signed(2) + 0.001]
        level = dice.level(4)
        gains = [gain + level for gain in rows.values()]
        guess = np.argmax(np.array(list(rows)) @ weights)
        if gains.count(max(gains)) > 1 and gains[guess] < max(gains):
            gains[gains.index(max(gains))] += 1
        arrays = f"array({weights}), array({list(rows)}), array({gains})"
        return Case(f"{name}({arrays}, {dice.pick(settings)})", (weights, list(rows), gains))

    return generate


def draw_candidates(trial):
    weights, features, gains = trial.data
    rows = [(h, spell(float(np.dot(weights, h))), g) for h, g in zip(features, gains, strict=True)]
    return table([("h", "w · h", "gain"), *rows])


def pairs_case(dice):
    level = dice.level(3)
    gains = dice.many(lambda: dice.between(0, 5) / 2 + level, 1, 5)
    samples, keep = dice.pick([(3, 2), (8, 9), (1000, 1), (1000, 4), (MANY, MANY)])
    call = f"drawing(lambda rng: sample_pairs(array({gains}), rng, {samples}, {keep}))"
    return Case(call, (gains, samples, keep))


def judge_pairs(trial):
    """A thousand samples hold the widest gap many times over; a few may hold anything."""
    gains, samples, keep = trial.data
    if any(min(pair) < 0 for pair in trial.got) or len(trial.got) > min(samples, keep):
        fact = "There are too many pairs, or they are not positions in the list."
        return Breach("too many pairs, or no positions", fact)
    got, widest = ([gains[a] - gains[b] for a, b in side] for side in (trial.got, trial.expected))
    if 0 in got:
        return Breach("a pair of equal gains", "Pairs of equal gain must be dropped.")
    if any(gap < 0 for gap in got):
        return Breach("the worse one first", "In each pair, the first must have the higher gain.")
    if wider := [(a, b) for a, b in pairwise(got) if a < b]:
        return Breach("not the widest gap first", "A gap of {} comes before {}.".format(*wider[0]))
    if samples == 1000 and got != widest:
        return Breach("not the widest gaps", f"Your pairs' gaps are {got}, not {widest}.")
    due = MANY * np.mean([a != b for a in gains for b in gains])
    if samples == MANY and abs(len(got) - due) > 3 * MANY**0.5:  # six standard deviations, or more
        fact = f"Of {MANY} pairs, about {due:.0f} have different gains. You return {len(got)}."
        return Breach("not as many pairs as were drawn", fact)
    return None


def bonus(name, module, generate, returns, judge=None):
    checks = (Check(name.replace("_", " "), generate, cases=80),)
    draw = None if judge else draw_candidates
    return Task(
        name, f"smt.tuning.{module}", 5, checks, returns, judge=judge, draw=draw, bonus=True
    )


GIVEN = (
    "runs pool weights batch.coordinates:within_lists envelope:contenders line_search:lines_along"
)
GIVEN += " line_search:search_along merging:merge merging:fingerprints merging:widened"
GIVEN += " mert:plain_search mert:mert mert:shaken simplex:simplex_moves simplex:simplex"
TOYS = "drawing faint metered minus_errors precision run_climb run_loop toy_pool"

SHEET = Sheet(
    5,
    "Tuning: simplex and MERT",
    packages=("smt.tuning",),
    given=tuple(f"smt.tuning.{place}" for place in GIVEN.split()),
    scope={
        "math": "inf",
        "numpy": "array",
        "smt.tuning.envelope": "Line Segment",
        "smt.tuning.weights": "Point",
        "smt.grading.tasks.toys": "lookup",
        "smt.grading.tasks.tuning_toys": TOYS,
    },
    tasks=(
        Task(
            "simplex_step",
            "smt.tuning.simplex",
            20,
            tuple(
                Check(move, simplex_case(move), cases=36)
                for move in ("expand", "reflect", "contract", "shrink")
            ),
            "the move's name and a list of Points",
            read_simplex,
            draw=draw_tries,
            rules=simplex_rules,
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
                Check("a limit", search_case(3, [1.0, 0.4, 2.0]), cases=80),
                Check("incremental statistics", many_sentences, 1, 1, 250_000, shrinks=False),
            ),
            "two numbers, the step and the gain",
            lambda result: dict(zip(("step:", "gain:"), result, strict=True)),
            judge_step,
            draw_stairs,
        ),
        Task(
            "climb",
            "smt.tuning.mert",
            16,
            (
                Check("a local optimum", climb_case(4, 6), share=3),
                Check("many weights, in random order", climb_case(14, 2), cases=8, shrinks=False),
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
            rules=loop_rules,
            adapt=lambda rounds: (Round(*each) for each in rounds),
        ),
        bonus(
            "perceptron_update",
            "perceptron",
            update_case("perceptron_update", [1, 0.5]),
            "a vector",
        ),
        bonus("sample_pairs", "pro", pairs_case, "pairs of positions", judge_pairs),
        bonus("mira_update", "mira", update_case("mira_update", [9, 0.25, 0.1]), "a vector"),
    ),
)
