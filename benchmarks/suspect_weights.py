"""Fit the weights by which suspect lines are ranked.

    python -m benchmarks.suspect_weights

It makes the changed lines of the sets `seen` and `development` as likely as it can, and never reads
`unseen`. To show how the weights carry over, each sheet is first ranked by weights from the others.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize

from benchmarks.wrong_solutions import SETS, Wrong, wrong_solutions
from smt.grading.config import Limits
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.locating.evidence import Evidence
from smt.grading.locating.pointing import gathered
from smt.grading.locating.weighing import SURE, WEIGHTS, explanations
from smt.grading.running.sandbox import Sandbox

PRIOR = 0.3  # how strongly each weight is drawn to 0


class Example(NamedTuple):
    """For each explanation of one failed task: its line, its signs, and whether it is right."""

    sheet: int
    lines: Any
    signs: Any
    right: Any

    def chances(self, weights: Any) -> Any:
        odds = np.exp(self.signs @ weights)
        return odds / odds.sum()


def example(wrong: Wrong, evidence: Evidence, names: Sequence[str]) -> Example:
    lines, signs = zip(*explanations(evidence), strict=True)
    table = np.array([[each.get(name, 0) for name in names] for each in signs], dtype=float)
    return Example(wrong.sheet, np.array(lines), table, np.isin(lines, list(wrong.changed)))


def examples(wrong: Wrong) -> Iterator[Example]:
    key = key_for(wrong.sheet)
    with Sandbox(key.sheet, wrong.source, Limits()) as sandbox:
        for task in dict.fromkeys(bug.task for bug in wrong.bugs):
            evidence = gathered(Examiner(key, key.sheet.task(task), sandbox, Limits()))
            if evidence.lines:
                yield example(wrong, evidence, list(WEIGHTS))


def fit(data: Sequence[Example]) -> Any:
    def loss(weights: Any) -> tuple[float, Any]:
        total, gradient = PRIOR / 2 * weights @ weights, PRIOR * weights
        for each in (each for each in data if each.right.any()):
            chances = each.chances(weights)
            right = chances @ each.right
            total -= np.log(right)
            gradient += (chances - chances * each.right / right) @ each.signs
        return total, gradient

    return minimize(loss, np.zeros(data[0].signs.shape[1]), jac=True, method="L-BFGS-B").x


def first_suspects(data: Sequence[Example]) -> Iterator[tuple[float, bool]]:
    """Yield the chance of each example's likeliest line, and whether that is a changed one."""
    for sheet in sorted({each.sheet for each in data}):
        weights = fit([each for each in data if each.sheet != sheet])
        for each in (each for each in data if each.sheet == sheet):
            by_line = np.bincount(each.lines, each.chances(weights))
            yield by_line.max(), each.right[each.lines == by_line.argmax()].any()


def main() -> None:
    wrong = [each for name in ("seen", "development") for each in wrong_solutions(SETS / name)]
    data = [found for each in wrong for found in examples(each)]
    counts = Counter(right for chance, right in first_suspects(data) if chance > SURE)
    print(f"Of {len(data)} tasks, {counts.total()} show a suspect, and {counts[True]} a right one.")
    for name, weight in zip(WEIGHTS, fit(data), strict=True):
        print(f'    "{name}": {weight:.1f},')


if __name__ == "__main__":
    main()
