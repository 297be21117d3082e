"""Clocks, the yardstick, and the rows of the table."""

import lzma
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

from smt.corpus.catalogue import fetch, find_entry

T = TypeVar("T")
THREADS = 2
STATED_YARDSTICK = 2.5  # seconds, on the machine that the targets and Moses's times are for


class Row(NamedTuple):
    what: str
    ours: str
    target: str = ""
    peer: str = ""
    met: bool | None = None

    def markdown(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {self.what} | {self.ours} | {self.target} | {verdict} | {self.peer} |"


@dataclass(frozen=True)
class Bench:
    """A folder to work in, and how slow this machine is beside the stated one."""

    folder: Path
    slowness: float

    def time_row(self, what: str, seconds: float, target: float, moses: float | None = None) -> Row:
        allowed = target * self.slowness
        peer = f"Moses {moses * self.slowness:.3g} s (stated)" if moses else ""
        return Row(what, f"{seconds:.3g} s", f"{allowed:.3g} s", peer, seconds <= allowed)


def oracle(name: str) -> Path:
    if not os.environ.get("SMT_ORACLES"):
        sys.exit("Set SMT_ORACLES to the folder of other systems' results.")
    return Path(os.environ["SMT_ORACLES"], name)


def timed(work: Callable[[], T], runs: int = 3) -> tuple[float, T]:
    """Return the median wall time of some runs, and the last result."""
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
    return statistics.median(times), result


def yardstick() -> float:
    """Return the time that one core takes to compress Multi30k's training text with LZMA."""
    entry = find_entry("multi30k")
    files = fetch(entry)
    text = b"".join(files[name].read_bytes() for name in entry.parts["train"])
    return timed(lambda: lzma.compress(text, preset=6))[0]


def command(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "smt", *map(str, arguments)]


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    gigabytes: float  # the peak of the largest process


def whole_process(*arguments: object, **environment: str) -> Usage:
    """Run `smt`, and return what it took."""
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(
            command(*arguments), stdout=log, stderr=log, env=os.environ | environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode())
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Usage(seconds, usage.ru_utime + usage.ru_stime, peak / 1e9)
