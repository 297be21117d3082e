"""The term: join the weeks by address or platform id, weigh them, and say who has passed."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from smt.core import InputError
from smt.course.term.records.folder import Folder
from smt.course.term.records.grades import Grade, grades_in
from smt.course.term.records.seats import Seat
from smt.grading.config import Term

logger = logging.getLogger(__name__)


@dataclass
class Member:
    """One student through the term. `seat` is that of their last week."""

    seat: Seat
    known_by: dict[str, str] = field(default_factory=dict)
    grades: dict[int, Grade] = field(default_factory=dict)


def identity(seat: Seat, folder: Folder) -> dict[str, str]:
    """Return what knows a student from week to week. Moodle's number and a name alone do not."""
    student, roster = seat.student, folder.roster
    if roster:
        lasting = student.id if roster.platform != "moodle" else ""
        known = {"id": lasting, "number": student.number, "address": student.address.casefold()}
        known["listed as"] = student.name * (not roster.platform and not any(known.values()))
    elif seat.record and (handed := seat.record.submission).platform == "canvas":
        known = {"id": "" if handed.anonymous else student.id}
    else:
        moodle = student.id or (seat.record and seat.record.submission.platform)
        known = {"file": "" if moodle else student.name}
    if not any(known.values()):
        cause = f"{student.label} has no address or lasting id here, and a name is not enough."
        remedy = (
            "Grade into it again with a --roster that has addresses. After anonymous marking, "
            "reveal the names and export it anew."
        )
        raise InputError(folder.path, None, cause, remedy)
    return {kind: value for kind, value in known.items() if value}


def members_of(folders: Sequence[Folder]) -> list[Member]:
    members: list[Member] = []
    index: dict[tuple[str, str], Member] = {}
    for folder in folders:
        number = folder.week.sheet
        for grade in grades_in(folder):
            seat = grade.seat
            if folder.roster and not seat.listed:
                logger.warning("%s: left out %s. %s", folder.path, seat.student.label, seat.note)
                continue
            known = identity(seat, folder)
            member = next((index[key] for key in known.items() if key in index), None)
            if member is None:
                members.append(member := Member(seat))
            elif number in member.grades:
                cause = f"{seat.student.label} shares an address or id with another student."
                raise InputError(folder.path, None, cause, "Mend the roster, and grade again.")
            member.seat, member.grades[number] = seat, grade
            member.known_by |= known
            index |= dict.fromkeys(known.items(), member)
    return sorted(members, key=lambda member: member.seat.student.name.casefold())


def weighted(shares: Mapping[int, float], rule: Term) -> tuple[float, list[int]]:
    """Return the weighted mean without the lowest sheets, and those. One is always kept.

    >>> weighted({1: 40.0, 2: 70.0, 3: 100.0}, Term({"sheet3": 2}, drop_lowest=1))
    (90.0, [1])
    """
    weights = {number: rule.weights.get(f"sheet{number}", 1) for number in shares}
    ranked = sorted(filter(weights.get, shares), key=lambda n: (shares[n], -weights[n]))
    cut = max(min(rule.drop_lowest, len(ranked) - 1), 0)
    kept = ranked[cut:]
    total = sum(weights[n] * shares[n] for n in kept) / (sum(weights[n] for n in kept) or 1)
    return round(total, 2), sorted(ranked[:cut])


def term_rows(folders: Sequence[Folder], rule: Term) -> Iterator[list[str | float | None]]:
    """Each sheet counts in percent. While one is not graded, there is no total."""
    folders = sorted(folders, key=lambda folder: folder.week.sheet)
    sheets = [folder.week.sheet for folder in folders]
    for folder in folders:
        if sheets.count(folder.week.sheet) > 1:
            cause = f"Another of the folders holds sheet {folder.week.sheet} too."
            raise InputError(folder.path, None, cause, "Give one folder for each sheet.")
    members, names = members_of(folders), [f"sheet{number}" for number in sheets]
    yield ["student", "id", "address", *names, "dropped", "total", "passed", "note"]
    for member in members:
        shares, notes, waiting = {}, [], False
        for number in sheets:
            if (grade := member.grades.get(number)) is None:
                shares[number] = 0.0
                notes.append(f"Not listed for sheet {number}.")
            elif grade.score is not None:
                shares[number] = 100 * grade.score / (grade.max_score or 1)
            else:
                waiting |= not grade.marks.excused
                notes.append(grade.summary[0])
        total, dropped = weighted(shares, rule)
        outcome = [" ".join(names[sheets.index(n)] for n in dropped), total]
        outcome += ["yes" if total >= rule.pass_percent else "no"]
        student, known = member.seat.student, member.known_by
        yield [
            *(student.name, known.get("id") or known.get("number"), student.address),
            *(round(shares[number], 2) if number in shares else None for number in sheets),
            *([None] * 3 if waiting or not shares else outcome),
            " ".join(notes),
        ]
