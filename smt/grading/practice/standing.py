"""The text of `challenge`: where an entry stands on the public sentences, and how surely."""

from collections.abc import Callable, Iterator, Sequence
from textwrap import fill
from typing import Any

import numpy as np

from smt.grading.feedback.drawing import table
from smt.grading.judging.challenge import (
    MISSHAPEN,
    Entry,
    baseline_entry,
    challenge_of,
    prepared,
    stronger_entry,
    verdict,
)
from smt.grading.practice.chance import interval
from smt.grading.practice.comparing import WIDTH
from smt.grading.practice.quoting import place_of, prints
from smt.grading.running.plain_data import printable
from smt.grading.tasks.sheet import Item, Sheet

SAMPLES = 2  # of gains, and as many of losses
Total = Callable[[Any], float]


def standing(sheet: Sheet, source: str, entry: Entry) -> str:
    """Tell of an entry that ran on public text. One on held-out text gets its `verdict` alone."""
    number, challenge = sheet.number, challenge_of(sheet.number)
    opening = prints(entry.printed) + verdict(number, entry, held_out=False)
    if entry.score is None:
        lines = [opening, entry.detail]
        if entry.reason == MISSHAPEN:
            lines.append(f"It returned {printable(repr(entry.result), 200)}")
        if 'File "' not in entry.detail and "def challenge" in source:
            lines.append(f"Look at {place_of('challenge', sheet, source)}")
        return "\n".join(filter(None, lines))
    paragraphs = [opening]
    if challenge.items and challenge.total:
        yours = challenge.items(entry.result, prepared(number, False)[1])
        base = [Item(*item) for item in baseline_entry(number, False).items]
        paragraphs += [
            certainty(challenge.total, yours, base),
            *samples(challenge.total, yours, base),
        ]
    if mark := stronger_entry(number):
        state = "You have reached the" if entry.score >= mark.score else "Aim for the"
        paragraphs.append(fill(f"{state} stronger mark of {mark.score:.2f}. {mark.idea}", WIDTH))
    return "\n\n".join(paragraphs)


def certainty(total: Total, yours: Sequence[Item], base: Sequence[Item]) -> str:
    own, theirs = ([item.statistics for item in items] for items in (yours, base))
    score, lead = interval(total, own), interval(total, own, theirs)
    text = f"The 95% interval of your score is {score.low:.2f} to {score.high:.2f}."
    if lead != (0, 0):
        finding = "may be only chance" if lead.holds_zero else "is more than chance"
        text += (
            f" That of your difference from the baseline is {lead.low:+z.2f} to {lead.high:+z.2f},"
            f" so the difference {finding}."
        )
    return fill(text, WIDTH)


def samples(total: Total, yours: Sequence[Item], base: Sequence[Item]) -> Iterator[str]:
    """Yield the items that add most to the baseline's score, and those that take most from it."""
    own, theirs = (np.array([item.statistics for item in items], float) for items in (yours, base))
    summed = theirs.sum(axis=0)
    gains = [total(summed + change) - total(summed) for change in own - theirs]
    ranked = sorted(range(len(gains)), key=gains.__getitem__)
    groups = {
        "Better than the baseline": [n for n in reversed(ranked) if gains[n] > 0],
        "Worse than the baseline": [n for n in ranked if gains[n] < 0],
    }
    if not any(groups.values()):
        groups = {"As good as the baseline": ranked}
    for name, group in groups.items():
        for n in group[:SAMPLES]:
            *given, reference = yours[n].about
            outputs = ("baseline", base[n].output), ("yours", printable(yours[n].output, 300))
            heading = f"{name} in {len(group)} of {len(gains)}, such as:\n" * (n == group[0])
            yield heading + table([*given, *outputs, reference])
