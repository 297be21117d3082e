"""Clocks, whole runs of `smt`, and the rows of the table."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
THREADS = 2
HERE = Path(__file__).parents[1]


class Row(NamedTuple):
    what: str
    ours: str
    target: str = ""
    peer: str = ""
    met: bool | None = None

    def markdown(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {self.what} | {self.ours} | {self.target} | {verdict} | {self.peer} |"


def at_most(what: str, value: float, target: float, unit: str, peer: str = "") -> Row:
    return Row(what, f"{value:.3g} {unit}", f"{target:g} {unit}", peer, value <= target)


def folder_in(variable: str, name: str) -> Path:
    path = Path(os.environ.get(variable, ""), name)
    if not (os.environ.get(variable) and path.exists()):
        sys.exit(f"Set {variable} to a folder that holds {name}; see docs/performance.md.")
    return path.resolve()


def oracle(name: str) -> Path:
    return folder_in("SMT_ORACLES", name)


def timed(work: Callable[[], T], runs: int = 3) -> tuple[float, T]:
    """Return the median wall time of some runs, and the last result."""
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
    return statistics.median(times), result


def command(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "smt", *map(str, arguments)]


def own_files(folder: Path) -> list[object]:
    """Return the flags for a tokenised French-English corpus."""
    parts = [flag for part in ("train", "dev", "test") for flag in (f"--{part}", folder / part)]
    return [*parts, "--langs", "fr,en", "--tokenized"]


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    gigabytes: float  # the peak of the largest process
    megabytes: float  # the model on disk
    report: dict[str, Any]

    @property
    def bleu(self) -> float:
        return float(self.report["test"]["bleu"])


def run(
    corpus: str | Path, out: Path, *flags: object, code: Path = HERE, **environment: str
) -> Run:
    """Do `smt run` with the package that lies in `code`, and return what it took."""
    if corpus == "europarl":
        corpus = folder_in("SMT_DATA", "europarl")
    named = own_files(corpus) if isinstance(corpus, Path) else [corpus]
    arguments = command("run", *named, "--out", out, "--jobs", THREADS, *flags)
    environment |= {"PYTHONPATH": str(code), "PYTHONSAFEPATH": "1"}
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(arguments, stdout=log, stderr=log, env=os.environ | environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode())
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    size = sum(file.stat().st_size for file in (out / "model").rglob("*") if file.is_file())
    report = json.loads((out / "report.json").read_text("utf-8"))
    return Run(seconds, usage.ru_utime + usage.ru_stime, peak / 1e9, size / 1e6, report)
