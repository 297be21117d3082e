"""What the instructor is told after a run: whatever needs a look before the grades go up."""

from collections.abc import Iterator, Sequence
from textwrap import indent

from smt.core import InputError
from smt.course.term.copying.pairs import Pair
from smt.course.term.handed_in.answers import split_answers
from smt.course.term.handed_in.submissions import Submission
from smt.course.term.lateness import has_time
from smt.course.term.outputs.uploads import is_settled, upload_name
from smt.course.term.records import seats
from smt.course.term.records.folder import Folder
from smt.course.term.records.grades import Grade
from smt.course.term.roster.matching import authors
from smt.course.term.roster.reading import Roster
from smt.course.term.spreadsheets import number_in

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
TIMELESS = "No time is known, so these are not late. Moodle's worksheet, as --roster, has the times"
NAMELESS = "The platform's bulk upload takes no feedback for these. Send theirs from feedback/"
KEPT = "The roster's own grade stays in the upload. To count it in the term, put it in marks.csv"
MIXED = (
    "Some of the grades were kept from another seed, config or version. To grade all alike, "
    "give all submissions again."
)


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
    handed_in = [(grade, grade.seat.record.submission) for grade in grades if grade.seat.record]
    for grade, _ in handed_in:
        facts = [fact for fact in grade.facts if fact not in LISTS]
        if remark := " ".join([grade.report.problem.partition("\n")[0], *facts]).strip():
            yield f"{grade.seat.student.label}: {remark}"
    for note, heading in LISTS.items():
        yield from listed(heading, [grade for grade in grades if grade.seat.note == note])
    if folder.due:
        timed = [grade for grade, work in handed_in if work.platform != "canvas"]
        yield from listed(TIMELESS, [grade for grade in timed if not has_time(grade.seat.student)])
    if late := sum(bool(grade.late.days) for grade in grades):
        rule = folder.config.late.percent_per_day
        cost = f"A day costs {rule:g}%." if rule else "The config sets no penalty."
        yield f"Late: {late:,}. {cost}"
    sheet, worths = folder.week.sheet, folder.marks.worths
    unread = [work for g, work in handed_in if any(worths.values()) and not g.marks.written]
    if count := sum(bool(split_answers(work.answers, sheet, worths)) for work in unread):
        yield f"Written answers without points yet: {count:,}. See {folder.path / 'answers.html'}."
    if count := sum(pair.flagged for pair in pairs):
        yield f"Alike pairs, which prove nothing: {count:,}. See {folder.path / 'similarity.html'}."
    if folder.roster:
        yield from about_uploads(folder.roster, [grade for grade in grades if grade.seat.listed])
    if len({record.terms for record in folder.week.records}) > 1:
        yield MIXED


def about_uploads(roster: Roster, grades: Sequence[Grade]) -> Iterator[str]:
    yield from listed(NAMELESS, [g for g in grades if g.seat.record and not upload_name(g, roster)])
    kept = [grade for grade in grades if is_settled(grade) and not grade.marks.excused]
    yield from listed(KEPT, [g for g in kept if number_in(g.seat.student.grade) != 0])
    if roster.platform == "canvas":
        yield f"The grades go to {roster.table.rows[roster.header][1][roster.columns['grade']]}."
    if roster.platform and not roster.maximum:
        result = "no grade is filled in" if roster.platform == "moodle" else "no grade is scaled"
        yield f"The roster has no maximum grade, so {result}."


def listed(heading: str, grades: Sequence[Grade]) -> Iterator[str]:
    if grades:
        names = "\n".join(grade.seat.student.label for grade in grades)
        yield f"{heading}:\n{indent(names, '  ')}"
