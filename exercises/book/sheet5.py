"""Chapter 5's sentence, its staircases, and the points that a simplex tries."""

from functools import reduce
from itertools import pairwise

from smt.drawing import envelope_plot
from smt.drawing.axes import Axes
from smt.drawing.canvas import DASHED, Canvas, through
from smt.drawing.lettering import SMALL
from smt.drawing.palette import BLUE, INK, MUTED, ORANGE, PAPER
from smt.tuning import merge
from smt.tuning.envelope import upper_envelope
from smt.tuning.line_search import lines_along, staircase

from .shared import RECIPE, grid, line_chart, num, system

SENTENCE = "ce n' est pas loin , vous pouvez y aller à pied .".split()
NAMES = "ABCDEFG"  # of the small example's candidates, by row
STEPS = -1, 4.5
guessed = system.decode([SENTENCE], RECIPE.weights, 100)[0]


def real_stairs(name, low, high):
    """Draw the dev set's BLEU as one weight goes from low to high, and the others stay."""
    pool = system.rounds[0].lists
    scores = pool.model_scores(pool.vector({**RECIPE.weights, name: 0.0}))
    lines = lines_along(pool, scores, pool.names.index(name))
    edges, gains = staircase(lines, pool.statistics, pool.gain)
    treads = zip(pairwise(edges.clip(low, high)), gains, strict=True)
    corners = [(x, gain) for (a, b), gain in treads if a < b for x in (a, b)]
    return line_chart({"dev set": corners}, f"the weight of {name}", "BLEU", (640, 280))


def trial_picture(points, gain):
    worst, second, best = (point.weights for point in sorted(points, key=lambda point: point.gain))
    centre = (second + best) / 2
    away = centre - worst
    tried = {"contracted": worst + away / 2, "reflected": centre + away}
    tried["expanded"] = centre + 2 * away
    canvas, axes = Canvas(), Axes(72, 12, 552, 332, (-1, 9), (-1, 7))
    axes.draw(canvas, "first weight", "second weight")
    outline = through(axes.at(*corner) for corner in (worst, second, best)) + "Z"
    canvas.path(outline, BLUE.strong, fill=BLUE.tint, opacity=0.6)
    canvas.line([axes.at(*worst), axes.at(*tried["expanded"])], MUTED, 1.5, DASHED)

    def mark(weights, label, colour, aside=(14, 0)):
        x, y = axes.at(*weights)
        canvas.dot((x, y), 7, colour, PAPER)
        canvas.text((x + aside[0], y + aside[1]), label, INK, SMALL + 1)

    mark(worst, f"worst: {num(gain(worst), 0)}", BLUE.strong, (-20, 20))
    mark(second, f"second worst: {num(gain(second), 0)}", BLUE.strong, (-20, -20))
    mark(best, f"best: {num(gain(best), 0)}", BLUE.strong)
    mark(centre, "centre", MUTED, (18, 0))
    for name, weights in tried.items():
        mark(weights, f"{name}: {num(gain(weights), 0)}", ORANGE.strong, (-4, 20))
    return canvas.finish(560, 384, "A simplex and the three points that it may try")


def candidate_table(lines, statistics):
    rows = [
        [number, NAMES[row], num(offset, 0), num(slope, 0), "{} of {}".format(*statistics[row])]
        for number, own in enumerate(lines, 1)
        for slope, offset, row in own
    ]
    return grid(["sentence", "candidate", "$h_1$", "$h_2$", "words that match"], rows)


def lines_picture(lines):
    ends = {NAMES[row]: [(x, offset + x * slope) for x in STEPS] for slope, offset, row in lines}
    return line_chart(ends, "step γ", "model score", (540, 320))


def envelope_picture(lines):
    names = dict(enumerate(NAMES))
    return envelope_plot(lines, upper_envelope(lines), names=names, steps=STEPS)


def stair_table(lines, statistics, gain):
    """Return a row for each stair: who is chosen on it, and how the sums follow from the last."""
    envelopes, rows, before = [upper_envelope(own) for own in lines], [], None
    edges, gains = staircase(lines, statistics, gain)
    for (low, high), height in zip(pairwise(edges), gains, strict=True):
        chosen = [[s.line.row for s in envelope if s.start <= low][-1] for envelope in envelopes]
        matches = statistics[chosen, 0]
        working = " + ".join(map(str, matches))
        if before:
            [gone], [come] = set(before) - set(chosen), set(chosen) - set(before)
            working = (
                f"{statistics[before, 0].sum()} − {statistics[gone, 0]} + {statistics[come, 0]}"
            )
        span = f"{num(low, 0)} to {num(high, 0)}".replace("inf", "∞")
        names = ", ".join(NAMES[row] for row in chosen)
        rows.append([span, names, f"{working} = {matches.sum()}", num(height, 0)])
        before = chosen
    return grid(["step γ", "chosen", "matches, of 20 words", "gain"], rows)


def round_table():
    rows = []
    for number, turn in enumerate(system.rounds):
        earlier = [other.lists for other in system.rounds[:number]]
        promised = num(reduce(merge, earlier).score(turn.weights), 1) if earlier else ""
        rows.append([number + 1, promised, num(turn.score, 1), f"{turn.candidates:,}"])
    return grid(["decoding", "BLEU that the pool promised", "the decoder's BLEU", "pool"], rows)
