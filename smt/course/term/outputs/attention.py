"""What the instructor is told after a run: whatever needs a look before the grades go up."""

from collections.abc import Iterator, Sequence
from textwrap import indent

from smt.core import InputError
from smt.course.term.copying.pairs import Pair
from smt.course.term.handed_in.submissions import Submission
from smt.course.term.lateness import has_time
from smt.course.term.outputs.uploads import upload_name
from smt.course.term.records import seats
from smt.course.term.records.folder import Folder
from smt.course.term.records.grades import Grade
from smt.course.term.roster.matching import authors
from smt.course.term.roster.reading import Roster

GROUPS = "If Canvas's groups hand in together, give its export of the group set as --groups."
# What is said of those with each note, and what to do about it.
LISTS = {
    seats.UNMATCHED: "These submissions match nobody on the roster, or not just one. They are "
    "graded, but left out of upload/grades.csv. Export the roster again, or name each by address",
    seats.ANONYMOUS: "Canvas imports no grades while marking is anonymous. Type them in, or post "
    "the grades, download both files again and grade into this folder. Anonymous",
    seats.MISSING: "The roster shows a submission that is not among the files. No grade for",
    seats.UNSURE: f"{GROUPS} No grade yet, since another submission may be theirs too",
    seats.ABSENT: "Nothing was handed in by",
}


def check_roster(roster: Roster, submissions: Sequence[Submission]) -> None:
    """Refuse a roster that fits no submission. It is another course's, or another week's."""
    if not any(each.anonymous or authors(each, roster) for each in submissions):
        strangers = ", ".join(dict.fromkeys(each.label for each in submissions))
        students = ", ".join(student.label for student in roster.students)
        cause = f"No submission is matched. Handed in: {strangers}. On the roster: {students}."
        remedy = "Export this assignment's own roster, or name each submission by its address."
        raise InputError(roster.table.path, None, cause, remedy)


def points_to_check(
    folder: Folder, grades: Sequence[Grade], pairs: Sequence[Pair]
) -> Iterator[str]:
    roster, handed_in = folder.roster, [grade for grade in grades if grade.seat.record]
    for grade in handed_in:
        if remark := " ".join([grade.report.problem.partition("\n")[0], *own_facts(grade)]).strip():
            yield f"{grade.seat.student.name}: {remark}"
    for note, heading in LISTS.items():
        yield from listed(heading, [grade for grade in grades if grade.seat.note == note])
    nameless = [g for g in handed_in if g.seat.listed and not upload_name(g, roster)]
    heading = "The platform's bulk upload takes no feedback for these. Send theirs from feedback/"
    yield from listed(heading, nameless)
    if folder.due:
        told = [
            g for g in handed_in if g.seat.record and g.seat.record.submission.platform != "canvas"
        ]
        timeless = [grade for grade in told if not has_time(grade.seat.student)]
        heading = "Moodle's worksheet, as --roster, has the times. None is known, so not late"
        yield from listed(heading, timeless)
    if late := sum(bool(grade.late.days) for grade in grades):
        rule = folder.config.late.percent_per_day
        yield f"Late: {late}. " + (
            f"A day costs {rule:g}%." if rule else "The config sets no penalty."
        )
    written = [g for g in handed_in if g.seat.record and g.seat.record.submission.answers]
    if any(folder.marks.worths.values()) and (count := sum(not g.marks.written for g in written)):
        yield f"Written answers without points yet: {count:,}. See {folder.path / 'answers.html'}."
    if count := sum(pair.flagged for pair in pairs):
        yield f"Alike pairs, which prove nothing: {count:,}. See {folder.path / 'similarity.html'}."
    if roster and roster.platform == "canvas":
        yield f"The grades go to {roster.table.rows[roster.header][1][roster.columns['grade']]}."
    if roster and roster.platform and not roster.maximum:
        result = "no grade is filled in" if roster.platform == "moodle" else "no grade is scaled"
        yield f"The roster has no maximum grade, so {result}."
    if len({record.terms for record in folder.week.records}) > 1:
        yield (
            "Some of the grades were kept from another seed, config or version. To grade all "
            "alike, give all submissions again."
        )


def own_facts(grade: Grade) -> list[str]:
    return [fact for fact in grade.facts if fact not in LISTS]


def listed(heading: str, grades: Sequence[Grade]) -> Iterator[str]:
    if grades:
        names = "\n".join(grade.seat.student.label for grade in grades)
        yield f"{heading}:\n{indent(names, '  ')}"
