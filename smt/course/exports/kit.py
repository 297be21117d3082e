"""The students' kit for one week: an installable project with nothing that solves what is to come.

It lists what goes in, rather than what stays out, so that new code is withheld until someone
decides otherwise.
"""

import json
import re
import tomllib
from collections.abc import Callable, Iterator
from importlib import metadata
from pathlib import Path

from smt.corpus.folders import check_vacant, drafting
from smt.corpus.resources import resource_folder
from smt.grading.config import Config
from smt.grading.judging.key import RECORDING
from smt.grading.judging.model_solution import policy_for
from smt.grading.judging.recording import record
from smt.grading.running.withholding import within
from smt.grading.tasks.sheet import load_sheet

Files = dict[str, bytes]

SHARED = (
    "smt.__init__",
    "smt.__main__",
    "smt._moved",
    "smt.core",
    "smt.text",
    "smt.corpus",
    "smt.align",
    "smt.grading",
    "smt.course.__init__",
    "smt.course.student",
    *(f"smt.cli.{name}" for name in ("__init__", "main", "options", "exercise")),
    *(f"smt.pipeline.{name}" for name in ("__init__", "walkthrough", "presets")),
    *(f"smt.model.{name}" for name in ("__init__", "steps", "recipe")),
)
UNNEEDED = ("flask", "jinja2", "nltk", "numba", "waitress")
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

`sheet{week}.md` in that folder is the hand-out, and `sheet{week}.py` is the file to fill in and to
hand in. `smt exercise --help` lists the rest. The solutions of earlier sheets are in `smt/`.
"""


def installed_files() -> Files:
    """Return this installation as a wheel lays it out, without bytecode."""
    roots = {"smt": Path(__file__).parents[2]}
    roots |= {"smt/corpora": resource_folder("corpora")}
    roots |= {"smt/exercises": resource_folder("exercises")}
    return {
        f"{name}/{path.relative_to(root).as_posix()}": path.read_bytes()
        for name, root in roots.items()
        for path in sorted(root.rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith(".")
    }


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


def kit_files(week: int, config: Config) -> Files:
    sheet = load_sheet(week)
    return {
        **dict(weeks_share(week, installed_files())),
        **project_files(f"week{week}", UNNEEDED),
        f"smt/exercises/{sheet.folder.name}/{RECORDING}": record(sheet),
        "smt/exercises/course.toml": config.text.encode(),
        "README.md": README.format(week=week).encode(),
    }


def weeks_share(week: int, files: Files) -> Iterator[tuple[str, bytes]]:
    policy = policy_for(week)
    for name, content in files.items():
        module = name.removesuffix(".py").replace("/", ".")
        if found := re.match(r"smt/exercises/sheet(\d+)_[^/]*/(.*)", name):
            public = found[2] in ("handout.md", "stub.py", "tasks.py", "challenge.py")
            if int(found[1]) < week or (int(found[1]) == week and public):
                yield name, content
        elif name.startswith("smt/corpora/starter/test."):
            # The challenges hold this out. The catalogue wants a test set, so give it the public.
            lines = files[name.replace("/test.", "/dev.")].splitlines(keepends=True)
            yield name, b"".join(lines[len(lines) // 2 :])
        elif name.startswith("smt/corpora/"):
            yield name, content
        elif name.endswith(".py") and within(module, SHARED + policy.earlier + policy.own):
            source = content.decode().replace("\r\n", "\n")
            yield name, policy.hollow(module.removesuffix(".__init__"), source).encode()


def write_folder(make: Callable[[], Files], out: Path) -> None:
    """Write a new folder, whole or not at all. An older kit's files must not linger in it."""
    check_vacant(out, "Choose a new folder with --out.")
    with drafting(out.resolve()) as draft:
        for name, content in make().items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
