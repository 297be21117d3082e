"""Whose is a submission? By id, address or group; by name only where just one student has it."""

import re
import unicodedata

from smt.course.term.handed_in.submissions import Submission
from smt.course.term.roster.reading import Roster, Student


def words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold())


def letters(name: str) -> str:
    return "".join(words(name))


def same_name(written: str, name: str) -> bool:
    """Compare names as downloads spell them: without punctuation, perhaps the surname first.

    >>> same_name("lopezanamaría", "Ana María Lopez"), same_name("Ana", "Ana Lopez")
    (True, False)
    """
    parts = words(name)
    return any(letters(written) == "".join(parts[n:] + parts[:n]) for n in range(len(parts)))


def authors(submission: Submission, roster: Roster) -> list[Student]:
    """Return the student, or the members of the group. If that is not certain, return nobody."""
    name, students = submission.student, roster.students
    if submission.anonymous:
        return []
    # Moodle names a group's folder with the group's number, which may be some student's too.
    plain = letters(name)
    groups = {s.group for s in students if s.group and letters(s.group) == plain}
    groups = groups & {name} or groups
    by_id = [s for s in students if submission.id and s.id == submission.id]
    if submission.platform == "canvas" and by_id:  # a group's files bear one member's id
        groups = {by_id[0].group} - {""} if groups or is_groups(submission, by_id[0]) else set()
    if groups:
        return [s for s in students if {s.group} == groups]
    if roster.platform == "moodle" and "group" in roster.columns:
        by_id = [s for s in by_id if resembles(name, s) or letters(s.group) in plain]
    if roster.platform == "moodle" and by_id and is_anothers(name, by_id[0], students):
        return []
    if submission.id and roster.platform:
        return by_id if submission.platform in ("", roster.platform) else []
    by_id = [s for s in by_id if submission.platform != "moodle"]
    found = by_id or [s for s in students if name.casefold() in logins(s)]
    found = found or [s for s in students if same_name(name, s.name)]
    return found if len(found) == 1 else []


def is_anothers(name: str, student: Student, students: list[Student]) -> bool:
    """Say whether a number and a name disagree, as they do on another assignment's worksheet."""
    return not same_name(name, student.name) and any(same_name(name, s.name) for s in students)


def logins(student: Student) -> set[str]:
    known = (student.address, student.address.partition("@")[0], student.id, student.number)
    return {each.casefold() for each in known if each}


def resembles(name: str, student: Student) -> bool:
    """Say whether a name in a download has a word of the student's, accents aside."""

    def bare(text: str) -> str:
        return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))

    return any(word in letters(bare(name)) for word in words(bare(student.name)))


def is_groups(submission: Submission, student: Student) -> bool:
    """Say whether a Canvas file with this student's id bears a name that is not theirs."""
    return submission.platform == "canvas" and not resembles(submission.student, student)
