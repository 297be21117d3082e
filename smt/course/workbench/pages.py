"""The workbench's files, and what else a site offers beside a chapter: its notebook and its kit."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from smt.course.book import page as book
from smt.course.book.site import site_files
from smt.course.exports.kit import kit_files
from smt.course.notebook.writing import notebook_of
from smt.course.workbench.runtime import PUBLIC, Runtime, runtime_in
from smt.grading.config import Config
from smt.grading.tasks.sheet import Sheet, load_sheet, sheet_folders

ASSETS = Path(__file__).with_name("assets")
SCRIPTS = ("workbench.css", "workbench.js", "runs.js", "worker.js")


def links(number: int) -> dict[str, str]:
    """Return the title of each address that a sheet's chapter should offer."""
    downloads = f"sheet{number}.ipynb", f"kit{number}.zip"
    return {f"workbench{number}.html": "Write it in the browser"} | {n: n for n in downloads}


def site_with_workbench(week: int, config: Config, folder: Path | None) -> dict[str, bytes]:
    """Return the whole site. A `folder` holds the runtime, for a room without network."""
    runtime = runtime_in(folder) if folder else PUBLIC
    return site_files(week, links=links) | workbench_files(week, config, runtime)


def workbench_files(week: int, config: Config, runtime: Runtime) -> dict[str, bytes]:
    """Each sheet is checked with its own week's kit, which does not solve it."""
    files = {name: (ASSETS / name).read_bytes() for name in SCRIPTS} | runtime.files
    for sheet in [load_sheet(number) for number in sheet_folders() if number <= week]:
        kit = zipped(kit_files(sheet.number, config))
        contents = page(sheet, runtime).encode(), notebook_of(sheet), kit
        files.update(zip(links(sheet.number), contents, strict=True))
    return files


def page(sheet: Sheet, runtime: Runtime) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string((ASSETS / "page.html").read_text(encoding="utf-8")).render(
        sheet=sheet,
        stub=(sheet.folder / "stub.py").read_text(encoding="utf-8"),
        runtime=runtime,
        style=(book.ASSETS / "book.css").read_text(encoding="utf-8"),
        script=(book.ASSETS / "book.js").read_text(encoding="utf-8"),
    )


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
