"""Dates as instructors type them, as spreadsheets rewrite them, and as Moodle words them."""

import logging
import re
from contextlib import suppress
from datetime import datetime, timedelta

from smt.core import SmtError

NUMERIC = re.compile(
    r"(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})\.?"
    r"(?:[T, ]+(\d\d?)[:.](\d\d)(?:[:.]\d\d)?\s*(?:([ap])m)?)?",
    re.IGNORECASE,
)
NEAR = timedelta(days=13)  # swapping day and month moves a date by 27 days or more
logger = logging.getLogger(__name__)


def read_time(text: str, near: datetime | None = None, later: bool = False) -> datetime:
    """Return a time by the platform's clock, to the minute. A bare date means its last minute.

    03/11/2026 has two readings. It is refused unless one of them is `near` a known time, or
    just one is after it and the time is known to be `later`.

    >>> print(read_time("03/11/2026", near=datetime(2026, 11, 1)))
    2026-11-03 23:59:00
    """
    found = NUMERIC.fullmatch(text.strip())
    readings = in_numbers(found) if found else in_words(text)
    if len(readings) > 1:
        close = {time for time in readings if near and abs(time - near) <= NEAR}
        readings = close or {time for time in readings if near and later and time > near}
        if len(readings) != 1:
            raise ValueError(f"In {text!r}, either number could be the month.")
    if not readings:
        raise ValueError(f"{text!r} is not a date.")
    return readings.pop()


def in_numbers(found: re.Match[str]) -> set[datetime]:
    a, b, c = int(found[1]), int(found[3]), int(found[4])
    hour, minute = (int(found[5]), int(found[6])) if found[5] else (23, 59)
    if found[7]:
        hour = hour % 12 + 12 * (found[7].lower() == "p")
    year = c if c > 99 else 2000 + c
    dates = [(a, b, c)] if a > 99 else [(year, b, a)] + [(year, a, b)] * (found[2] != ".")
    readings = set()
    for date in dates:
        with suppress(ValueError):
            readings.add(datetime(*date, hour, minute))
    return readings


def in_words(text: str) -> set[datetime]:
    """Read `Dienstag, 2. Dezember 2025, 10:37`, or the like in another language."""
    from dateparser import parse

    time = parse(text, settings={"STRICT_PARSING": True, "PARSERS": ["absolute-time"]})
    if time and not re.search(r"\d:\d\d|\d ?[AaPp][Mm]", text):
        time = time.replace(hour=23, minute=59)
    return {time.replace(tzinfo=None, second=0, microsecond=0)} if time else set()


def deadline(text: str) -> str:
    """Read `--due`, and return it as it is stored."""
    try:
        if re.search(r"\d:\d\d.*?([-+]\d\d:?\d\d|Z|UTC)$", text):
            logger.info("The roster's times have no zone, so that of --due is ignored.")
        return read_time(text).isoformat()
    except ValueError as error:
        raise SmtError(f"{error} Give --due as '2026-11-30 18:00'.") from None
