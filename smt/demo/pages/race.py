"""Sheet 5: the optimisers race from the same weights, judged also on sentences they never see."""

import time
from typing import NamedTuple

import numpy as np

from smt.core import SmtError
from smt.demo.arithmetic import difference, equation
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.pages.dev_lists import dev_lists
from smt.demo.scene import Figure, Frame, Preset, Scene, View
from smt.drawing import line_chart
from smt.drawing.axes import extent
from smt.drawing.canvas import HALF
from smt.engine.tuning.methods import method_for
from smt.tuning import Pool
from smt.tuning.runs.methods import METHODS

MOMENTS = 10
SHORTEST = 0.1  # of the times on the axis, in milliseconds


class Lap(NamedTuple):
    """The best weights that an optimiser has found by some time."""

    milliseconds: float
    tuning: float  # BLEU
    held_out: float


def show(room: Classroom, form: Form) -> Scene:
    names = form.switches("methods", "Methods", list(METHODS))
    runs = races(room)
    if not names:
        raise SmtError("Nobody is running. Switch on a method or two.")
    halves = halves_of(room)
    titles = (
        f"On the {halves[0].sentences} that they tune on",
        f"On {halves[1].sentences} others",
    )
    # Most happens early, so time is on a scale of ratios, and only the moments are drawn.
    first = max(SHORTEST, min(runs[name][1].milliseconds for name in names) / 1.5)
    finish = max(first * 10, *(runs[name][-1].milliseconds for name in names))
    moments = np.geomspace(first, finish, MOMENTS).tolist()
    standings = {
        name: [runs[name][0], *(lap_at(runs[name], t) for t in moments[1:])] for name in names
    }
    frames = []
    for step in range(MOMENTS):
        figures = []
        for column, title in enumerate(titles, 1):
            series = {
                name: [(moments[n], laps[n][column]) for n in range(step + 1)]
                for name, laps in standings.items()
            }
            ys = extent(lap[column] for laps in standings.values() for lap in laps)
            axes, xs = ("CPU milliseconds", "BLEU"), (first, finish)
            chart = line_chart(series, *axes, (HALF, 460), xs, ys, among=list(METHODS), log_x=True)
            figures.append(Figure(title, chart))
        now = {name: laps[step] for name, laps in standings.items()}
        caption, lit = commentary(now, runs[names[0]][0], started=step > 0)
        frames.append(Frame(caption, [figures], lit))
    labels = ["no time", *(f"{now:,.{int(now < 10)}f} ms" for now in moments[1:])]
    return Scene(frames, "After", labels, terms=list(METHODS))


def lap_at(laps: list[Lap], moment: float) -> Lap:
    return [lap for lap in laps if lap.milliseconds <= moment][-1]


def commentary(now: dict[str, Lap], start: Lap, started: bool) -> tuple[str, dict[str, list[str]]]:
    if not started:
        scores = f"BLEU {start.tuning:.1f}, and {start.held_out:.1f} on the others"
        return "All start from the untuned weights, on the same n-best lists.", {"start": [scores]}
    leader = max(now, key=lambda name: now[name].tuning)
    honest = max(now, key=lambda name: now[name].held_out)
    lit = {
        line: [f"{leader} gains: {equation(difference(new, old), new - old, 1, 1)}"]
        for line, new, old in zip(("tune", "judge"), now[leader][1:], start[1:], strict=True)
    }
    if now[leader].tuning == start.tuning:
        return "No method has found better weights yet.", lit
    others = f"{honest} on the others, with {now[honest].held_out:.1f}"
    if now[honest].held_out <= start.held_out:
        others = "none has gained on the others"
    return (
        f"{leader} leads where it tunes, with {now[leader].tuning:.1f}, and {others}. "
        "With so few, a point of BLEU is chance."
    ), lit


@once
def halves_of(room: Classroom) -> tuple[Pool, Pool]:
    pool = dev_lists(room).pool
    if pool.sentences < 2:
        raise SmtError("A race needs two dev sentences or more. Try smt demo by itself.")
    return pool.select(range(0, pool.sentences, 2)), pool.select(range(1, pool.sentences, 2))


@once
def races(room: Classroom) -> dict[str, list[Lap]]:
    """Run every method once, stopping the clock while its weights are judged."""
    tuning, held_out = halves_of(room)
    start = tuning.named(dev_lists(room).untuned)
    runs = {}
    for name in METHODS:
        [stage] = method_for(name)
        next(stage.optimiser(tuning, start, np.random.default_rng(0)), None)  # imports, compiles
        laps, spent = [Lap(0.0, tuning.score(start), held_out.score(start))], 0.0
        resumed = time.thread_time()
        for weights in stage.optimiser(tuning, start, np.random.default_rng(0)):
            spent += 1000 * (time.thread_time() - resumed)
            if (score := tuning.score(weights)) > laps[-1].tuning:
                laps.append(Lap(spent, score, held_out.score(weights)))
            resumed = time.thread_time()
        spent += 1000 * (time.thread_time() - resumed)
        runs[name] = [*laps, laps[-1]._replace(milliseconds=max(spent, 1.0))]
    return runs


def presets(room: Classroom) -> list[Preset]:
    return [
        Preset({"methods": "mert simplex pro risk mira"}, "batch"),
        Preset({"methods": "online-mira perceptron hinge cw arow"}, "online"),
    ]


VIEW = View("race", "Race", show, presets)
