"""`smt exercise`: the student's loop."""

import json
from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import JsonOption
from smt.core import SmtError

command = typer.Typer(help="Work through the course: start a sheet, check it, try it out.")

SheetArgument = Annotated[int, typer.Argument(metavar="N", help="The sheet's number.")]
DirOption = Annotated[Path, typer.Option("--dir", help="The folder that holds your work.")]
ConfigOption = Annotated[
    Path | None, typer.Option("--config", help="A course.toml with other points or limits.")
]


def show(text: str) -> None:
    from smt.corpus.files import writing

    with writing(None) as stream:
        stream.write(text.rstrip("\n") + "\n")


@command.command("list")
def list_sheets(config: ConfigOption = None) -> None:
    """List the sheets, their tasks and their points."""
    from smt.grading.config import read_config
    from smt.grading.tasks.sheet import load_sheet, sheet_folders

    settings = read_config(config)
    for sheet in map(load_sheet, sheet_folders()):
        show(f"Sheet {sheet.number}: {sheet.title}")
        for number, task in enumerate(sheet.tasks, 1):
            points = f"{settings.worth(sheet, task):>3g}{' bonus' * task.bonus}"
            show(f"  {sheet.number}.{number}  {task.name:<34}{points}")


@command.command()
def start(
    number: SheetArgument,
    folder: DirOption = Path(),
    notebook: Annotated[
        bool, typer.Option("--notebook", help="Also write it all as a Jupyter notebook.")
    ] = False,
) -> None:
    """Write a sheet's chapter, the files to fill in, and its tests. Nothing is overwritten."""
    from smt.course.student import workspace
    from smt.grading.tasks.sheet import load_sheet

    for path, new in workspace.start(load_sheet(number), folder, notebook):
        show(f"wrote {path}" if new else f"kept  {path}, which was there already")
    if notebook:
        show(f"Open {folder / f'sheet{number}.ipynb'} in Jupyter, VS Code or Colab.")
        return
    place = f' --dir "{folder}"' * (folder != Path())
    show(f"Read {folder / f'sheet{number}.html'} in a browser, and fill in a task.")
    show(f"Then run: smt exercise check {number}{place}")


@command.command()
def check(
    number: SheetArgument,
    folder: DirOption = Path(),
    task: Annotated[str | None, typer.Option(help="Only this task, by name or number.")] = None,
    debug: Annotated[
        bool,
        typer.Option(
            "--debug", help="Run the task's failing case in this process, for a debugger."
        ),
    ] = False,
    as_json: JsonOption = False,
    junit: Annotated[Path | None, typer.Option(help="Also write JUnit XML here.")] = None,
    config: ConfigOption = None,
) -> None:
    """Check your solution on the public cases. Exits with 1 unless every task passes."""
    from smt.corpus.files import writing
    from smt.course.student import workspace
    from smt.course.student.actions import Work
    from smt.grading.config import read_config
    from smt.grading.feedback import formats
    from smt.grading.tasks.sheet import load_sheet

    sheet, settings = load_sheet(number), read_config(config)
    only = None if task is None else sheet.task(task)
    if debug:
        if only is None:
            raise SmtError("--debug runs one task. Say which with --task.")
        if trouble := workspace.debug(sheet, only, folder, settings):
            show(trouble)
        raise typer.Exit(bool(trouble))
    work = Work.in_folder(sheet, folder, settings)
    report = work.check(only) if as_json else work.check_aloud(show, only)
    if as_json:
        show(json.dumps(report.to_json(), indent=2))
    if junit:
        with writing(junit) as stream:
            stream.write(formats.as_junit({sheet.module: report}))
    raise typer.Exit(0 if report.passed else 1)


@command.command("try")
def try_out(
    number: SheetArgument,
    folder: DirOption = Path(),
    corpus: Annotated[str, typer.Option(help="A corpus of the catalogue.")] = "starter",
    pairs: Annotated[
        int | None, typer.Option(min=1, help="Train on so many pairs.  [default: 3000]")
    ] = None,
    config: ConfigOption = None,
) -> None:
    """Translate with your functions in place of ours, and compare the two."""
    from smt.course.student.actions import Work
    from smt.grading.config import read_config
    from smt.grading.tasks.sheet import load_sheet

    show(Work.in_folder(load_sheet(number), folder, read_config(config)).try_out(corpus, pairs))


@command.command()
def challenge(
    number: SheetArgument, folder: DirOption = Path(), config: ConfigOption = None
) -> None:
    """Score your entry for the sheet's open challenge on public text, beside the baseline."""
    from smt.course.student.actions import Work
    from smt.grading.config import read_config
    from smt.grading.tasks.sheet import load_sheet

    text, scored = Work.in_folder(load_sheet(number), folder, read_config(config)).challenge()
    show(text)
    raise typer.Exit(not scored)


@command.command()
def quiz(
    number: SheetArgument,
    seed: Annotated[int, typer.Option(metavar="S", help="Each seed gives other numbers.")] = 1,
    answers: Annotated[bool, typer.Option("--answers", help="Also work them through.")] = False,
) -> None:
    """Set a few exercises to do on paper, of five minutes each."""
    from smt.course.quiz.terminal import practice_text

    show(practice_text(number, seed, answers))
