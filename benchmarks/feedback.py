"""How often does the grader find the bug in a wrong solution?

    python -m benchmarks.feedback [FOLDER ...] [--hints] [--label] [--keep DIR] [--time] [--jobs N]

Each folder is a set of `wrong_solutions`, and is reported apart: `seen` and `unseen`, if none is
named. `--hints` prints each hint and suspect beside the true bugs. `--time` also runs `smt exercise
check` itself, on every third solution with one bug. `--keep` saves the whole reports and reads them
from there the next time, so empty it after changing the grader.

Whether a hint is true cannot be computed. So a folder's `labels.json` holds a model's judgements,
by solution and by the hint's title: "names" if it names the mistake, "true" if it is only true, and
"false". `--label` enters each new hint there as null, to be judged from what `--hints` prints.
"""

import argparse
import hashlib
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import asdict
from functools import partial
from pathlib import Path
from textwrap import indent

from benchmarks.wrong_solutions import SETS, Wrong, right_solution, sheet_of, wrong_solutions
from smt.grading.config import Config
from smt.grading.feedback.marks import Mark
from smt.grading.feedback.report import check_solution
from smt.grading.tasks.sheet import load_sheet

ADVICE = re.compile(r"^(?:Hint \(|Look at ).*(?:\n(?!Hint \(|To see it)\S.*)*", re.MULTILINE)


def failures(sheet: int, source: str, keep: Path | None = None) -> list[Mark]:
    kept = keep / f"{hashlib.sha256(source.encode()).hexdigest()[:16]}.json" if keep else None
    if kept and kept.exists():
        return [Mark(**mark) for mark in json.loads(kept.read_text(encoding="utf-8"))]
    marks = check_solution(load_sheet(sheet), source, Config()).tests
    failed = [mark for mark in marks if mark.started and mark.status != "passed"]
    if kept:
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(list(map(asdict, failed)), indent=1), encoding="utf-8")
    return failed


def titles(mark: Mark) -> list[str]:
    hints = re.findall(r"^Hint \((.*?)\):\s", mark.output, re.MULTILINE | re.DOTALL)
    return list(dict.fromkeys(filter(None, [mark.mistake, *(" ".join(h.split()) for h in hints)])))


def tally(wrong: Wrong, failed: list[Mark], labels: dict[str, str | None]) -> Counter[str]:
    """The first suspect is that of the first task that has any."""
    hits = [mark.suspects[0] in wrong.changed for mark in failed if mark.suspects]
    judged = [labels.get(title) for mark in failed for title in titles(mark)]
    return Counter(
        solutions=1,
        caught=bool(failed),
        shown=bool(hits),
        first=any(hits[:1]),
        tasks_shown=len(hits),
        tasks_first=sum(hits),
        doubles=len(wrong.bugs) > 1,
        doubles_first=len(wrong.bugs) > 1 and any(hits[:1]),
        named="names" in judged,
        helped=any(hits[:1]) or "names" in judged,
        false=judged.count("false"),
        unlabelled=judged.count(None),
    )


def show_hints(wrong: Wrong, failed: list[Mark]) -> None:
    print(f"==== {wrong.name}, changed at lines {sorted(wrong.changed)}")
    for bug in wrong.bugs:
        print(f"{bug.task}: {bug.what}\n{indent(bug.old, '  - ')}\n{indent(bug.new, '  + ')}")
    for mark in failed:
        advice = indent("\n".join(ADVICE.findall(mark.output)), "    ")
        print(f"---- {mark.name}, suspects {mark.suspects}\n{advice}", flush=True)


def measure(
    folder: Path, hints: bool, label: bool, keep: Path | None, pool: Executor
) -> dict[str, str]:
    path = folder / "labels.json"
    labels = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    counts: Counter[str] = Counter()
    solutions = list(wrong_solutions(folder))
    check = partial(failures, keep=keep)
    reports = pool.map(check, [w.sheet for w in solutions], [w.source for w in solutions])
    for wrong, failed in zip(solutions, reports, strict=True):
        known = labels.get(wrong.name, {})
        if unknown := set(known.values()) - {"names", "true", "false", None}:
            raise SystemExit(f"{path} has {unknown} for {wrong.name}. Give names, true or false.")
        labels[wrong.name] = {title: known.get(title) for mark in failed for title in titles(mark)}
        counts += tally(wrong, failed, labels[wrong.name])
        if hints:
            show_hints(wrong, failed)
    if label:
        hinted = {name: judged for name, judged in labels.items() if judged}
        path.write_text(json.dumps(hinted, indent=1) + "\n", encoding="utf-8")
    lists = sorted(folder.glob("sheet*.toml"))
    rights = list(pool.map(check, map(sheet_of, lists), map(right_solution, lists)))
    accused = sum(any(mark.suspects or titles(mark) for mark in right) for right in rights)

    def share(part: str, whole: str) -> str:
        return f"{counts[part]} of {counts[whole]}, {counts[part] / max(counts[whole], 1):.0%}"

    return {
        "a public case fails": share("caught", "solutions"),
        "the first suspect is a changed line": share("first", "solutions"),
        "that, where a suspect is shown": share("first", "shown"),
        "that, for each task that shows one": share("tasks_first", "tasks_shown"),
        "that, of those with two bugs": share("doubles_first", "doubles"),
        "a hint names the mistake": share("named", "solutions"),
        "the right line, or a true name": share("helped", "solutions"),
        "false hints": f"{counts['false']}, and {counts['unlabelled']} hints have no label",
        "right solutions that fail a task": f"{sum(map(bool, rights))} of {len(rights)}",
        "right solutions with a hint or suspect": f"{accused} of {len(rights)}",
    }


def seconds(wrong: Wrong) -> tuple[float, float, float]:
    """Return how long the command takes to give its verdict and to end, and its CPU time."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, f"sheet{wrong.sheet}.py").write_text(wrong.source, encoding="utf-8")
        command = [sys.executable, "-m", "smt", "exercise", "check", str(wrong.sheet)]
        started, used = time.perf_counter(), sum(os.times()[2:4])
        with subprocess.Popen([*command, "--dir", folder], stdout=subprocess.PIPE) as process:
            assert process.stdout
            process.stdout.readline()
            verdict = time.perf_counter() - started
            process.stdout.read()
        return verdict, time.perf_counter() - started, sum(os.times()[2:4]) - used


def time_checks(folder: Path) -> dict[str, str]:
    single = [wrong for wrong in wrong_solutions(folder) if len(wrong.bugs) == 1]
    columns = zip(*map(seconds, single[::3]), strict=True)
    return {
        f"`check`, {name}": f"median {statistics.median(times):.1f} s, most {max(times):.1f} s"
        for name, times in zip(("to the verdict", "to the end", "CPU time"), columns, strict=True)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER")
    for flag in "--hints", "--label", "--time":
        parser.add_argument(flag, action="store_true")
    parser.add_argument("--keep", type=Path, metavar="DIR")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    for folder in options.folders or sorted(SETS.glob("*seen")):
        if not any(folder.glob("sheet*.toml")):
            parser.error(f"{folder} has no sheetN_x.toml. Name a set of wrong solutions.")
        with ProcessPoolExecutor(options.jobs) as pool:
            rows = measure(folder, options.hints, options.label, options.keep, pool)
        rows |= time_checks(folder) if options.time else {}
        print(f"| {folder.name} | |\n|---|---|")
        print("".join(f"| {name} | {value} |\n" for name, value in rows.items()), flush=True)


if __name__ == "__main__":
    main()
