"""`smt course`: what an instructor hands to students and to grading platforms."""

from pathlib import Path
from typing import Annotated

import typer

from smt.cli.exercise import ConfigOption, SheetArgument, show
from smt.cli.options import writable
from smt.core import SmtError

command = typer.Typer(help="Export the course for students, Gradescope or GitHub; total a term.")

SecretOption = Annotated[
    str | None,
    typer.Option(
        "--seed",
        envvar="SMT_COURSE_SEED",
        help="The secret behind the hidden cases and the quizzes. Without it, one is made once "
        "and kept for you.",
    ),
]
IsolationOption = Annotated[
    str | None,
    typer.Option(
        metavar="auto|required|none",
        help="Wall each solution in where the system can (auto), or else refuse to grade "
        "(required), or not at all (none).  [default: auto, or the config's]",
    ),
]


@command.command()
def export(
    out: Annotated[Path, typer.Option("--out", help="A new folder; for Gradescope, a zip file.")],
    student: Annotated[
        bool, typer.Option("--student", help="An installable kit without the solutions to come.")
    ] = False,
    site: Annotated[bool, typer.Option("--site", help="The book, as a static website.")] = False,
    week: Annotated[
        int | None, typer.Option(metavar="N", help="The last sheet of the kit or the site.")
    ] = None,
    gradescope: Annotated[
        int | None, typer.Option(metavar="N", help="An autograder for sheet N.")
    ] = None,
    classroom: Annotated[
        int | None, typer.Option(metavar="N", help="A GitHub Actions template for sheet N.")
    ] = None,
    quiz: Annotated[
        int | None,
        typer.Option(metavar="N", help="Papers on sheet N, their answers, and Moodle XML."),
    ] = None,
    variants: Annotated[
        int | None,
        typer.Option(metavar="K", min=1, max=500, help="For --quiz: so many papers.  [default: 4]"),
    ] = None,
    runtime: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="For --site: copy the workbench's Pyodide, NumPy and Ace from this folder, so "
            "that it needs no network.  [default: it loads them from their CDN]",
        ),
    ] = None,
    seed: SecretOption = None,
    config: ConfigOption = None,
) -> None:
    """Write a students' kit, the book, a quiz, a Gradescope autograder or a template repository."""
    from smt.course.exports import kit, platforms
    from smt.course.term.marking import course_seed
    from smt.grading.config import read_config
    from smt.grading.tasks.sheet import load_sheet

    numbers = [number for number in (week, gradescope, classroom, quiz) if number is not None]
    if len(numbers) != 1 or student + site != (week is not None):
        raise SmtError(
            "Give one of --student --week N, --site --week N, --gradescope N, --classroom N "
            "and --quiz N."
        )
    if runtime and not site:
        raise SmtError("--runtime is for the site's workbench. Give --site too, or leave it out.")
    if variants and quiz is None:
        raise SmtError("--variants is for a quiz's papers. Give --quiz N, or leave it out.")
    sheet, settings = load_sheet(numbers[0]), read_config(config)
    if student:
        kit.write_folder(lambda: kit.kit_files(sheet.number, settings), out)
        show(f"Wrote the kit to {out}. Students install it with: pip install .")
    elif site:
        from smt.course.workbench.pages import site_with_workbench

        kit.write_folder(lambda: site_with_workbench(sheet.number, settings, runtime), out)
        show(f"Wrote the site. Open {out / 'index.html'}, or put the folder on any web server.")
    elif quiz:
        from smt.course.exports.quizzes import quiz_files

        kit.write_folder(lambda: quiz_files(sheet, variants or 4, course_seed(seed)), out)
        show(f"Wrote {out}. Print papers.html and answers.html, or import moodle.xml into Moodle.")
    elif classroom:
        kit.write_folder(lambda: platforms.classroom_files(sheet, settings), out)
        show(f"Wrote {out}. Push it to GitHub, and mark the repository as a template.")
    else:
        platforms.write_gradescope(sheet, settings, course_seed(seed), out)
        show(f"Wrote {out}. It holds the solutions and the seed: give it to Gradescope alone.")


@command.command()
def total(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="The graded weeks.")],
    out: Annotated[Path, typer.Option("--out", callback=writable, help="The CSV file to write.")],
    config: Annotated[
        Path | None, typer.Option(help="The rules. Without it, those that each week was given.")
    ] = None,
    roster: Annotated[Path | None, typer.Option(help="For weeks graded without one.")] = None,
) -> None:
    """Join the graded weeks: a row for each student, with the total and whether it passes."""
    from smt.course.term.records.folder import open_folder, week_in
    from smt.course.term.spreadsheets import write_table
    from smt.course.term.total import term_rows

    weeks = []
    for path in folders:
        week = open_folder(path, week_in(path), config=config)
        weeks.append(
            week if week.roster else open_folder(path, week.week, config=config, roster=roster)
        )
        if out.resolve() in (path.resolve() / "marks.csv", path.resolve() / "grades.csv"):
            raise SmtError(f"{out} is a week's own file. Choose another with --out.")
    rule = max(weeks, key=lambda week: week.week.sheet).config.term
    header, *rows = term_rows(weeks, rule)
    write_table(out, [header, *rows])
    passed = [row[header.index("passed")] for row in rows]
    show(
        f"Wrote {out}. Of {len(rows):,} students, {passed.count('yes'):,} reach "
        f"{rule.pass_percent:g}%, and {passed.count(None):,} have no total yet."
    )


@command.command(hidden=True)
def autograde(number: SheetArgument, root: Path) -> None:
    """Grade ROOT/submission into ROOT/results. The Gradescope autograder runs this."""
    from smt.course.exports import platforms
    from smt.grading.tasks.sheet import load_sheet

    platforms.autograde(load_sheet(number), root)
