from datetime import datetime, timedelta

import pytest

from smt.course.term.lateness import lateness
from smt.course.term.roster.reading import Student
from smt.grading.config import Late

DUE, RULE = datetime(2026, 11, 2, 18), Late(percent_per_day=10, most_percent=50, grace_minutes=5)
GRANTED = "Submitted for grading - Extension granted until: Thursday, 5 November 2026, 6:00 PM"


@pytest.mark.parametrize(
    ("time", "status", "extension", "percent"),
    [
        ("2026-11-02 18:05", "", None, 0),
        ("2026-11-02 18:06", "", None, 10),
        ("Tuesday, 3 November 2026, 6:01 PM", "", None, 20),
        ("Dienstag, 3. November 2026, 18:00", "", None, 10),
        ("30.11.2026 10:00", "", None, 50),
        ("2026-11-05 10:00", "", timedelta(days=2), 10),
        ("2026-11-05 10:00", "", datetime(2026, 11, 5, 12), 0),
        ("2026-11-05 10:00", GRANTED, None, 0),
        ("-", "Submitted for grading - 1 day 2 hours late", None, 20),
        ("-", "Zur Bewertung abgegeben - 3 Stunden 2 Minuten zu spät", None, 10),
        ("-", "", None, 0),
    ],
)
def test_each_day_begun_costs_its_share(time, status, extension, percent):
    student = Student("Ana", time=time, status=status)
    assert lateness(student, False, DUE, extension, RULE).percent == percent


def test_canvass_mark_counts_as_a_day_unless_there_is_an_extension():
    assert lateness(Student("Ana"), True, None, None, RULE).percent == 10
    assert lateness(Student("Ana"), True, None, timedelta(days=1), RULE).percent == 0
