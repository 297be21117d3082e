"""What runs on Gradescope, as root: shut the source, grade, and write results as tasks finish."""

import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from smt.corpus.files import read_text, writing
from smt.course.term.handed_in.archives import files_in
from smt.course.term.handed_in.submissions import submission_of
from smt.course.term.marking import grade_source, ungraded
from smt.grading.config import read_config
from smt.grading.feedback.formats import as_gradescope
from smt.grading.feedback.marks import Report
from smt.grading.running.sandbox import GraderError, isolation_here
from smt.grading.tasks.sheet import Sheet

AGAIN = "Submit again, or ask your instructor to run the autograder again."
UNFINISHED = f"Not graded: the autograder ended before it was done. {AGAIN}"
LATER = {"after_due_date": "after the due date", "after_published": "when grades are published"}


def autograde(sheet: Sheet, root: Path) -> None:
    """Grade the submission under Gradescope's root. The results hold at whatever moment we end."""
    public: Report | None = None

    def write(results: dict[str, Any]) -> None:
        with writing(root / "results" / "results.json") as stream:
            json.dump(results, stream, indent=2)

    def progress(report: Report, so_far: Report) -> None:
        nonlocal public
        public, done = so_far, len(so_far.tests)
        waiting = [replace(mark, output=UNFINISHED) for mark in report.tests[done:]]
        notes = report.notes + [UNFINISHED] * bool(waiting)
        write(results_of(replace(report, tests=report.tests[:done] + waiting, notes=notes)))

    def results_of(report: Report) -> dict[str, Any]:
        if public is None or config.hidden_cases == "visible":
            results = as_gradescope(report)
        else:
            results = withheld_until(config.hidden_cases, report, public)
        return results | {"output": "\n".join([*submission.notes, results["output"]])}

    write({"output": UNFINISHED})  # with no score, which Gradescope shows as the autograder's fault
    config = read_config(root / "source" / "course.toml")
    submission = submission_of("", "", list(files_in(root / "submission", ("",))), sheet)
    if submission.problem:
        write(results_of(ungraded(sheet, config, submission)))
        return
    seed = read_text(root / "source" / "seed")
    if sys.platform == "linux" and os.geteuid() == 0:
        shut(root.resolve())
    try:
        print(isolation_here(sheet.number, config.limits), flush=True)  # for the instructor alone
        source, helpers = submission.source, submission.helpers
        report = grade_source(sheet.number, config, seed, source, helpers, progress)
    except GraderError:
        write({"output": f"Not graded: the autograder failed, through no fault of yours. {AGAIN}"})
        raise
    write(results_of(report))


def withheld_until(when: str, report: Report, public: Report) -> dict[str, Any]:
    """Return results that show the public cases at once, and the points only later."""
    graded, shown = as_gradescope(report), as_gradescope(public)
    for test in shown["tests"]:
        test |= {"name": f"{test['name']}: public cases", "score": 0, "max_score": 0}
    summary = {"name": "Summary", "score": 0, "max_score": 0, "output": graded["output"]}
    later = [test | {"visibility": when} for test in [*graded["tests"], summary]]
    unfinished = [UNFINISHED] * (UNFINISHED in report.notes)
    output = [shown["output"], *unfinished, f"Your points will be shown {LATER[when]}."]
    return graded | {"output": "\n".join(output), "tests": shown["tests"] + later}


def shut(root: Path) -> None:
    """Leave other users nothing under the root but Python and its libraries, without `smt`."""
    pythons = [Path(sys.prefix).resolve(), Path(sys.base_prefix).resolve()]
    entries = [*root.iterdir(), *(root / "source").iterdir(), Path(__file__).resolve().parents[2]]
    for entry in entries:
        if entry.is_relative_to(root) and not entry.is_symlink():
            leads_to_python = any(python.is_relative_to(entry) for python in pythons)
            mode = entry.stat().st_mode
            entry.chmod(mode & ~0o022 | 0o011 if leads_to_python else mode & ~0o077)
