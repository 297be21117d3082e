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
from smt.course.term.handed_in.submissions import Submission
from smt.grading.config import Config
from smt.grading.feedback.marks import Report, blank_report
from smt.grading.feedback.report import Progress, check_solution
from smt.grading.judging.challenge import has_entry, run_challenge, verdict
from smt.grading.judging.model_solution import model_source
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
            report.notes.append(verdict(number, entry, held_out=True))
    return report


def ungraded(sheet: Sheet, config: Config, submission: Submission) -> Report:
    return blank_report(sheet, config, sheet.tasks, True, submission.problem)


def grade_class(
    sheet: Sheet,
    submissions: Sequence[Submission],
    config: Config,
    seed: str,
    store: Path,
    executor: Executor,
) -> list[Report]:
    """Return a report for each submission. Those already in `store` are not worked out again."""
    from tqdm import tqdm

    code = [*sorted(sheet.folder.glob("*.py")), *sorted(GRADER.rglob("*.py"))]
    terms = repr((seed, config, model_source(sheet.number), [path.read_bytes() for path in code]))
    common = hashlib.sha256(terms.encode()).hexdigest()

    def place(source: str) -> Path:
        return store / f"{hashlib.sha256((common + source).encode()).hexdigest()}.json"

    sources = list(dict.fromkeys(each.source for each in submissions if not each.problem))
    reports = {source: report for source in sources if (report := stored(place(source)))}
    waiting = [source for source in sources if source not in reports]
    if reports:
        logger.info("%d of %d solutions were graded before.", len(reports), len(sources))
    graded = executor.map(partial(grade_source, sheet.number, config, seed), waiting)
    progress = tqdm(graded, "Grading", len(waiting), unit="solution", disable=None, leave=False)
    for source, report in zip(waiting, progress, strict=True):
        reports[source] = report
        with writing(place(source)) as stream:
            json.dump(report.to_json(), stream)
    return [ungraded(sheet, config, s) if s.problem else reports[s.source] for s in submissions]


def stored(path: Path) -> Report | None:
    try:
        return Report.from_json(json.loads(path.read_bytes()))
    except (FileNotFoundError, ValueError):
        return None
