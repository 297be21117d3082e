"""The parent's end of a student's process: start it, ask it, distrust it, and end it."""

import atexit
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, Self

from smt.core import SmtError
from smt.grading.config import Limits
from smt.grading.judging.model_solution import policy_for
from smt.grading.running.child import Setup
from smt.grading.running.plain_data import decode, printable
from smt.grading.running.program import HARMLESS, REASONS, Outcome, Request
from smt.grading.tasks.sheet import Sheet

LONGEST_REPLY = 8_000_000  # bytes
PATIENCE = 4  # code that sleeps uses no CPU time, so it is given this many times the limit
STARTING_SECONDS = 20
INHERITED = ("PATH", "SYSTEMROOT", "LD_LIBRARY_PATH", "PYTHONHOME")  # and no secret
SETTINGS = {
    "PYTHONHASHSEED": "0",  # sets keep their order from one grading to the next
    "PYTHONBREAKPOINT": "0",
    "PYTHONUTF8": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
}


class GraderError(SmtError):
    """The grader itself failed, even when it tried again. This is never a grade."""


class Child:
    """One process. A thread does the talking, so that no pipe can make the grader wait."""

    def __init__(self) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="smt-", ignore_cleanup_errors=True)
        environment = {name: os.environ[name] for name in INHERITED if name in os.environ}
        path = [str(Path(__file__).parents[3]), *filter(os.path.isabs, sys.path)]
        self.process: Any = subprocess.Popen(
            [sys.executable, "-c", "from smt.grading.running.child import main; main()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=self.folder.name,
            env={**environment, **SETTINGS, "PYTHONPATH": os.pathsep.join(path)},
            start_new_session=True,
        )
        atexit.register(self.end)

    def ask(self, message: Any, replies: int, seconds: float) -> Iterator[Outcome]:
        """Yield so many outcomes, or up to the first that is not harmless."""
        arrived: SimpleQueue[Outcome] = SimpleQueue()
        packed = pickle.dumps(message)
        threading.Thread(target=self.talk, args=(packed, replies, arrived), daemon=True).start()
        for _ in range(replies):
            try:
                outcome = arrived.get(timeout=seconds)
            except Empty:
                outcome = Outcome("time")
            yield outcome
            if outcome.kind not in HARMLESS:
                return

    def talk(self, message: bytes, replies: int, arrived: SimpleQueue[Outcome]) -> None:
        try:
            self.process.stdin.write(message)
            self.process.stdin.flush()
            for _ in range(replies):
                outcome = parse_outcome(self.process.stdout.readline(LONGEST_REPLY))
                arrived.put(outcome)
                if outcome.kind not in HARMLESS:
                    return
        except Exception:  # whatever is wrong with a reply, it is the student's failure
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(1)
            timed_out = hasattr(signal, "SIGPROF") and self.process.poll() == -signal.SIGPROF
            arrived.put(Outcome("time" if timed_out else "crash"))

    def end(self) -> None:
        """End the process and any that it started."""
        atexit.unregister(self.end)
        with suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            pipe.raw.close()  # the buffered stream would wait for the thread that is reading it
        self.folder.cleanup()


def parse_outcome(line: bytes) -> Outcome:
    kind, value, detail, printed, lines = json.loads(line)
    if kind != "value" and kind not in REASONS:
        raise ValueError(kind)
    return Outcome(kind, decode(value), printable(detail), printable(printed), int(lines))


class Sandbox:
    """Does what a `Program` does, in a process of its own, and starts another if that one dies."""

    def __init__(
        self, sheet: Sheet, source: str, limits: Limits, helpers: Mapping[str, str] = {}
    ) -> None:
        policy = policy_for(sheet.number)
        self.setup = Setup(source, f"{sheet.module}.py", sheet.scope, policy, limits, helpers)
        self.notes: list[str] = []
        self.seconds = PATIENCE * limits.seconds
        self.child: Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.child:
            self.child.end()
        self.child = None

    def load(self) -> Outcome:
        self.close()
        self.child = Child()
        (outcome,) = self.child.ask(self.setup, 1, STARTING_SECONDS + self.seconds)
        if outcome.kind != "value":
            self.close()
        else:
            self.notes = self.notes or list(map(printable, outcome.value))
        return outcome

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]:
        if not self.child and (loaded := self.load()).kind != "value":
            return iter([loaded._replace(kind="crash")])
        assert self.child
        outcomes = list(self.child.ask(list(requests), len(requests), self.seconds))
        if outcomes and outcomes[-1].kind in ("time", "memory", "crash"):
            self.close()
        return iter(outcomes)
