"""How long does a class take to grade?

    python -m benchmarks.grading SHEET STUDENTS FOLDER

The class is generated: a third are right, most others have one or two known mistakes, and a few
hand in the stub, an endless loop or a syntax error. No two files are equal, so none is skipped.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from random import Random

from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet, sheet_file


def submission(number: int, chance: Random) -> str:
    sheet, source, kind = load_sheet(number), model_source(number), chance.random()
    if kind < 0.03:
        return (sheet.folder / "stub.py").read_text(encoding="utf-8")
    if kind < 0.05:
        return f"{source}def ("
    if kind < 0.1:
        return f"{source}def {sheet.tasks[0].name}(*_):\n    while True: pass\n"
    if kind < 0.67:
        for mistake in chance.sample(sheet_file(number, "mistakes")["MISTAKES"], 1 + (kind < 0.4)):
            edited = source.replace(mistake.old, mistake.new)
            source = edited if mistake.old else f"{source}\n{mistake.new}\n"
    return source


def main() -> None:
    number, students, folder = int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3])
    (folder / "class").mkdir(parents=True)
    chance = Random(0)
    for n in range(students):
        source = f"# Student {n}\n{submission(number, chance)}"
        (folder / "class" / f"student{n:03}.py").write_text(source, encoding="utf-8")
    places = [str(folder / "class"), "--out", str(folder / "graded")]
    started = time.perf_counter()
    command = [sys.executable, "-m", "smt", "grade", str(number), *places, "--jobs", "2"]
    subprocess.run([*command, "--seed", "benchmark"], check=True)
    cpu = os.times().children_user + os.times().children_system
    print(f"{time.perf_counter() - started:.0f} s, and {cpu:.0f} s of CPU time")


if __name__ == "__main__":
    main()
