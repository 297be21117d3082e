"""Decide which edits are tried on which cases, so that the effort goes where it tells most.

Most edits are ruled out by two small failing cases. Only those that show promise go on to more.
"""

from collections.abc import Sequence

from smt.grading.locating.cases import MOST_WORK, SOME_WORK
from smt.grading.locating.evidence import SOME_CASES, Variant
from smt.grading.locating.trying import Trials
from smt.grading.locating.weighing import chances

EFFORT = 2_000_000  # for one task, in `probing`'s units
STAGES = ((99, 3), (99, 4.5), (8, 6), (5, 8), (3, 10), (2, 13), (5, 13))  # so many lines and cost
THOROUGH = 4.5  # up to this cost, edits are also followed up if they only bear on the failures
PAIRING = 6  # after the edits up to this cost, two are tried at once
MARGIN = 1.5  # once an edit mends all, rivals that cost this much more are still tried
ROUNDS = ((8, 24), (SOME_CASES, 12))  # so many cases, for so many of the best variants
BATCH, BATCH_EFFORT, FINALISTS, ON_A_LARGE_CASE = 150, 75_000, 6, 3


def search(trials: Trials) -> None:
    """Try ever less likely edits, on ever fewer lines, until one mends all the cases."""
    evidence, reached = trials.evidence, 0.0
    trials.observe()
    for most, dearest in STAGES if evidence.lines else ():
        if trials.left <= 0 or any(evidence.cost(v) + MARGIN <= reached for v in evidence.mended()):
            return
        variants = trials.proposed(list(chances(evidence))[:most], dearest)
        if (evidence.runs[0].request.lines or 0) > 4 * MOST_WORK + SOME_WORK:
            variants = thriftiest(trials, variants)
        sweep(trials, variants, dearest <= THOROUGH)
        reached = dearest
        if dearest == PAIRING and not evidence.mended():
            build_on_the_best(trials)


def thriftiest(trials: Trials, variants: list[Variant]) -> list[Variant]:
    """On a large case few can be tried: those that keep the small ones right, and save work."""
    evidence = trials.evidence
    passing = range(len(evidence.runs))[1:5]
    for n in sorted(passing, key=lambda n: evidence.runs[n].effort):
        variants = variants[: max(int(trials.left / 3 / evidence.runs[n].effort), 0)]
        trials.attempt(variants, [n])
        variants = list(filter(evidence.is_flawless, variants))
    own = sum(evidence.runs[n].verdict.outcome.lines for n in passing)

    def saving(variant: Variant) -> float:
        return own - sum(result.work for result in evidence.results[variant].values())

    return evidence.leaders(variants, saving, 1)[:ON_A_LARGE_CASE]


def build_on_the_best(trials: Trials) -> None:
    """If an edit goes part of the way, there may be a second slip."""
    evidence = trials.evidence
    for best in evidence.leaders(evidence.tested(), evidence.gain, 1)[:1]:
        tally = evidence.tally(best)
        if evidence.gain(best) > 0.1 and not tally.broken and tally.mended < tally.failing:
            cheap = [n for n, edit in enumerate(evidence.proposals) if edit.cost <= THOROUGH]
            sweep(trials, [(*best, n) for n in cheap], False, best)


def sweep(trials: Trials, variants: Sequence[Variant], thorough: bool, base: Variant = ()) -> None:
    evidence, runs, results = trials.evidence, trials.evidence.runs, trials.evidence.results
    failing = [n for n, result in sorted(results[base].items()) if result.close < 1]
    size = max(min(BATCH, int(BATCH_EFFORT / (1 + runs[failing[0]].effort))), 1)
    alive = []
    for start in range(0, len(variants), size):
        batch = list(variants[start : start + size]) if trials.left > 0 else []
        for n in failing[: 2 + thorough]:
            trials.attempt(batch, [n])
            batch = [v for v in batch if results[v][n].close or not results[()][n].close]
        alive += [v for v in batch if (evidence.match if thorough else evidence.gain)(v) > 0]
    trials.attempt(alive, [n for n, run in enumerate(runs) if not run.failed][:1])
    follow_the_flawless(trials, alive)
    for cases, most in ROUNDS:
        helping = evidence.leaders(alive, evidence.gain, 3)[:most]
        bearing = evidence.leaders(alive, evidence.match, 2)[: most * 2 // 3 * thorough]
        alive = list(dict.fromkeys(helping + bearing))
        trials.attempt(alive, range(len(runs))[:cases])


def follow_the_flawless(trials: Trials, variants: Sequence[Variant]) -> None:
    """Run each variant until a case fails. The more cases are passed, the fewer go on at once."""
    evidence = trials.evidence
    for n in range(len(evidence.runs)):
        per_line = 20 if n < SOME_CASES // 2 else 2
        variants = evidence.leaders(variants, evidence.is_flawless, per_line)
        trials.attempt(variants[: BATCH if n < SOME_CASES else FINALISTS], [n])
