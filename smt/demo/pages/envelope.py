"""Sheet 5: MERT's line search, from one sentence's lines to the whole dev set's staircase."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase

import numpy as np

from smt.demo.arithmetic import bracketed, difference, equation, ratio, total
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.pages.dev_lists import DevLists, dev_lists
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import envelope_plot
from smt.drawing.lettering import signed
from smt.drawing.lists import Row, sentence_list
from smt.metrics.bleu import smoothed_bleu
from smt.tuning.envelope import Line, Segment, upper_envelope
from smt.tuning.line_search import Staircase, best_step, lines_along, staircase

REACH = 0.5  # of the step, where all weights together come to 1
LINES = 7


def show(room: Classroom, form: Form) -> Scene:
    dev = dev_lists(room)
    pool = dev.pool
    sentence = form.slider("sentence", "Dev sentence", 1, 1, pool.sentences) - 1
    name = form.choice("weight", "Move the weight of", dev.names)
    k = pool.names.index(name)
    lines = few_lines(dev, sentence, k)
    letters = {line.row: letter for line, letter in zip(lines, ascii_uppercase, strict=False)}
    present = max(lines, key=lambda line: line.offset)
    frames: list[Frame] = []
    source = room.source.line(dev.pairs[sentence].source)

    def frame(
        caption: str,
        lit: Mapping[str, Sequence[str]],
        count: int,
        stairs: Staircase | None = None,
        step: float | None = None,
    ) -> Frame:
        envelope = upper_envelope(lines[:count])
        rows = [
            Row(
                letters[line.row],
                room.target.words(dev.candidates[line.row].words),
                f"{smoothed_bleu(pool.statistics[line.row]):.0f}",
                line in visible(envelope),
                room.target.words(dev.candidates[present.row].words),
            )
            for line in lines[:count]
        ]
        plot = envelope_plot(
            lines[:count],
            envelope,
            stairs or staircase([lines[:count]], pool.statistics, smoothed_bleu),
            names=letters,
            steps=(-REACH, REACH),
            newest=lines[count - 1] if len(frames) < len(lines) else None,
            room_for=lines,
            best=step,
        )
        figures = [
            Figure(f"The weight of {name} moves by γ", plot),
            Figure("The candidates, with their BLEU", sentence_list(rows, 420)),
        ]
        return Frame(caption, [figures], lit)

    for count, line in enumerate(lines, 1):
        before = {segment.line for segment in upper_envelope(lines[: count - 1])}
        after = {segment.line for segment in upper_envelope(lines[:count])}
        caption = f"Add the lines in order of slope. {letters[line.row]} is the steepest so far"
        if count == 1:
            caption = f"Each translation of “{source}” has a score that is a line in the step γ."
        elif line not in after:
            caption = f"{letters[line.row]} is parallel to a higher line, so it is never on top."
        elif gone := " and ".join(sorted(letters[old.row] for old in before - after)):
            caption += f", and it hides {gone} for good."
        else:
            caption += ", so far enough to the right it is on top."
        frames.append(frame(caption, adding(lines[:count], letters), count))
    caption = (
        "The decoder picks the top line. So BLEU is a staircase, which can change only at the "
        "corners of the upper envelope."
    )
    on_top = [
        f"{letters[line.row]} from {signed(start) if start > -REACH else 'the left'}: "
        f"BLEU {smoothed_bleu(pool.statistics[line.row]):.0f}"
        for start, line in upper_envelope(lines)
        if line in visible(upper_envelope(lines))
    ]
    frames.append(frame(caption, {"stairs": on_top}, len(lines)))
    scores = pool.model_scores(dev.untuned)
    stairs = staircase(lines_along(pool, scores, k), pool.statistics, pool.gain)
    step, gain = best_step(stairs, REACH)
    caption = (
        f"The corners of {counted(pool.sentences, 'sentence')} together make one staircase. MERT "
        f"steps to the middle of its highest stair: γ = {signed(step, 3)} takes BLEU from "
        f"{pool.gain_at(dev.untuned):.1f} to {gain:.1f}."
    )
    weight = float(dev.untuned[k])
    moved = f"the weight of {name}: {equation(total(weight, step), weight + step, 3, 3)}"
    frames.append(frame(caption, {"step": [moved]}, len(lines), stairs, step))
    return Scene(frames, terms=dev.names)


def adding(lines: Sequence[Line], letters: Mapping[int, str]) -> dict[str, list[str]]:
    """Return the numbers with which the last of these lines joins the envelope of the others."""
    new, envelope = lines[-1], upper_envelope(lines)
    lit = {
        "line": [f"{letters[new.row]} has offset {signed(new.offset)}, slope {signed(new.slope)}"]
    }
    if len(envelope) > 1 and envelope[-1].line == new:
        old = envelope[-2].line
        gap, gain = difference(old.offset, new.offset), difference(new.slope, old.slope)
        worked = equation(ratio(bracketed(gap), bracketed(gain)), envelope[-1].start)
        lit["cross"] = [f"{letters[new.row]} overtakes {letters[old.row]}: {worked}"]
    staying = {segment.line for segment in envelope}
    if hidden := [line for _, line in upper_envelope(lines[:-1]) if line not in staying]:
        lit["hide"] = [", ".join(letters[line.row] for line in hidden)]
    return lit


def few_lines(dev: DevLists, sentence: int, k: int) -> list[Line]:
    """Return the lines that are on top within reach, and some runners-up, by slope.

    The mean line is taken from all. That moves no crossing, and spreads them for the eye.
    """
    rows = dev.pool.lists[sentence]
    slopes, offsets = dev.pool.features[rows, k], dev.pool.features[rows] @ dev.untuned
    lines = list(map(Line, slopes.tolist(), offsets.tolist(), range(rows.start, rows.stop)))
    leaders = visible(upper_envelope(lines))
    others = sorted(set(lines) - set(leaders), key=lambda line: (-line.offset, line.row))
    chosen = leaders + others[: max(0, LINES - len(leaders))]
    slope, offset, _ = np.mean(chosen, axis=0).tolist()
    return sorted(Line(line.slope - slope, line.offset - offset, line.row) for line in chosen)


def visible(envelope: list[Segment]) -> list[Line]:
    ends = [*(segment.start for segment in envelope[1:]), np.inf]
    return [
        s.line for s, end in zip(envelope, ends, strict=True) if s.start < REACH and end > -REACH
    ]


@once
def presets(room: Classroom) -> list[Preset]:
    """For each of two weights, the short sentence whose envelope has the most wide segments."""
    dev = dev_lists(room)

    def corners(sentence: int, name: str) -> int:
        envelope = upper_envelope(few_lines(dev, sentence, dev.pool.names.index(name)))
        starts = np.clip([*(segment.start for segment in envelope), REACH], -REACH, REACH)
        return int(np.count_nonzero(np.diff(starts) > REACH / 6))

    found = []
    for name in [name for name in ("lm", "word_penalty") if name in dev.names]:
        sentence = max(range(min(50, dev.pool.sentences)), key=lambda s: corners(s, name))
        found.append(Preset({"weight": name, "sentence": str(sentence + 1)}))
    return found


VIEW = View("envelope", "Line search", show, presets)
