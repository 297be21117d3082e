"""The examples as static files, for a course site."""

from dataclasses import dataclass
from pathlib import Path

from smt.corpus.folders import check_vacant
from smt.demo.classroom import Classroom
from smt.demo.pages import PAGES
from smt.demo.scene import Page, View
from smt.demo.site import assets, every_example, render

MARK = "assets/classroom.js"  # by which an earlier export is known


@dataclass
class Files:
    book: str = ""
    live: bool = False

    def __call__(self, page: Page, view: View, preset: int) -> str:
        if page == PAGES[0] and preset == 0:
            return "index.html"
        return f"{page.name}-{view.name}-{preset + 1}.html"


def check_folder(folder: Path) -> None:
    if not (folder / MARK).is_file():
        check_vacant(folder, "Give --export a new or empty folder, or that of an earlier export.")


def export(room: Classroom, folder: Path, book: str = "") -> int:
    """Write a page for each example of each view, and return their number."""
    names = Files(book)
    pages = {
        names(page, view, number): render(room, page, view, {"example": str(number + 1)}, names)
        for page, view, number in every_example(room)
    }
    (folder / "assets").mkdir(parents=True, exist_ok=True)
    for name, text in {**{f"assets/{n}": text for n, text in assets().items()}, **pages}.items():
        (folder / name).write_text(text, "utf-8")
    return len(pages)
