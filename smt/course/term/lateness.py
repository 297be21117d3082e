"""How late a submission is, by the platform's own time or mark, and what that costs."""

import math
import re
from datetime import datetime, timedelta
from typing import NamedTuple

from smt.course.term.roster.reading import Student
from smt.course.term.roster.times import read_time
from smt.grading.config import Late

Extension = timedelta | datetime | None  # so much longer, or until then
# Moodle's status, in English and German: "Submitted for grading - 1 day 2 hours late".
NOTHING = re.compile(r"(?i)no submission|keine abgabe")
LATE = re.compile(r"- ([^-]*\d[^-]*) (?:late|zu spät|später|verspätet)")
GRANTED = re.compile(r"(?i)(?:extension|verlänger|erweiter)[^:]*: *(.*?\d:\d\d(?: [AP]M)?)")
SECONDS = {"year": 31_536_000, "jahr": 31_536_000, "day": 86_400, "tag": 86_400}
SECONDS |= {"hour": 3600, "stund": 3600, "min": 60, "se": 1}


class Lateness(NamedTuple):
    days: float = 0  # begun
    percent: float = 0
    note: str = ""


def has_time(student: Student) -> bool:
    """Say whether the roster tells when this student handed something in."""
    return bool(re.search(r"\d", student.time)) and not NOTHING.search(student.status)


def lateness(
    student: Student, marked: bool, due: datetime | None, extension: Extension, rule: Late
) -> Lateness:
    """`marked` is Canvas's late mark. Raise ValueError if one of the roster's times is no time."""
    time = read_time(student.time, due) if has_time(student) and (due or extension) else None
    if time and due:
        granted = [*GRANTED.findall(student.status), student.due]
        late = time - max([due, *(read_time(t, due) for t in granted if re.search(r"\d", t))])
        late = min(late, time - due - extension) if isinstance(extension, timedelta) else late
    elif found := LATE.search(student.status):
        amounts = re.findall(rf"(\d+) ({'|'.join(SECONDS)})", found[1].lower())
        late = timedelta(seconds=sum(int(amount) * SECONDS[unit] for amount, unit in amounts))
        late -= extension if isinstance(extension, timedelta) else timedelta()
    elif marked and extension:
        return Lateness(note="Marked as late, but an extension was granted.")
    else:
        return costing(rule.days_if_unknown, "Marked as late", rule) if marked else Lateness()
    if time and isinstance(extension, datetime):
        late = min(late, time - extension)
    if late <= timedelta(minutes=rule.grace_minutes):
        return Lateness(note="In time, with the extension." if extension else "")
    days = math.ceil(late / timedelta(days=1))
    when = f" (handed in {time:%Y-%m-%d %H:%M})" if time else ""
    return costing(days, f"{days} day{'s' * (days > 1)} late{when}", rule)


def costing(days: float, fact: str, rule: Late) -> Lateness:
    percent = min(days * rule.percent_per_day, rule.most_percent, 100)
    return Lateness(days, percent, f"{fact}: {percent:g}% off." if percent else f"{fact}.")
