"""Set the roster beside the records: a seat for each student, and for each stray submission."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from smt.course.term.handed_in.submissions import Submission
from smt.course.term.lateness import has_time
from smt.course.term.records.marks import Person, key_of
from smt.course.term.records.week import Record
from smt.course.term.roster.matching import authors, is_groups
from smt.course.term.roster.reading import Roster, Student

UNMATCHED = "Not matched to anyone on the roster."
ANONYMOUS = "Canvas hides whose this is until the grades are posted."
ABSENT = "Nothing was handed in."
MISSING = "The roster shows a submission, but it is not among the files."
UNSURE = "No submission is matched, but an unmatched one or a group's may be theirs."


@dataclass(frozen=True)
class Seat:
    student: Student
    record: Record | None
    note: str = ""
    shared: bool = False  # whether the record is a group's

    @property
    def listed(self) -> bool:
        return bool(self.student.line)

    @property
    def person(self) -> Person:
        """A row of `marks.csv` made before there was a roster, or a submission, stays theirs."""
        student, record = self.student, self.record
        known = [student.address.casefold(), student.id and f"#{student.id}"] * self.listed
        handles = list(filter(None, known)) or [student.name] * self.listed
        if record and not self.shared:
            handles += self.labels
        return Person(student.name, student.id, list(map(key_of, handles)))

    @property
    def labels(self) -> list[str]:
        return [self.record.submission.label, *self.record.former] if self.record else []


def seats_of(records: Sequence[Record], roster: Roster | None) -> list[Seat]:
    """Of two submissions of one student, the one that arrived in a later run counts."""
    if not roster:
        return [stray(record, "") for record in records]
    owners = [authors(record.submission, roster) for record in records]
    claims: dict[Student, list[int]] = {student: [] for student in roster.students}
    for n in sorted(range(len(records)), key=lambda n: -records[n].run):
        for student in owners[n]:
            claims[student].append(n)
    tied = {s for s, ns in claims.items() if ns[1:] and records[ns[0]].run == records[ns[1]].run}
    unmatched = [r for r, own in zip(records, owners, strict=True) if set(own) <= tied]
    # A stranger with the platform's id is nobody on its roster. Any other could be anybody.
    doubt = any(is_doubtful(record, roster) for record in unmatched) or any(
        is_groups(record.submission, own[0]) and not own[0].group
        for record, own in zip(records, owners, strict=True)
        if own
    )
    seats = []
    for student, found in claims.items():
        if student in tied or not found:
            unsure = UNSURE if doubt or student in tied else ABSENT
            seats.append(Seat(student, None, MISSING if has_time(student) else unsure))
        else:
            earlier = ", ".join(records[n].submission.label for n in found[1:])
            note = f"This replaces an earlier submission: {earlier}." if earlier else ""
            seats.append(Seat(student, records[found[0]], note, len(owners[found[0]]) > 1))
    return seats + [stray(r, ANONYMOUS if r.submission.anonymous else UNMATCHED) for r in unmatched]


def is_doubtful(record: Record, roster: Roster) -> bool:
    submission = record.submission
    by_id = submission.id and submission.platform == roster.platform
    return submission.anonymous or not by_id or any(s.group for s in roster.students)


def stray(record: Record, note: str) -> Seat:
    return Seat(Student(record.submission.student, record.submission.id), record, note)


def submissions_of(seats: Sequence[Seat], roster: Roster | None) -> Iterator[Submission]:
    """Give each submission once, under the roster's name for its student or group."""
    # An older Moodle gives out a group's files again for each of its members.
    teams, seen = bool(roster and roster.platform == "moodle"), set()
    for seat in seats:
        student, group = seat.student, seat.student.group * (seat.shared or teams)
        if seat.record and (work := (group, seat.record.submission.source)) not in seen:
            seen |= {work} if group else set()
            number = seat.record.submission.id if group else student.id or student.address
            yield seat.record.submission._replace(student=group or student.name, id=number)
