"""The book as a static website, up to some week. It links only within itself, by file names."""

from collections.abc import Callable
from pathlib import Path

from smt.corpus.resources import resource_folder
from smt.course.book.computing import computed
from smt.course.book.page import page
from smt.course.book.source import Chapter, answers_form, handout, title_of
from smt.grading.tasks.sheet import load_sheet, sheet_folders

Source = tuple[Path, int | None]  # a Markdown file, and the sheet that it is about


def chapters(week: int) -> dict[str, Source]:
    """Return the source of each page, in the order of reading. The closing comes with the last."""
    folder = resource_folder("exercises") / "book"
    pages: dict[str, Source] = {"index.html": (folder / "opening.md", None)}
    pages |= {f"sheet{n}.html": (handout(n), n) for n in sheet_folders() if n <= week}
    if week == max(sheet_folders()):
        pages["closing.html"] = folder / "closing.md", None
    return pages


def every_source() -> list[Source]:
    """Return all Markdown that holds computed values: the chapters, and the model answers."""
    folder = resource_folder("exercises") / "answers"
    answers = [(folder / f"sheet{number}.md", number) for number in sheet_folders()]
    sources = [*chapters(max(sheet_folders())).values(), *answers]
    return [(path, number) for path, number in sources if path.is_file()]


def downloads(number: int) -> dict[str, bytes]:
    sheet = load_sheet(number)
    return {
        f"{sheet.module}.py": (sheet.folder / "stub.py").read_bytes(),
        f"answers{number}.md": answers_form(number).encode(),
    }


def site_files(
    week: int, fresh: bool = True, links: Callable[[int], dict[str, str]] = lambda number: {}
) -> dict[str, bytes]:
    """Return the book's pages. Unless they are to be `fresh`, they take the values in the sources.

    `links` gives the titles of further addresses for a sheet's chapter.
    """
    pages = chapters(week)
    titles = {name: title_of(path) for name, (path, _) in pages.items()}
    files = {".nojekyll": b""}  # or GitHub Pages would turn the forms for answers into HTML
    for name, (path, number) in pages.items():
        chapter = computed(path, number) if fresh else Chapter.read(path)
        offered = downloads(number) if number else {}
        extras = (links(number) if number else {}) | {file: file for file in offered}
        files |= {name: page(chapter, titles, name, extras).encode()} | offered
    return files


def write_book(folder: Path) -> Path:
    """Write all weeks into a folder, quickly and over any earlier copy, for the classroom."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in site_files(max(sheet_folders()), fresh=False).items():
        (folder / name).write_bytes(content)
    return folder
