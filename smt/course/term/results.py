"""What an instructor gets: `grades.csv`, each student's feedback, JUnit XML and the class page."""

import csv
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple
from urllib.parse import quote

from smt.corpus.files import writing
from smt.corpus.folders import check_vacant, locked
from smt.course.term.handed_in.submissions import Submission
from smt.grading.feedback.formats import as_junit, as_text
from smt.grading.feedback.marks import Report
from smt.grading.judging.challenge import baseline, challenge_of
from smt.grading.judging.key import key_for
from smt.grading.tasks.sheet import Sheet

STORE = ".graded"


class Row(NamedTuple):
    student: str
    id: str
    feedback: str  # the name of the file
    report: Report


@contextmanager
def claimed(out: Path) -> Iterator[Path]:
    """Take a new folder, or one that was graded into before. Give the place for its reports."""
    if not (out / STORE).is_dir():
        check_vacant(out, "Choose a new folder with --out.")
    (out / STORE).mkdir(parents=True, exist_ok=True)
    with locked(out / STORE / "lock", out):
        for draft in out.glob("**/.*.partial"):  # of a run that was killed
            draft.unlink()
        yield out / STORE


def as_cell(text: str) -> str:
    """Keep a spreadsheet from running a name as a formula.

    >>> as_cell("=1+1")
    "'=1+1"
    """
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def rows_of(submissions: Sequence[Submission], reports: Sequence[Report]) -> list[Row]:
    """Name each feedback file safely, and apart from the others even where case is ignored."""
    taken: set[str] = set()
    rows = []
    for (student, number, *_), report in zip(submissions, reports, strict=True):
        stem = re.sub(r"[^\w-]+", "_", f"{student} {number}").strip("_-")[:50] or "student"
        while stem.casefold() in taken:
            stem += "_"
        taken.add(stem.casefold())
        rows.append(Row(student, number, f"{stem}.txt", report))
    return rows


def write_results(sheet: Sheet, rows: Sequence[Row], out: Path) -> None:
    """`grades.csv` goes first and comes last, so that where it is, the rest belongs to it."""
    (out / "grades.csv").unlink(missing_ok=True)
    listing = out / STORE / "feedback.json"
    for name in json.loads(listing.read_bytes()) if listing.exists() else []:
        (out / "feedback" / name).unlink(missing_ok=True)
    files = {
        listing: json.dumps([row.feedback for row in rows]),
        **{out / "feedback" / r.feedback: f"{r.student}\n\n{as_text(r.report)}" for r in rows},
        out / "junit.xml": as_junit({Path(row.feedback).stem: row.report for row in rows}),
        out / "class.html": class_page(sheet, rows),
    }
    for path, text in files.items():
        with writing(path) as stream:
            stream.write(text)
    with writing(out / "grades.csv") as stream:
        stream.write("\ufeff")  # or Excel misreads accents
        table = csv.writer(stream, lineterminator="\n")
        tasks = [task.name for task in sheet.tasks]
        table.writerow(
            ["student", "id", "score", "max_score", "bonus", *tasks, "challenge", "note"]
        )
        for student, number, _, report in rows:
            points = [
                report.score,
                report.max_score,
                report.bonus,
                *(m.score for m in report.tests),
            ]
            last = [report.challenge, as_cell(report.problem.partition("\n")[0])]
            table.writerow([as_cell(student), number, *(f"{p:g}" for p in points), *last])


def class_page(sheet: Sheet, rows: Sequence[Row]) -> str:
    from jinja2 import Template

    scores, most = [row.report.score for row in rows], rows[0].report.max_score
    tenths = Counter(min(int(10 * score / (most or 1)), 9) for score in scores)
    by_task = list(zip(*(row.report.tests for row in rows), strict=True))
    named = Counter(mark.mistake for marks in by_task for mark in marks if mark.mistake)
    known = {m.name: m for task in sheet.tasks for m in key_for(sheet.number).mistakes(task)}
    entries = [row for row in rows if row.report.challenge is not None]
    text = (Path(__file__).parent / "pages" / "class.html").read_text(encoding="utf-8")
    return Template(text, autoescape=True).render(
        sheet=sheet,
        rows=rows,
        most=most,
        mean=mean(scores),
        median=median(scores),
        bins=[(most * n / 10, tenths[n]) for n in range(10)],
        tallest=max(tenths.values()),
        tasks=[
            (marks[0], mean(m.score for m in marks), sum(m.status == "passed" for m in marks))
            for marks in by_task
        ],
        mistakes=[(known[name], count) for name, count in named.most_common(10)],
        entries=sorted(entries, key=lambda row: -(row.report.challenge or 0)),
        measure=challenge_of(sheet.number).measure,
        baseline=baseline(sheet.number, held_out=True) if entries else None,
        quote=quote,
    )
