"""Sheet 5: the optimisers race from the same weights, judged also on sentences they never see."""

import time
from typing import NamedTuple

import numpy as np

from smt.core import SmtError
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

MOMENTS = 16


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
    finish = max(runs[name][-1].milliseconds for name in names)
    halves = halves_of(room)
    titles = (
        f"On the {halves[0].sentences} sentences that they tune on",
        f"On {halves[1].sentences} others",
    )
    frames, labels = [], []
    for now in (finish * np.linspace(0, 1, MOMENTS) ** 2).tolist():  # most happens early
        laps = {name: [lap for lap in runs[name] if lap.milliseconds <= now] for name in names}
        figures = []
        for column, title in enumerate(titles, 1):
            series = {
                name: stairs(laps[name], column, min(now, runs[name][-1][0])) for name in names
            }
            ys = extent(lap[column] for name in names for lap in runs[name])
            chart = line_chart(series, "CPU milliseconds", "BLEU", (HALF, 440), (0, finish), ys)
            figures.append(Figure(title, chart))
        leader = max(names, key=lambda name: laps[name][-1].tuning)
        honest = max(names, key=lambda name: laps[name][-1].held_out)
        caption = (
            f"{leader} leads where it tunes, with {laps[leader][-1].tuning:.1f}. On unseen "
            f"sentences {honest} leads, with {laps[honest][-1].held_out:.1f}. With so few, a point "
            "of BLEU is chance. To rise on the left and fall on the right is to overfit."
            if now
            else "All start from the untuned weights, on the same n-best lists."
        )
        frames.append(Frame(caption, [figures]))
        labels.append(f"{now:,.0f} ms")
    return Scene(frames, len(frames) - 1, "After", labels)


def stairs(laps: list[Lap], column: int, end: float) -> list[tuple[float, float]]:
    ends = [*(lap.milliseconds for lap in laps[1:]), end]
    return [
        (x, lap[column]) for lap, until in zip(laps, ends, strict=True) for x in (lap[0], until)
    ]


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
