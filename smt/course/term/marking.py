"""Grade a class. Each report is stored as it comes, so an interrupted run is taken up again."""

import hashlib
import json
import logging
import secrets
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from smt.corpus.files import read_text, writing
from smt.corpus.folders import digest
from smt.course.term.handed_in.submissions import Submission
from smt.course.term.records.week import Record
from smt.grading.config import Config
from smt.grading.feedback.marks import Report, blank_report
from smt.grading.feedback.report import Progress, check_solution
from smt.grading.judging.challenge import has_entry, run_challenge, verdict
from smt.grading.judging.model_solution import model_source
from smt.grading.running.sandbox import GraderError
from smt.grading.tasks.sheet import Sheet, load_sheet

GRADER = Path(__file__).parents[2] / "grading"
logger = logging.getLogger(__name__)
# A Dask worker may have threads, but a process has one answer key and one `sys.modules`.
_turn = threading.Lock()


def course_seed(given: str | None) -> str:
    """Return the secret seed: the one given, or else this user's own, made on first use."""
    if given:
        return given
    from platformdirs import user_config_path

    path = user_config_path("smt-lab") / "course-seed"
    if not path.exists():
        with writing(path) as stream:
            stream.write(secrets.token_hex(16))
        path.chmod(0o600)
        logger.info(
            "Made a secret seed for the hidden cases. Keep it, and keep it secret: %s", path
        )
    return read_text(path).strip()


def grade_source(
    number: int,
    config: Config,
    seed: str,
    source: str,
    helpers: Mapping[str, str] = {},
    progress: Progress | None = None,
) -> Report:
    """Grade one solution: the public cases, the hidden ones and the challenge."""
    with _turn:
        sheet = load_sheet(number)
        report = check_solution(sheet, source, config, seed, helpers=helpers, progress=progress)
        if not report.problem and has_entry(source):
            entry = run_challenge(sheet, source, config.limits, True, helpers)
            report.challenge = entry.score
            report.notes += [*entry.notes, verdict(number, entry._replace(notes=()), held_out=True)]
    return report


def try_grading(number: int, config: Config, seed: str, submission: Submission) -> Report | str:
    """Return the report, or what went wrong on our side. That must not become a grade."""
    try:
        return grade_source(number, config, seed, submission.source, submission.helpers)
    except GraderError as error:
        return str(error)
    except Exception as error:  # a bug of ours that one solution meets must not stop the class
        logger.debug("Grading %s failed.", submission.label, exc_info=True)
        return f"The grader met an error of its own: {type(error).__name__}."


def ungraded(sheet: Sheet, config: Config, submission: Submission) -> Report:
    return blank_report(sheet, config, sheet.tasks, True, submission.problem)


def grade_class(
    sheet: Sheet,
    submissions: Sequence[Submission],
    config: Config,
    seed: str,
    store: Path,
    executor: Executor,
) -> list[Record]:
    """Return a record for each submission. Reports already in `store` are not worked out again."""
    from tqdm import tqdm

    code = [*sorted(sheet.folder.glob("*.py")), *sorted(GRADER.rglob("*.py"))]
    grader = model_source(sheet.number), [path.read_bytes() for path in code]
    settings = config.limits, config.points, config.python, config.suspects
    terms = digest([repr((seed, *settings, grader))])

    def place(submission: Submission) -> Path:
        work = repr((terms, submission.source, sorted(submission.helpers.items())))
        return store / f"{hashlib.sha256(work.encode()).hexdigest()}.json"

    solutions = {place(each): each for each in submissions if not each.problem}
    outcomes: dict[Path, Report | str] = {p: found for p in solutions if (found := stored(p))}
    waiting = {path: each for path, each in solutions.items() if path not in outcomes}
    if outcomes:
        logger.info("%d of %d solutions were graded before.", len(outcomes), len(solutions))
    graded = executor.map(partial(try_grading, sheet.number, config, seed), waiting.values())
    progress = tqdm(graded, "Grading", len(waiting), unit="solution", disable=None, leave=False)
    for path, outcome in zip(waiting, progress, strict=True):
        outcomes[path] = outcome
        if isinstance(outcome, Report):
            with writing(path) as stream:
                json.dump(outcome.to_json(), stream)

    def record(submission: Submission) -> Record:
        if submission.problem:
            return Record(submission, ungraded(sheet, config, submission), terms=terms)
        if isinstance(outcome := outcomes[place(submission)], str):
            return Record(submission, None, outcome, terms)
        return Record(submission, outcome, terms=terms)

    return list(map(record, submissions))


def stored(path: Path) -> Report | None:
    try:
        return Report.from_json(json.loads(path.read_bytes()))
    except (FileNotFoundError, ValueError):
        return None
