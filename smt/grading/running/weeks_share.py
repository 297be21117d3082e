"""The part of this installation that a student has in one week: in a kit, and when graded.

It lists what goes in, rather than what stays out, so that new code is withheld until someone
decides otherwise.
"""

import marshal
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib.machinery import SourceFileLoader
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from smt.core.parsing import parsing
from smt.corpus.resources import resource_folder
from smt.grading.judging.model_solution import policy_for
from smt.grading.running.withholding import within

Files = dict[str, bytes]

UNCHECKED = b"\1" + bytes(11)  # the header of bytecode that is trusted as it is (PEP 552)
PUBLIC = ("handout.md", "stub.py", "tasks.py", "payoff.py", "challenge.py")  # of the week's sheet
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
    "smt.course.notebook",
    *(f"smt.course.book.{name}" for name in ("__init__", "source")),
    *(f"smt.course.quiz.{name}" for name in ("__init__", "exercise", "papers", "terminal")),
    *(f"smt.cli.{name}" for name in ("__init__", "main", "options", "exercise")),
    *(f"smt.pipeline.{name}" for name in ("__init__", "walkthrough", "presets")),
    *(f"smt.model.{name}" for name in ("__init__", "steps", "recipe")),
)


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


def weeks_share(week: int, files: Files) -> Iterator[tuple[str, bytes]]:
    policy = policy_for(week)
    for name, content in files.items():
        module = name.removesuffix(".py").replace("/", ".")
        if found := re.match(r"smt/exercises/sheet(\d+)_[^/]*/(.*)", name):
            public = found[2] in PUBLIC or found[2].startswith("figures/")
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


@cache
def runnable_share(week: int) -> Files:
    """Return what a student's process is given: no recorded answer, and bytecode to start fast."""
    installed = installed_files()
    files: Files = {}
    for name, content in weeks_share(week, installed):
        folder, _, file = name.rpartition("/")
        if folder.startswith("smt/exercises"):
            files |= {name: content} if file.endswith(".py") else {}
            continue
        files[name] = content
        if file.endswith(".py"):
            loader = SourceFileLoader(name, str(Path(__file__).parents[3] / name))
            code = loader.get_code(name) if content == installed[name] else None  # cached
            with parsing():
                code = code or compile(content, name, "exec")
            cached = f"{folder}/__pycache__/{file[:-3]}.{sys.implementation.cache_tag}.pyc"
            files[cached] = MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)
    return files
