"""Find who handed in what, in a folder or a zip, as Moodle, Canvas or the students left it."""

from collections.abc import Container, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from smt.core import InputError, SmtError
from smt.course.term.handed_in import archives, choosing
from smt.course.term.handed_in.archives import File
from smt.course.term.handed_in.names import Owner, owner_of
from smt.grading.running.plain_data import printable
from smt.grading.tasks.sheet import Sheet


class Submission(NamedTuple):
    """There is either a `source`, or a `problem` that says why not."""

    student: str  # or a group
    id: str
    source: str = ""
    problem: str = ""
    helpers: Mapping[str, str] = {}
    answers: str = ""
    notes: Sequence[str] = ()
    platform: str = ""
    late: bool = False  # Canvas's mark
    attachment: str = ""  # Canvas takes feedback only as the reply to a file

    @property
    def label(self) -> str:
        return f"{self.student} {self.id}".strip()

    @property
    def anonymous(self) -> bool:
        """Whether its id is one that Canvas made up for this assignment."""
        return (self.platform, self.student) == ("canvas", "anon")


def find_submissions(place: Path, sheet: Sheet, ids: Container[str] = ()) -> list[Submission]:
    """Return one submission for each student, in order of their names. `ids` are the roster's."""
    files = files_at(place)
    if not any(choosing.is_program(file) or file.fault for file in files):
        remedy = f"Give a folder with each student's {sheet.module}.py, folder or zip."
        raise InputError(place, None, "There is no Python file here.", remedy)
    students: dict[tuple[str, str], list[tuple[Owner, File]]] = {}
    for file in unwrapped(files, sheet):
        owner = owner_of(file.parts[0], ids)
        own = file._replace(parts=(owner.file, *file.parts[1:]))
        students.setdefault((owner.name, owner.id), []).append((owner, own))
    found = []
    for who in sorted(students, key=lambda who: (who[0].casefold(), who)):
        owners, own_files = zip(*students[who], strict=True)
        main, _ = max(students[who], key=lambda entry: choosing.is_program(entry[1]))
        late, submission = any(o.late for o in owners), submission_of(*who, own_files, sheet)
        found.append(
            submission._replace(platform=main.platform, late=late, attachment=main.attachment)
        )
    return found


def files_at(place: Path) -> list[File]:
    if place.is_dir():
        return list(archives.files_in(place))
    if place.is_file() and place.name.lower().endswith(archives.PROGRAMS):
        return archives.examine((place.name,), partial(archives.read_start, place), 1)
    try:
        return archives.members(place, (), 0, archives.LARGEST_UNPACKED)
    except Exception as error:
        cause = f"This cannot be read as a zip: {getattr(error, 'strerror', None) or error}."
        raise InputError(place, None, cause, "Give a folder or a zip of submissions.") from None


def unwrapped(files: list[File], sheet: Sheet) -> list[File]:
    """Go down through a single folder or zip that holds the whole class."""
    while len({file.parts[0] for file in files}) == 1 and not owner_of(files[0].parts[0]).platform:
        inner = [file._replace(parts=file.parts[1:]) for file in files if file.parts[1:]]
        programs = list(filter(choosing.is_program, inner))
        bulk = any(owner_of(file.parts[0]).platform for file in inner)
        own = any(len(f.parts) == 1 and choosing.is_named(f, "sheet", sheet) for f in programs)
        if not bulk and (own or len(programs) < 2):
            break
        files = inner
    return files


def submission_of(student: str, number: str, files: Sequence[File], sheet: Sheet) -> Submission:
    answers = choosing.written_answers(files, sheet)
    try:
        solution, notes = choosing.choose_solution(files, sheet)
        source = choosing.text_of(solution)
        helpers = choosing.helpers_of(solution, source, files)
    except SmtError as error:
        return Submission(student, number, "", printable(str(error)), answers=answers)
    return Submission(student, number, source, "", helpers, answers, tuple(map(printable, notes)))
