"""`smt grade`: grade a class's submissions."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.course import IsolationOption, SecretOption
from smt.cli.exercise import ConfigOption, SheetArgument, show
from smt.cli.options import CORES, JobsOption, SchedulerOption
from smt.core import SmtError


def command(
    number: SheetArgument,
    submissions: Annotated[
        Path,
        typer.Argument(
            help="A folder of files, folders or zips; or Moodle's or Canvas's download."
        ),
    ],
    out: Annotated[Path, typer.Option("--out", help="The folder for grades and feedback.")],
    seed: SecretOption = None,
    config: ConfigOption = None,
    jobs: JobsOption = CORES,
    scheduler: SchedulerOption = None,
    isolation: IsolationOption = None,
) -> None:
    """Grade a class on public and hidden cases: grades.csv, feedback and a class page."""
    from smt.course.term.handed_in.submissions import find_submissions
    from smt.course.term.marking import course_seed, grade_class
    from smt.course.term.results import claimed, rows_of, write_results
    from smt.grading.config import read_config
    from smt.grading.running.sandbox import isolation_here
    from smt.grading.tasks.sheet import load_sheet
    from smt.model.executors import open_executor

    sheet, settings = load_sheet(number), read_config(config).isolated(isolation)
    if out.resolve().is_relative_to(submissions.resolve()):
        raise SmtError(f"{out} lies among the submissions. Choose a folder outside with --out.")
    found = find_submissions(submissions, sheet)
    with claimed(out) as store:
        with open_executor("reference", jobs, scheduler) as executor:
            show(executor.submit(isolation_here, number, settings.limits).result())
            reports = grade_class(sheet, found, settings, course_seed(seed), store, executor)
        rows = rows_of(found, reports)
        write_results(sheet, rows, out)
    for row in rows:
        if row.report.problem:
            show(f"{row.student}: {row.report.problem.splitlines()[0]}")
    mean = sum(report.score for report in reports) / len(reports)
    show(f"Graded {len(rows):,}; the mean is {mean:.1f} of {reports[0].max_score:g} points.")
    show(f"Wrote {out / 'grades.csv'}, {out / 'class.html'} and {out / 'feedback'}.")
