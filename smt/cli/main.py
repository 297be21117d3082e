"""Find the subcommand, run it, and turn what a user can mend into one line and an exit status."""

import importlib
import importlib.util
import io
import logging
import os
import sys

import typer

from smt.core import SmtError

# Each is a module of this package that defines `command`: a function, or a Typer of subcommands.
# A student's kit leaves some out. Heavy imports stay inside the functions, so help is quick.
COMMANDS = (
    "run",
    "translate",
    "score",
    "compare",
    "align",
    "words",
    "extract",
    "lm",
    "tune",
    "rerank",
    "graph",
    "diagnose",
    "experiment",
    "import",
    "export",
    "corpus",
    "exercise",
    "grade",
    "course",
    "demo",
)
INTERRUPTED = 130


def build_app(wanted: str | None = None) -> typer.Typer:
    """Return the application; if `wanted` names a command, only that one is imported."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help="Phrase-based machine translation: a system and a course.")(lambda: None)
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        module = "smt.cli.import_" if name == "import" else f"smt.cli.{name}"
        if importlib.util.find_spec(module) is None:
            continue
        command = importlib.import_module(module).command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name, no_args_is_help=True)
        else:
            app.command(name)(command)
    return app


def main() -> None:
    """Run the command line. Exit with 0 when done, 1 when checks failed, 2 on bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # results are UTF-8, whatever the locale
        sys.stdout.reconfigure(encoding="utf-8")
    logger = logging.getLogger("smt")
    logger.addHandler(logging.StreamHandler())
    logger.setLevel(logging.INFO)
    try:
        try:
            build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="smt")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:  # the reader has what it wanted, as with `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except (KeyboardInterrupt, SystemExit) as stop:
        if isinstance(stop, SystemExit) and stop.code != INTERRUPTED:  # Typer's name for Ctrl-C
            raise
        os._exit(INTERRUPTED)  # a normal exit would wait for each thread to end its work
    except (SmtError, OSError, MemoryError) as error:
        print(f"smt: {explain(error)}", file=sys.stderr)
        sys.exit(2)


def explain(error: Exception) -> str:
    """Give the system's errors a remedy, as ours have."""
    if isinstance(error, MemoryError):
        return "Out of memory. Try a smaller beam, n-best size or corpus, or fewer --jobs."
    if isinstance(error, OSError) and error.strerror:
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror}. Check the path, its permissions and the free space."
    return str(error)
