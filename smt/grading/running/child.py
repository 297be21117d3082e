"""The process in which a student's code runs. It is given inputs, and never what is expected.

Pickled messages arrive on standard input: first a `Setup`, then lists of requests. Each outcome
leaves as a line of JSON. The student's code gets other streams in place of these two.
"""

import io
import json
import os
import pickle
import random
import signal
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, NamedTuple, NoReturn

from smt.grading.config import Limits
from smt.grading.running.program import HARMLESS, Outcome, Program
from smt.grading.running.withholding import Gate, Policy
from smt.grading.running.work import Stop

LARGEST_FILE = 10_000_000


class Setup(NamedTuple):
    source: str
    filename: str
    scope: Mapping[str, str]
    policy: Policy
    limits: Limits
    helpers: Mapping[str, str]


class Console(io.StringIO):
    """Keeps what is printed, up to a limit, and has nobody at the keyboard."""

    def __init__(self, limit: int) -> None:
        super().__init__()
        self.limit = limit

    def write(self, text: str) -> int:
        super().write(text[: max(self.limit - self.tell(), 0)])
        return len(text)

    def read(self, size: int | None = -1) -> NoReturn:
        raise Stop("input")

    readline = read

    def reconfigure(self, **settings: Any) -> None:
        """Accept what a script may ask of a real stream."""


def restrict(limits: Limits) -> None:
    """Limit memory and the size of files, where the system can."""
    try:
        import resource
    except ImportError:
        return
    for kind, most in (
        (resource.RLIMIT_AS, int(limits.memory_mb * 2**20)),
        (resource.RLIMIT_FSIZE, LARGEST_FILE),
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))


def listen(stream: IO[bytes], messages: SimpleQueue[Any]) -> None:
    """Pass messages on. When the parent is gone, however it went, take everything down."""
    folder = Path.cwd()
    try:
        while True:
            messages.put(pickle.load(stream))
    finally:
        with suppress(OSError):
            folder.rmdir()
        if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
            os.killpg(0, signal.SIGKILL)
        os._exit(1)


def main() -> None:
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    setup: Setup = pickle.load(incoming)
    limits = setup.limits
    Gate(setup.policy, limits.forbidden_imports).install()
    program = Program(setup.source, setup.filename, setup.scope, setup.helpers)
    messages: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=listen, args=(incoming, messages), daemon=True).start()
    restrict(limits)

    def reply(action: Callable[[], Outcome]) -> str:
        sys.stdin = sys.stdout = sys.stderr = console = Console(int(limits.output_characters))
        random.seed(0)
        if hasattr(signal, "setitimer"):  # CPU time, so a busy machine costs the student nothing
            signal.setitimer(signal.ITIMER_PROF, limits.seconds)
        outcome = action()._replace(printed="" if console.closed else console.getvalue()[:1000])
        outgoing.write(json.dumps(outcome).encode() + b"\n")
        outgoing.flush()
        return outcome.kind

    def load() -> Outcome:
        outcome = program.load()
        return outcome._replace(value=program.notes)

    reply(load)
    while True:
        for request in messages.get():
            if reply(partial(program.answer, request)) not in HARMLESS:
                break
