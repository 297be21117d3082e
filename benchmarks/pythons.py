"""Do right solutions get the same score and the same count of work on another Python?

    python -m benchmarks.pythons OTHER_PYTHON [FILE ...]

It grades every right solution in the repository, or else these files, whose names begin with
their sheet's. Every public and hidden case is compared. `.ci/other-systems` runs this.
"""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from smt.grading.config import Config
from smt.grading.feedback.marks import blank_report
from smt.grading.feedback.report import examine
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import model_source
from smt.grading.running.sandbox import runner_for
from smt.grading.tasks.sheet import load_sheet, sheet_folders

SEED = "benchmark"
CHECKOUT = Path(__file__).parents[1]
RIGHT = "tests/grading/second_solutions/sheet*.py", "benchmarks/wrong_solutions/*/sheet*.py"


def graded(number: int, source: str) -> dict[str, list[float]]:
    """Return the score, and for each check and rule the work of each of its cases."""
    sheet, config = load_sheet(number), Config()
    report = blank_report(sheet, config, sheet.tasks, True)
    with runner_for(sheet, source, config.limits, graded=True) as runner:
        first = Examiner(key_for(number), sheet.tasks[0], runner, config.limits)
        examiners = [replace(first, task=task) for task in sheet.tasks]
        examine(list(zip(examiners, report.tests, strict=True)), runner, SEED)
    return {"score": [report.score, report.bonus]} | {
        f"{task}: {check}" + ", hidden" * bool(secret): [v.outcome.lines for v in finding.verdicts]
        for (task, check, secret), finding in first.found.items()
    }


def all_graded(files: list[str]) -> dict[str, dict[str, list[float]]]:
    sources = {} if files else {f"model/sheet{n}": model_source(n) for n in sheet_folders()}
    for path in list(map(Path, files)) or [
        p for each in RIGHT for p in sorted(CHECKOUT.glob(each))
    ]:
        sources[f"{path.parent.name}/{path.name}"] = path.read_text(encoding="utf-8")
    return {
        name: graded(int(name.partition("/sheet")[2][0]), source)
        for name, source in sources.items()
    }


def main() -> None:
    other, *files = sys.argv[1:]
    if other == "--json":
        json.dump([sys.version.split()[0], all_graded(files)], sys.stdout)
        return
    command = [other, "-m", "benchmarks.pythons", "--json", *files]
    version, theirs = json.loads(subprocess.check_output(command))
    ours = all_graded(files)
    for name, found in ours.items():
        score, *works = found.values()
        unlike = [check for check in found if found[check] != theirs[name].get(check)]
        verdict = f"DIFFERS in {'; '.join(unlike)}" if unlike else "the same"
        cases, work = sum(map(len, works)), sum(map(sum, works))
        print(f"{name}: {score[0]:g} points, {work:,} of work in {cases:,} cases: {verdict}")
    print(f"Compared Python {sys.version.split()[0]} with {version}.")
    sys.exit(ours != theirs)


if __name__ == "__main__":
    main()
