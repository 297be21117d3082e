"""The part of this installation that a student has in one week: in a kit, and when graded.

It lists what goes in, rather than what stays out, so that new code is withheld until someone
decides otherwise.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from smt.corpus.resources import resource_folder
from smt.grading.judging.model_solution import policy_for
from smt.grading.running.withholding import within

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
    *(f"smt.course.book.{name}" for name in ("__init__", "source")),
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
            public = found[2] in ("handout.md", "stub.py", "tasks.py", "challenge.py")
            public |= found[2].startswith("figures/")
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
