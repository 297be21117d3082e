"""`smt exercise try`: the week's parts by the student's functions, beside the model solution's."""

import logging
from collections.abc import Mapping
from dataclasses import replace

from smt.core import SmtError
from smt.grading.config import Config
from smt.grading.feedback.report import check_solution
from smt.grading.judging.key import key_for
from smt.grading.practice.attempt import Attempt
from smt.grading.practice.comparing import side_by_side
from smt.grading.practice.parts import model_parts, week_of
from smt.grading.tasks.sheet import Sheet

logger = logging.getLogger(__name__)


def try_sheet(
    sheet: Sheet,
    source: str,
    config: Config,
    corpus: str,
    pairs: int,
    helpers: Mapping[str, str] = {},
) -> str:
    """Return what the student's code makes of a corpus, beside what the model solution does."""
    week = week_of(sheet.number, corpus, pairs)
    unwritten, failing = verdicts(sheet, source, config, helpers)
    if not (ours := model_parts(sheet.number, corpus, pairs, week)):
        logger.info("This kit knows our results only without --corpus and --pairs.")

    attempt = Attempt(sheet, source, config.limits, helpers, unwritten, failing)
    yours = attempt.parts(week)
    needed = [name for name in unwritten if not sheet.task(name).bonus]
    if not yours:
        raise SmtError(f"The system needs your {needed[0]}. Write it first.")
    shown = attempt.prints + side_by_side(week, yours, ours, failing)
    more = f"\n\nThere is more to see once you have written {', '.join(needed)}."
    return shown + more * attempt.is_partial


def verdicts(
    sheet: Sheet, source: str, config: Config, helpers: Mapping[str, str]
) -> tuple[list[str], list[str]]:
    """Return the tasks that are not written, and those that fail their checks. Tell of both."""
    report = check_solution(sheet, source, replace(config, suspects=False), helpers=helpers)
    if report.problem:
        raise SmtError(report.problem)
    for note in report.notes:
        logger.info(note)
    if missing := [mark.name for mark in report.tests if not (mark.started or mark.bonus)]:
        logger.info("Not written yet: %s.", ", ".join(missing))
        if key_for(sheet.number).recording is None:
            logger.info("The model solution stands in for those.")
    if failing := [mark.name for mark in report.tests if mark.started and mark.status != "passed"]:
        logger.info("These fail their checks, and are used all the same: %s.", ", ".join(failing))
    return [mark.name for mark in report.tests if not mark.started], failing
