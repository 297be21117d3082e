"""The text of `try`: scores, the week's tables and some translations, each held against ours."""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import fill, indent
from typing import Any

from smt.grading.feedback.drawing import table
from smt.grading.practice.chance import interval
from smt.grading.practice.parts import SYSTEMS
from smt.grading.practice.tables import TOLERANCE, cell, compared, drawn
from smt.grading.running.plain_data import printable, same
from smt.grading.tasks.payoff import Payoff, Table, said
from smt.grading.tasks.practice_text import OVERLAP

SAMPLES = 3
WIDTH = 96


def side_by_side(
    week: Payoff, yours: Mapping[str, Any], ours: Mapping[str, Any], failing: Sequence[str]
) -> str:
    """Set out the student's parts. `failing` are the tasks that fail their checks."""
    paragraphs: list[str] = []
    unlike: list[str] = []
    excuse = week.luck
    for part, tasks in week.views().items():
        if {*tasks} & {*failing}:
            excuse = ""  # this table and the later ones may rest on a bug
        if part in yours:
            view = Table(*yours[part])
            text = f"[{', '.join(tasks)}] {drawn(view)}"
            if part in ours:
                verdict, differs = compared(view, Table(*ours[part]), excuse)
                text += f"\n{indent(verdict, '    ')}"
                unlike += tasks * differs
            paragraphs.append(text)
    closing = []
    if SYSTEMS in yours:
        systems = {"yours": yours[SYSTEMS]} | ({"ours": ours[SYSTEMS]} if ours else {})
        outputs = (rungs[-1][2] for rungs in systems.values())
        agree = [len(set(versions)) == 1 for versions in zip(*outputs, strict=True)]
        remark = chance(week, yours[SYSTEMS], ours[SYSTEMS], failing) if ours else ""
        remark = fill(remark, WIDTH)
        paragraphs = [scores(systems), remark, *paragraphs, *samples(week, systems, agree)]
        closing += [f"{sum(agree)} of {len(agree)} translations are the same as ours."] * bool(ours)
    if unlike:
        closing.append(f"Your tables differ from ours for {', '.join(dict.fromkeys(unlike))}.")
    return "\n\n".join(filter(None, [*paragraphs, "\n".join(closing)]))


def scores(systems: Mapping[str, Any]) -> str:
    measures = [name for name, _ in systems["yours"][0][1]]
    rows = [["", *(f"{measure} {whose}" for measure in measures for whose in systems)]]
    for rungs in zip(*systems.values(), strict=True):
        rows.append([rungs[0][0], *(cell(dict(rung[1])[m]) for m in measures for rung in rungs)])
    return table(rows)


def chance(week: Payoff, yours: Any, ours: Any, failing: Sequence[str]) -> str:
    """Say whether the week's system scores differently from ours by more than chance."""
    if same(yours[-1][1], ours[-1][1], TOLERANCE):
        return ""
    own, model, measure = yours[-1][2], ours[-1][2], week.measure
    if measure is None:
        return "These are scores of the same translations, so a difference is not chance."
    targets = week.text.test.targets
    lead = interval(measure.total, measure.rows(own, targets), measure.rows(model, targets))
    gap = measure(own, targets) - measure(model, targets)
    found = (
        f"Your {measure.name} is {gap:+z.2f} from ours. On other samples of {len(targets)} "
        f"sentences, 95% of such differences lie between {lead.low:+z.2f} and {lead.high:+z.2f}"
    )
    if failing:
        finding = "may be only chance" if lead.holds_zero else "is more than chance"
        return f"{found}, so this one {finding}. Mend first: {', '.join(failing)}."
    if lead.holds_zero:
        return f"{found}, so this is only chance. Your code passes its checks, and {week.luck}."
    return (
        f"{found}, so the choice of sentences does not explain it. But your code passes its "
        f"checks, and {week.luck}: that can be chance too."
    )


def samples(week: Payoff, systems: Mapping[str, Any], agree: Sequence[bool]) -> Iterator[str]:
    """Yield the sentences that differ most from ours, or else that gained most this week."""
    sources, targets = week.text.test
    *earlier, (_, _, own) = systems["yours"]
    before = {name: output for name, _, output in earlier[-1:]}
    model = systems["ours"][-1][2] if "ours" in systems else own

    def interest(s: int) -> tuple[bool, float]:
        others = [*before.values()] if agree[s] else [model]
        yours, *theirs = (OVERLAP([output[s]], [targets[s]]) for output in (own, *others))
        gain = yours - sum(theirs)
        return not agree[s], gain if agree[s] else abs(gain)

    for s in sorted(range(len(agree)), key=interest, reverse=True)[:SAMPLES]:
        sides = {"source": sources, **before, "yours": own}
        sides |= {} if agree[s] else {"ours": model}
        rows = [(name, printable(said(side[s]), 300)) for name, side in sides.items()]
        yield table([*rows, ("reference", said(targets[s]))])
