"""The pages about a whole class. Each is one file that needs no network and runs no script."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from statistics import mean, median
from typing import Any

from smt.course.book.source import handout, questions
from smt.course.term.copying.pairs import FLAGGED, Pair, introducing
from smt.course.term.handed_in.answers import split_answers
from smt.course.term.records.grades import Grade
from smt.course.term.records.week import Record
from smt.grading.judging.challenge import baseline, challenge_of
from smt.grading.judging.key import key_for
from smt.grading.tasks.sheet import Sheet

FEWEST_SHOWN, MOST_SHOWN = 10, 50  # pairs set side by side


@cache
def templates() -> Any:
    from jinja2 import Environment, FileSystemLoader

    loader = FileSystemLoader(Path(__file__).parent / "templates")
    environment = Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["g"] = lambda value: "–" if value is None else f"{value:g}"
    return environment


def render(page: str, **values: Any) -> str:
    return templates().get_template(f"{page}.html").render(**values)


def class_page(sheet: Sheet, grades: Sequence[Grade]) -> str:
    """The figures are of those who handed in, so that absence does not look like a hard sheet."""
    graded = [grade for grade in grades if grade.seat.record and grade.seat.record.report]
    scores = [grade.score for grade in graded if grade.score is not None]
    most = grades[0].max_score
    tenths = Counter(min(int(10 * score / (most or 1)), 9) for score in scores)
    by_task = list(zip(*(grade.report.tests for grade in graded), strict=False))
    named = Counter(mark.mistake for marks in by_task for mark in marks if mark.mistake)
    known = {m.name: m for task in sheet.tasks for m in key_for(sheet.number).mistakes(task)}
    entries = [grade for grade in graded if grade.report.challenge is not None]
    return render(
        "class",
        sheet=sheet,
        grades=grades,
        graded=len(graded),
        most=most,
        mean=mean(scores or [0]),
        median=median(scores or [0]),
        bins=[(most * n / 10, tenths[n]) for n in range(10)],
        tallest=max(tenths.values(), default=1),
        tasks=[
            (marks[0], mean(m.score for m in marks), sum(m.status == "passed" for m in marks))
            for marks in by_task
        ],
        mistakes=[(known[name], count) for name, count in named.most_common(10) if name in known],
        **ranking(sheet, [(g.seat.student.name, g.report.challenge or 0) for g in entries]),
    )


def leaderboard_page(sheet: Sheet, grades: Sequence[Grade]) -> str:
    records: list[Record] = [grade.seat.record for grade in grades if grade.seat.record]
    scores = {record.alias: record.report and record.report.challenge for record in records}
    entries = sorted((alias, score) for alias, score in scores.items() if isinstance(score, float))
    return render("leaderboard", sheet=sheet, **ranking(sheet, entries))


def ranking(sheet: Sheet, entries: Sequence[tuple[str, float]]) -> dict[str, Any]:
    """Equal scores share a place."""
    ranked = sorted(entries, key=lambda entry: -entry[1])
    return {
        "entries": [(1 + sum(s > score for _, s in ranked), name, score) for name, score in ranked],
        "measure": challenge_of(sheet.number).measure,
        "baseline": baseline(sheet.number, held_out=True) if entries else None,
    }


def answers_page(sheet: Sheet, grades: Sequence[Grade], worths: Mapping[str, float]) -> str:
    """A group's answers stand once, under its first member."""
    first = {grade.seat.labels[0]: grade for grade in reversed(grades) if grade.seat.record}
    written = [
        (grade, split_answers(grade.seat.record.submission.answers, sheet.number, worths))
        for grade in grades
        if grade.seat.record and first[grade.seat.labels[0]] is grade
    ]
    asked = questions(handout(sheet.number))
    return render("answers", sheet=sheet, asked=asked, worths=worths, written=written)


def similarity_page(sheet: Sheet, pairs: Sequence[Pair]) -> str:
    flagged = sum(pair.flagged for pair in pairs)
    shown = pairs[: max(flagged, FEWEST_SHOWN)]
    shown = list(introducing(shown)) if flagged > MOST_SHOWN else shown
    return render("similarity", sheet=sheet, pairs=shown, flagged=flagged, threshold=FLAGGED)
