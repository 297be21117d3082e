"""Model-written wrong solutions, as data, and how to read them.

Each folder is a set:

- `seen` was written from the hand-outs alone, without sight of the grader, which was then built
  with it at hand.
- `unseen` was written in the same way once the grader was finished. Nothing is fitted to it.
- `development` was written with sight of the grader. It fits weights, and measures nothing.

A `sheetN_x.toml` lists wrong solutions as replacements in a right one: `sheetN_x.py` beside it, or
the file that its key `right` names. Each `[[wrong]]` has a `name` and one or more `[[wrong.bugs]]`,
with the `task`, `what` is wrong, and the text `old` that gives way to `new`.
"""

import difflib
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

SETS = Path(__file__).parent


class Bug(NamedTuple):
    task: str
    what: str
    old: str
    new: str


class Wrong(NamedTuple):
    name: str
    sheet: int
    source: str
    bugs: list[Bug]
    changed: set[int]


def changed_lines(right: str, wrong: str) -> set[int]:
    """Return the lines of `wrong` that differ. Where some are only missing, those on both sides."""
    lines = wrong.splitlines()
    code = [n for n, line in enumerate(lines, 1) if line.strip()[:1] not in ("", "#")]
    matcher = difflib.SequenceMatcher(None, right.splitlines(), lines, autojunk=False)
    changed: set[int] = set()
    for operation, _, _, start, end in matcher.get_opcodes():
        if operation == "delete":
            changed.update([n for n in code if n <= start][-1:], [n for n in code if n > start][:1])
        elif operation != "equal":
            changed.update(range(start + 1, end + 1))
    return changed


def wrong_solutions(folder: Path) -> Iterator[Wrong]:
    for path in sorted(folder.glob("sheet*.toml")):
        right = right_solution(path)
        for entry in tomllib.loads(path.read_text(encoding="utf-8"))["wrong"]:
            name, source = f"{path.stem}/{entry['name']}", right
            bugs = [Bug(**bug) for bug in entry["bugs"]]
            for bug in bugs:
                if source.count(bug.old) != 1:
                    raise SystemExit(f"{name} replaces {bug.old!r}, which must occur just once.")
                source = source.replace(bug.old, bug.new)
            yield Wrong(name, sheet_of(path), source, bugs, changed_lines(right, source))


def right_solution(path: Path) -> str:
    """Return the file beside a list of wrong solutions, or the one that its `right` names."""
    name = tomllib.loads(path.read_text(encoding="utf-8")).get("right", f"{path.stem}.py")
    return (path.parent / name).read_text(encoding="utf-8")


def sheet_of(path: Path) -> int:
    return int(path.stem.removeprefix("sheet").partition("_")[0])
