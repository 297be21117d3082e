"""`smt grade`: grade a class's submissions."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.course import IsolationOption, SecretOption
from smt.cli.exercise import ConfigOption, SheetArgument, show
from smt.cli.options import CORES, EncodingOption, JobsOption, SchedulerOption
from smt.core import SmtError

ROSTER = "Moodle's grading worksheet, Canvas's gradebook export, or a list of names and addresses."
DUE = "The deadline by the platform's clock, such as '2026-11-30 18:00'."
COLUMN = "Name a column of the roster, such as grade='Sheet 1'. May be repeated."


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
    roster: Annotated[Path | None, typer.Option(help=ROSTER)] = None,
    due: Annotated[str | None, typer.Option(metavar="TIME", help=DUE)] = None,
    groups: Annotated[Path | None, typer.Option(help="Canvas's export of a group set.")] = None,
    column: Annotated[list[str] | None, typer.Option(metavar="ROLE=HEADER", help=COLUMN)] = None,
    encoding: EncodingOption = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Forget the folder's earlier submissions.")
    ] = False,
) -> None:
    """Grade a class on public and hidden cases: grades, feedback, pages and files to upload.

    A folder that was graded into before keeps its other students, and remembers --roster, --groups,
    --column, --due and --config.
    """
    from smt.course.term.copying.pairs import alike_pairs
    from smt.course.term.handed_in.submissions import find_submissions
    from smt.course.term.marking import course_seed, grade_class
    from smt.course.term.outputs.attention import check_roster, points_to_check
    from smt.course.term.outputs.results import write_results
    from smt.course.term.records.folder import open_folder, week_in
    from smt.course.term.records.grades import grades_in
    from smt.course.term.records.seats import submissions_of
    from smt.course.term.records.week import claimed
    from smt.course.term.roster.columns import named_columns
    from smt.course.term.roster.times import deadline
    from smt.grading.running.sandbox import isolation_here
    from smt.grading.tasks.sheet import load_sheet
    from smt.model.executors import open_executor

    sheet = load_sheet(number)
    if out.resolve().is_relative_to(submissions.resolve()):
        raise SmtError(f"{out} lies among the submissions. Choose a folder outside with --out.")
    with claimed(out) as store:
        week = week_in(out, number)
        week.due, week.encoding = deadline(due) if due else week.due, encoding or week.encoding
        week.columns = named_columns(column) if column else week.columns
        week.records = [] if replace else week.records
        folder = open_folder(out, week, roster=roster, groups=groups, config=config)
        settings, secret = folder.config.isolated(isolation), course_seed(seed)
        ids = {student.id for student in folder.roster.students} if folder.roster else set()
        found = find_submissions(submissions, sheet, ids)
        if roster and folder.roster:
            check_roster(folder.roster, [*found, *(record.submission for record in week.records)])
        with open_executor("reference", jobs, scheduler) as executor:
            show(executor.submit(isolation_here, number, settings.limits).result())
            week.merge(grade_class(sheet, found, settings, secret, store, executor), secret)
        grades = grades_in(folder)
        folder.save()
        pairs = alike_pairs(number, submissions_of([g.seat for g in grades], folder.roster))
        write_results(folder, grades, pairs)
    for message in points_to_check(folder, grades, pairs):
        show(message)
    scores = [grade.score for grade in grades if grade.seat.record and grade.score is not None]
    mean = sum(scores) / max(len(scores), 1)
    show(f"Graded {len(scores):,}; the mean is {mean:.1f} of {grades[0].max_score:g} points.")
    show(f"Wrote {out / 'grades.csv'}, {out / 'class.html'} and {out / 'feedback'}.")
    show(f"Your own marks go into {out / 'marks.csv'}. The platform gets {out / 'upload'}.")
    if failed := sum(record.report is None for record in week.records):
        raise SmtError(f"The grader failed on {failed:,}, which are not graded. Run this again.")
