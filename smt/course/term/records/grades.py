"""Each student's grade for a sheet: the automatic score, lateness, and the instructor's marks."""

from dataclasses import dataclass, replace

from smt.core import InputError
from smt.course.term.lateness import Lateness, lateness
from smt.course.term.records.first_format import file_stem
from smt.course.term.records.folder import Folder
from smt.course.term.records.marks import Marks, Person, key_of
from smt.course.term.records.seats import ABSENT, Seat, seats_of
from smt.grading.feedback.marks import Report, blank_report
from smt.grading.tasks.sheet import load_sheet


@dataclass(frozen=True)
class Grade:
    """`report` has no points if there was nothing to grade, or if the grader failed."""

    seat: Seat
    report: Report
    marks: Marks
    late: Lateness
    bonus_weight: float
    max_score: float
    stem: str  # of the feedback's files

    @property
    def automatic(self) -> float | None:
        record = self.seat.record
        known = record.report if record else self.seat.note == ABSENT
        return self.report.score if known else None

    @property
    def earned(self) -> float:
        extra = self.bonus_weight * self.report.bonus + sum(self.marks.written.values())
        return self.report.score + extra

    @property
    def penalty(self) -> float:
        return round(self.earned * self.late.percent / 100, 2)

    @property
    def score(self) -> float | None:
        """An override is the last word. There is no score for the excused or the not graded."""
        if self.marks.override is not None or self.marks.excused or self.automatic is None:
            return self.marks.override
        return round(self.earned - self.penalty, 2)

    @property
    def facts(self) -> list[str]:
        """What both the student and the instructor should know of how the grading went."""
        record = self.seat.record
        failure = f"Not graded. {record.failure}" if record and not record.report else ""
        found = [failure, self.seat.note, *(record.submission.notes if record else ())]
        return list(filter(None, found))

    @property
    def summary(self) -> list[str]:
        """The grade and how it came about, in sentences. Only the first, if it is all automatic."""
        marks, report = self.marks, self.report
        missing = "excused" if marks.excused else "not graded"
        points = missing if self.score is None else f"{self.score:g} / {self.max_score:g}"
        lines = [f"Sheet {report.sheet}: {points}."]
        if marks.override is not None:
            lines.append("The instructor set this grade.")
        if self.automatic is not None and (
            marks.override is not None or self.score != self.automatic
        ):
            lines.append(f"Automatic score: {self.automatic:g} / {report.max_score:g}.")
        if self.bonus_weight and report.bonus:
            lines.append(f"Bonus: {self.bonus_weight * report.bonus:g}.")
        if marks.written:
            each = ", ".join(f"{name}: {given:g}" for name, given in marks.written.items())
            lines.append(f"Written answers: {sum(marks.written.values()):g} ({each}).")
        return [
            *lines,
            *filter(None, [self.late.note, marks.comment and f"Comment: {marks.comment}"]),
        ]


def grades_in(folder: Folder) -> list[Grade]:
    config, sheet = folder.config, load_sheet(folder.week.sheet)
    seats = seats_of(folder.week.records, folder.roster)
    blank, written = blank_report(sheet, config, sheet.tasks, True), folder.marks.worths
    grades, taken = [], set()
    for seat, marks in zip(seats, marks_of(seats, folder), strict=True):
        student, record, late = seat.student, seat.record, Lateness()
        report = (record and record.report) or blank
        try:
            if record:
                marked = record.submission.late
                late = lateness(student, marked, folder.due, marks.extension, config.late)
        except ValueError as error:
            path = folder.roster.table.path if folder.roster else folder.path
            remedy = "Export the roster again, or write the time as 2026-11-30 18:00."
            raise InputError(path, student.line, str(error), remedy) from None
        stem = file_stem(f"{student.name} {student.id}")
        while stem.casefold() in taken:  # apart even where case is ignored
            stem += "_"
        taken.add(stem.casefold())
        most = report.max_score + sum(written.values())
        grades.append(Grade(seat, report, marks, late, config.term.bonus_weight, most, stem))
    return grades


def marks_of(seats: list[Seat], folder: Folder) -> list[Marks]:
    """A group hands in once, so one member's extension and written points hold for the others."""
    groups = {s.labels[0]: list(map(key_of, s.labels)) for s in seats if s.shared}
    people = [seat.person for seat in seats] + [Person(n, "", keys) for n, keys in groups.items()]
    typed = folder.marks.marks_for(people)
    whole = dict(zip(groups, typed[len(seats) :], strict=True))  # from before there was a roster
    found = []
    for seat, own in zip(seats, typed, strict=False):
        if seat.shared:
            group = whole[seat.labels[0]]
            mates = [m for s, m in zip(seats, typed, strict=False) if s.record is seat.record]
            rows = [group, *mates, own]
            own = replace(
                own,
                override=group.override if own.override is None else own.override,
                comment=own.comment or group.comment,
                extension=next((m.extension for m in reversed(rows) if m.extension), None),
                written={name: given for m in rows for name, given in m.written.items()},
            )
        found.append(own)
    return found
