"""Open a folder that version 0.1 graded, which kept no records but `grades.csv` and feedback."""

import json
import re
from pathlib import Path

from smt.core import InputError
from smt.course.term.handed_in.submissions import Submission
from smt.course.term.marking import stored
from smt.course.term.records.week import STORE, Record, Week
from smt.course.term.spreadsheets import number_in, read_table, tidy
from smt.grading.config import Config
from smt.grading.feedback.marks import Report, blank_report
from smt.grading.tasks.sheet import load_sheet, sheet_folders


def week_from_grades(out: Path) -> Week | None:
    path, listing = out / "grades.csv", out / STORE / "feedback.json"
    if not (path.exists() and listing.exists()):
        return None
    (_, header), *rows = read_table(path).rows
    number = next((n for n in sheet_folders() if load_sheet(n).tasks[0].name in header), None)
    if number is None or not {"student", "id", "score", "challenge", "note"} <= set(header):
        remedy = "Restore its columns, or grade into a new folder."
        raise InputError(path, 1, "This is not as `smt grade` wrote it.", remedy)
    files = [out / "feedback" / name for name in json.loads(listing.read_bytes())]
    texts = {file.stem: file.read_text(encoding="utf-8") for file in files if file.exists()}
    reports = list(filter(None, map(stored, sorted((out / STORE).glob(f"{'?' * 64}.json")))))
    records = []
    for _, cells in rows:
        row = dict(zip(header, map(tidy, cells), strict=True))
        stem, name = file_stem(f"{row['student']} {row['id']}"), f"{row['student']}\n\n"
        own = next((s for s in texts if s.startswith(stem) and texts[s].startswith(name)), "")
        text = texts.pop(own, "").removeprefix(name)
        report = report_in(row, text, reports, number)
        records.append(Record(Submission(row["student"], row["id"]), report, feedback=text))
    return Week(number, records)


def report_in(row: dict[str, str], text: str, reports: list[Report], number: int) -> Report:
    """Return the stored report that says what the row and the text say; else one from the row."""

    def fits(report: Report) -> bool:
        told = [report.problem, *report.notes, *(m.output for m in report.tests if m.started)]
        return (
            all(number_in(row.get(mark.name, "")) == mark.score for mark in report.tests)
            and (report.challenge, bool(report.problem))
            == (number_in(row["challenge"]), bool(row["note"]))
            and all(line.strip() in text for part in told for line in part.splitlines())
        )

    if found := next(filter(fits, reports), None):
        return found
    sheet = load_sheet(number)
    report = blank_report(sheet, Config(), sheet.tasks, True, row["note"])
    report.challenge = number_in(row["challenge"])
    for mark in report.tests:
        worth = re.search(rf"\b{mark.name} +[\d.]+ / ([\d.]+)", text)
        mark.max_score = float(worth[1]) if worth else mark.max_score
        mark.score = number_in(row.get(mark.name, "")) or 0.0
        mark.status = "passed" if mark.score == mark.max_score else "failed"
    return report


def file_stem(label: str) -> str:
    return re.sub(r"[^\w-]+", "_", label).strip("_-")[:50] or "student"
