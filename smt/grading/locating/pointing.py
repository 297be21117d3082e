"""Tell the student where to look: the place and the kind of slip, and never the repaired code.

Whatever is said of an edit was seen on the student's own results.
"""

from contextlib import suppress
from textwrap import fill

from smt.grading.feedback.marks import Mark
from smt.grading.judging.checking import Examiner
from smt.grading.locating.edits.slips import SLIPS, TRAPS
from smt.grading.locating.evidence import Evidence, Variant
from smt.grading.locating.searching import EFFORT, THOROUGH, search
from smt.grading.locating.trying import Trials
from smt.grading.locating.weighing import suspects
from smt.grading.running.plain_data import printable

WIDTH = 92
CLEARLY = 0.3  # of the failing cases: an edit that mends so many, and breaks none, is told of


def gathered(examiner: Examiner, effort: float = EFFORT) -> Evidence:
    """Search a task. Only its public cases are used, and if they all pass there is no evidence."""
    trials = Trials(examiner, effort)
    with suppress(Exception):  # the student's process may end, or answer anything at all
        search(trials)
    return trials.evidence


def point_at(mark: Mark, examiner: Examiner, evidence: Evidence, source: str) -> None:
    """Add the suspects to a task's mark. A trap that has bitten says more than a general hint."""
    with suppress(LookupError, TypeError, ValueError, ArithmeticError):  # after such an answer
        if lines := suspects(evidence):
            trap, text = advice(evidence, lines, source.split("\n"), mark.output)
            mark.suspects, mark.output = lines, f"{mark.output}\n\n{text}".strip()
            if trap and mark.mistake not in [m.name for m in examiner.key.mistakes(examiner.task)]:
                mark.mistake = trap


def advice(
    evidence: Evidence, lines: list[int], source: list[str], told: str
) -> tuple[str | None, str]:
    """Return the trap to name, if there is one that is not `told` already, and what to say."""
    first, *others = (f"at line {n}: `{printable(source[n - 1].strip(), 120)}`" for n in lines)
    trap, reason = None, circumstance(evidence, lines[0])
    if variant := best_edit(evidence, lines[0]):
        slip, reason = evidence.proposals[variant[0]].slip, effect(evidence, variant)
        if slip in SLIPS:
            # An unlikely edit that mends only some cases shows the place, but seldom the kind.
            if evidence.is_flawless(variant) or evidence.cost(variant) <= THOROUGH:
                reason += f" Think about {SLIPS[slip]}."
        elif f"Hint ({slip}" not in told:
            trap, reason = slip, f"Hint ({slip}): {TRAPS[slip]} {reason}"
    return trap, "\n".join([f"Look {first}", fill(reason, WIDTH), *(f"Or {o}" for o in others)])


def best_edit(evidence: Evidence, line: int) -> Variant | None:
    """Return the likeliest variant that begins on a line and clearly helps."""

    def helps(variant: Variant) -> bool:
        mended, failing, broken, _ = evidence.tally(variant)
        return not broken and mended >= max(CLEARLY * failing, 1)

    here = (variant for variant in evidence.tested() if evidence.proposals[variant[0]].line == line)
    helping = filter(helps, here)
    return min(helping, key=lambda v: evidence.cost(v) - 10 * evidence.gain(v), default=None)


def effect(evidence: Evidence, variant: Variant) -> str:
    mended, failing, *_ = evidence.tally(variant)
    change = "a small change here" + " and a second one" * (len(variant) > 1)
    if mended == failing:
        return f"With {change}, every case that we ran again passed."
    return f"With {change}, {mended} of the {failing} failing cases that we ran again passed."


def circumstance(evidence: Evidence, line: int) -> str:
    if any(run.raised_at == line and run.verdict.outcome.kind == "error" for run in evidence.runs):
        return "A failing case stops here. The cause may lie in a value that reaches this line."
    return "This is a guess, from how the failing cases respond to changes in your code."
