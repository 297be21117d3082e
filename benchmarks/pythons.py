"""Do right solutions get the same score and the same count of work on another Python?

    python -m benchmarks.pythons OTHER_PYTHON [FILE ...]

It grades the model solutions and the second ones, or else these files, whose names begin with
their sheet's. Every public and hidden case is compared. `.ci/other-systems` runs this.
"""

import json
import subprocess
import sys
from pathlib import Path

from smt.grading.config import Config
from smt.grading.feedback.report import check_solution
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import model_source
from smt.grading.running.sandbox import runner_for
from smt.grading.tasks.sheet import load_sheet, sheet_folders

SEED = "benchmark"
SECOND = Path(__file__).parents[1] / "tests" / "grading" / "second_solutions"


def graded(number: int, source: str) -> dict[str, list[float]]:
    """Return the score, and for each check the work of each of its cases."""
    sheet, config = load_sheet(number), Config(suspects=False)
    report = check_solution(sheet, source, config, SEED)
    found = {"score": [report.score, report.bonus]}
    with runner_for(sheet, source, config.limits) as runner:
        for task in sheet.tasks:
            examiner = Examiner(key_for(number), task, runner, config.limits)
            for check in task.checks:
                verdicts = examiner.examine(check).verdicts + examiner.examine(check, SEED).verdicts
                found[f"{task.name}: {check.name}"] = [each.outcome.lines for each in verdicts]
    return found


def all_graded(files: list[str]) -> dict[str, dict[str, list[float]]]:
    models = {} if files else {f"sheet{n}, model": model_source(n) for n in sheet_folders()}
    paths = list(map(Path, files)) or sorted(SECOND.glob("sheet*.py"))
    sources = models | {path.name: path.read_text(encoding="utf-8") for path in paths}
    return {name: graded(int(name[len("sheet")]), source) for name, source in sources.items()}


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
