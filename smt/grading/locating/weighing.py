"""Weigh the evidence, and rank the lines.

An explanation of the failure is a line, alone or with one of its edits that was tried. A log-linear
model, as in the decoder, turns the signs for each explanation into its chance. A line's chance is
the sum over its explanations.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from smt.grading.locating.comparing import ochiai
from smt.grading.locating.evidence import Evidence, Variant

Signs = dict[str, float]

# `python -m benchmarks.suspect_weights` fits these.
WEIGHTS = {
    "mends": 3.0,
    "cost": -0.1,
    "clean": 1.6,
    "gain": 0.9,
    "match": 2.7,
    "spectrum": 2.7,
    "raised": 0.8,
    "size": -0.1,
    "vouched": -2.5,
    "edit": 0.1,
}
SURE, POSSIBLE = 0.25, 0.1  # the least chance of the first suspect, and of the others


def line_signs(evidence: Evidence) -> dict[int, Signs]:
    watched = {n: run for n, run in enumerate(evidence.runs) if run.lines}
    failed = {n: run for n, run in watched.items() if run.failed}
    found = {}
    for number, (nodes, users) in evidence.lines.items():
        running = {n for n, run in watched.items() if number in run.lines}
        found[number] = {
            "spectrum": ochiai(running, failed.keys()),
            "raised": sum(run.raised_at == number for run in failed.values()) / len(failed),
            "size": math.log(len(nodes)),
            "vouched": any(users),
        }
    return found


def edit_signs(evidence: Evidence, variant: Variant, mended: bool) -> Signs:
    tally = evidence.tally(variant)
    return {
        "edit": 1,
        "cost": evidence.cost(variant),
        "mends": mended,
        "clean": tally.mended / max(tally.failing, 1) * (not tally.broken),
        "gain": max(evidence.gain(variant), 0),
        "match": evidence.match(variant),
    }


def explanations(evidence: Evidence) -> Iterator[tuple[int, Signs]]:
    lines, mended = line_signs(evidence), evidence.mended()
    yield from lines.items()
    for variant in evidence.tested():
        signs = edit_signs(evidence, variant, variant in mended)
        for line in (evidence.proposals[n].line for n in variant):
            # No failing case may run the line of an `elif` that should be an `if`.
            yield line, lines.get(line, {"spectrum": 0.7}) | signs


def chances(evidence: Evidence) -> dict[int, float]:
    """Return each line's chance, the likeliest first."""
    odds: dict[int, float] = defaultdict(float)
    for line, signs in explanations(evidence):
        odds[line] += math.exp(sum(WEIGHTS.get(name, 0) * signs[name] for name in signs))
    total = sum(odds.values())
    return {line: odds[line] / total for line in sorted(odds, key=lambda line: -odds[line])}


def suspects(evidence: Evidence) -> list[int]:
    """Return up to three lines, or none if the first is not likely enough."""
    likely = {line: chance for line, chance in chances(evidence).items() if chance > POSSIBLE}
    return list(likely)[:3] if max(likely.values(), default=0) > SURE else []
