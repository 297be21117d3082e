"""The grader's end of a student's process: start it, ask it, distrust it, and end it."""

import atexit
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from smt.grading.running.child import MOST_PRINTED
from smt.grading.running.plain_data import decode, printable
from smt.grading.running.program import HARMLESS, REASONS, Outcome
from smt.grading.running.weeks_share import Files

LONGEST_ANSWER = 8_000_000  # bytes for all the replies to one message, beside what was printed
MOST_NOTES = 20
MOST_DELAY = 3  # times the limit: so long at most is a busy machine waited for
INHERITED = ("PATH", "SYSTEMROOT", "LD_LIBRARY_PATH", "PYTHONHOME")  # and no secret
AT_HOME = ("HOME", "USERPROFILE", "LOCALAPPDATA", "APPDATA", "TMPDIR", "TEMP", "TMP")
SETTINGS = {
    "PYTHONHASHSEED": "0",  # sets keep their order from one grading to the next
    "PYTHONBREAKPOINT": "0",
    "PYTHONUTF8": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
}
# Without `site` and the current folder on its path, the process finds the kit and no other `smt`.
PYTHON = (sys.executable, "-S", "-P", "-B", "-c")
BOOT = (
    "import sys; sys.path += {libraries!a}; import smt.grading.running.child as c; c.main({line})"
)


class Process:
    """One process, with a new folder that holds the kit. A thread does the talking, so that no
    pipe can make the grader wait."""

    def __init__(self, kit: Files, libraries: Sequence[str]) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="smt-", ignore_cleanup_errors=True)
        self.pid: int | None = None  # of the student's process, once it has told us
        self.line: int | None = None  # the top-level line that it last began
        self.notes: dict[str, str] = {}  # each with its kind
        self.seconds = 0.0  # that we have waited for it
        root = Path(self.folder.name)
        lay_out(root / "kit", kit)
        (root / "work").mkdir()
        environment = {name: os.environ[name] for name in INHERITED if name in os.environ}
        environment |= SETTINGS | dict.fromkeys(AT_HOME, str(root / "work"))
        with (root / "errors").open("wb") as errors:
            theirs, ours = os.pipe()
            self.lifeline, kept = os.fdopen(ours, "wb"), [theirs] * hasattr(os, "fork")
            try:
                self.process: Any = subprocess.Popen(
                    [*PYTHON, BOOT.format(libraries=libraries, line=theirs if kept else None)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=errors,
                    cwd=root / "work",
                    env={**environment, "PYTHONPATH": str(root / "kit")},
                    pass_fds=kept,
                    start_new_session=True,
                )
            finally:
                os.close(theirs)
        atexit.register(self.end)

    def ask(self, message: Any, replies: int, each: float, in_all: float) -> list[Outcome]:
        """Return so many outcomes, or up to the first that is not harmless, in so many seconds."""
        arrived: SimpleQueue[Outcome] = SimpleQueue()
        packed, until = pickle.dumps(message), self.seconds + in_all
        threading.Thread(target=self.talk, args=(packed, replies, arrived), daemon=True).start()
        outcomes: list[Outcome] = []
        while len(outcomes) < replies and (not outcomes or outcomes[-1].kind in HARMLESS):
            outcomes.append(self.wait(arrived, min(each, until - self.seconds)))
        return outcomes

    def wait(self, arrived: SimpleQueue[Outcome], seconds: float) -> Outcome:
        """Wait for so long, not counting the time for which other work kept the process waiting."""
        if not arrived.empty():
            return arrived.get()
        started, delayed = time.monotonic(), self.delay()
        outcome, spent = None, 0.0
        while outcome is None and spent < seconds:
            with suppress(Empty):
                outcome = arrived.get(timeout=max(seconds - spent, 0.01))
            excused = min(max(self.delay() - delayed, 0), MOST_DELAY * seconds)
            spent = max(time.monotonic() - started - excused, 0)
        self.seconds += spent
        return outcome or Outcome("time")

    def delay(self) -> float:
        """Return for how long the process has stood in the queue for a core, if Linux tells."""
        try:
            return int(Path(f"/proc/{self.pid}/schedstat").read_bytes().split()[1]) / 1e9
        except (OSError, IndexError):
            return 0.0

    def talk(self, message: bytes, replies: int, arrived: SimpleQueue[Outcome]) -> None:
        try:
            self.process.stdin.write(message)
            self.process.stdin.flush()
            room = LONGEST_ANSWER
            while replies:
                line = self.process.stdout.readline(room)
                if len(line) == room:  # the grader keeps the results, so its own memory is at stake
                    arrived.put(Outcome("memory", None, "Its results are far too large."))
                    return
                if isinstance(reply := json.loads(line), dict):
                    self.hear(reply)
                    continue
                arrived.put(outcome := parse_outcome(reply))
                replies = replies - 1 if outcome.kind in HARMLESS else 0
                room -= max(len(line) - len(json.dumps(outcome.printed)), 0)
        except Exception:  # a reply may be anything at all, or missing
            arrived.put(Outcome("crash"))

    def hear(self, news: dict[str, Any]) -> None:
        if "line" in news:
            self.line = int(news["line"])
        elif len(self.notes) < MOST_NOTES:
            self.notes[printable(news["note"], 400).replace("\n", " ")] = str(news["kind"])

    def last_error(self) -> str:
        """Return the last line that the process wrote as it failed to start."""
        errors = Path(self.folder.name, "errors").read_text("utf-8", "replace")
        return errors.strip().rpartition("\n")[2]

    def end(self) -> str:
        """End the process and any that it started. Return the signal that it died of, by name."""
        atexit.unregister(self.end)
        self.lifeline.close()
        if hasattr(os, "fork"):  # then its keeper does it
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(60 if self.pid else 1)
            if self.pid and self.process.poll() not in range(128):  # unless that was ended first
                with suppress(OSError):
                    os.killpg(self.pid, signal.SIGKILL)
        self.process.kill()
        status = self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            pipe.raw.close()  # the buffered stream would wait for the thread that is reading it
        with suppress(RecursionError):
            self.folder.cleanup()
        return next((each.name for each in signal.Signals if each == status), "")


def lay_out(folder: Path, files: Files) -> None:
    for inner in sorted({name.rpartition("/")[0] for name in files}):
        (folder / inner).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        with open(f"{folder}/{name}", "wb", buffering=0) as file:  # noqa: PTH123 - Path is slow
            if file.write(content) < len(content):
                raise OSError(f"There is no room in {folder}.")


def parse_outcome(reply: Any) -> Outcome:
    kind, value, detail, printed, lines, called = reply
    if kind != "value" and kind not in REASONS:
        raise ValueError(kind)
    printed = printable(printed, 2 * MOST_PRINTED)
    return Outcome(kind, decode(value), printable(detail), printed, int(lines), (*called,))
