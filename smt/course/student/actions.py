"""What a student does with a solution: alike in a terminal, a notebook and a browser."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent
from typing import Self

from smt.core import SmtError
from smt.course.student.sources import read_helpers, read_solution
from smt.grading.config import Config
from smt.grading.feedback.formats import as_text
from smt.grading.feedback.marks import Report
from smt.grading.feedback.places import in_cells
from smt.grading.feedback.report import check_solution
from smt.grading.tasks.sheet import Sheet, Task


@dataclass(frozen=True)
class Work:
    """A solution's source. Files that it imports are looked for beside `path`."""

    sheet: Sheet
    path: Path
    source: str
    config: Config

    @classmethod
    def in_folder(cls, sheet: Sheet, folder: Path, config: Config) -> Self:
        return cls(sheet, *read_solution(sheet, folder), config)

    @property
    def helpers(self) -> dict[str, str]:
        return read_helpers(self.path, self.source)

    def check(
        self, only: Task | None = None, verdict: Callable[[Report], None] | None = None
    ) -> Report:
        given = self.sheet, self.source, self.config
        return check_solution(*given, only=only, helpers=self.helpers, verdict=verdict)

    def check_aloud(self, show: Callable[[str], None], only: Task | None = None) -> Report:
        """Show the report as soon as the points are settled, and then where to look."""
        told: dict[str, str] = {}

        def verdict(report: Report) -> None:
            told.update({mark.name: mark.output for mark in report.tests})
            show(as_text(report))

        report = self.check(only, verdict)
        if not told:
            show(as_text(report))
        for mark in (mark for mark in report.tests if mark.suspects):
            advice = mark.output.removeprefix(told[mark.name]).strip()
            show(f"\nIn {mark.number} {mark.name}:\n{indent(advice, '    ')}")
        return report

    def try_out(self, corpus: str = "starter", pairs: int | None = None) -> str:
        from smt.grading.practice.trying import try_sheet
        from smt.grading.tasks.practice_text import PAIRS

        given = self.sheet, self.source, self.config
        try:
            return try_sheet(*given, corpus, pairs or PAIRS, self.helpers)
        except SmtError as error:
            raise SmtError(in_cells(str(error), self.source, f"{self.sheet.module}.py")) from None

    def challenge(self) -> tuple[str, bool]:
        """Return what to show, and whether the entry got a score."""
        from smt.grading.judging.challenge import run_challenge
        from smt.grading.practice.standing import standing

        entry = run_challenge(self.sheet, self.source, self.config.limits, False, self.helpers)
        text = standing(self.sheet, self.source, entry)
        return in_cells(text, self.source, f"{self.sheet.module}.py"), entry.score is not None


@contextmanager
def notes_printed() -> Iterator[None]:
    """Print what the command line would say beside a result."""
    logger, handler = logging.getLogger("smt"), logging.StreamHandler(sys.stdout)
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
