"""The students' kit for one week: an installable project that solves nothing still to come."""

import json
import re
import sys
import tomllib
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

from smt.corpus.folders import check_vacant, drafting
from smt.course.book.source import PAGE, chapter_page
from smt.course.exports.recordings import recording_of
from smt.course.quiz.papers import STOCK, recorded_stock
from smt.grading.config import Config
from smt.grading.judging.key import RECORDING
from smt.grading.running.weeks_share import Files, installed_files, weeks_share
from smt.grading.tasks.sheet import load_sheet, sheet_folders

UNNEEDED = (
    "dateparser",
    "flask",
    "jinja2",
    "latex2mathml",
    "mdit-py-plugins",
    "nltk",
    "numba",
    "waitress",
)
PROJECT = """\
[build-system]
requires = ["hatchling>=1.26"]
build-backend = "hatchling.build"

[project]
name = "smt-lab"
version = "{version}"
requires-python = ">=3.11"
dependencies = {dependencies}

[project.scripts]
smt = "smt.cli.main:main"

[tool.hatch.build.targets.wheel]
packages = ["smt"]
"""
README = """\
# Statistical machine translation: week {week}

With Python 3.11 or later, in this folder:

```sh
pip install .
smt exercise start {week} --dir ../work
smt exercise check {week} --dir ../work
```

Open `sheet{week}.html` in that folder with a browser: it is the week's chapter. Fill in
`sheet{week}.py` and `answers{week}.md`, and hand in both.
`smt exercise --help` lists the rest. The solutions of earlier sheets are in `smt/`.
"""


def project_files(label: str, unneeded: tuple[str, ...] = ()) -> Files:
    """Return a `pyproject.toml` with our dependencies, and the licence if it is at hand."""
    needs = [need for need in metadata.requires("smt-lab") or [] if "extra ==" not in need]
    checkout = Path(__file__).parents[3] / "pyproject.toml"
    if checkout.is_file():  # what was noted at an editable install may be out of date
        needs = tomllib.loads(checkout.read_text(encoding="utf-8"))["project"]["dependencies"]
    kept = [need for need in needs if re.split(r"[^\w-]", need)[0] not in unneeded]
    version = f"{metadata.version('smt-lab')}+{label}"
    text = PROJECT.format(version=version, dependencies=json.dumps(kept))
    licence = metadata.distribution("smt-lab").read_text("licenses/LICENSE")
    return {"pyproject.toml": text.encode()} | ({"LICENSE": licence.encode()} if licence else {})


def graders_python(config: Config) -> str:
    return "{}.{}".format(*config.python or sys.version_info)


def kit_files(week: int, config: Config) -> Files:
    sheet = load_sheet(week)
    python = "" if config.python else f'python = "{graders_python(config)}"  # the grader\'s\n\n'
    return {
        **dict(weeks_share(week, installed_files())),
        **project_files(f"week{week}", UNNEEDED),
        f"smt/exercises/{sheet.folder.name}/{RECORDING}": recording_of(sheet),
        f"smt/exercises/{sheet.folder.name}/{STOCK}": recorded_stock(week),
        **built_chapters(week),
        "smt/exercises/course.toml": (python + config.text).encode(),
        "README.md": README.format(week=week).encode(),
    }


def built_chapters(week: int) -> Files:
    """Return the page of each sheet so far. A kit lacks what it takes to draw them."""
    sheets = [load_sheet(number) for number in sheet_folders() if number <= week]
    return {f"smt/exercises/{s.folder.name}/{PAGE}": chapter_page(s.number) for s in sheets}


def write_folder(make: Callable[[], Files], out: Path) -> None:
    """Write a new folder, whole or not at all. An older kit's files must not linger in it."""
    check_vacant(out, "Choose a new folder with --out.")
    with drafting(out.resolve()) as draft:
        for name, content in make().items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
