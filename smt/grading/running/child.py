"""The process in which a student's code runs. It is given inputs, and never what is expected.

Pickled messages arrive on standard input: a `Setup`, the `Solution` once the walls are up, and
then lists of requests. Lines of JSON leave: a list is an outcome, and a dict is news, such as a
note. The student's code gets other streams in place of these two.
"""

import json
import os
import pickle
import random
import shutil
import signal
import site
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, NamedTuple

from smt.grading.config import Limits
from smt.grading.running.console import Console
from smt.grading.running.program import HARMLESS, LOADING_LINES, Outcome, Program
from smt.grading.running.walls.access import Access
from smt.grading.running.walls.building import HOOK, raise_walls
from smt.grading.running.walls.refusing import Witness, refuse_the_rest
from smt.grading.running.withholding import Gate, Policy

LARGEST_FILE = 10_000_000
MOST_PRINTED = 100_000  # whatever the config says, so that a reply stays small


class Setup(NamedTuple):
    scope: Mapping[str, str]
    policy: Policy
    limits: Limits
    access: Access


class Solution(NamedTuple):
    source: str
    filename: str
    helpers: Mapping[str, str]
    challenge: bool  # an entry's work is not counted, and it has more time
    skipped: tuple[int, ...] = ()  # the top-level lines that ended earlier processes


def restrict(limits: Limits) -> None:
    """Limit memory and the size of files, where the system can."""
    try:
        import resource
    except ImportError:
        return
    for kind, most in (
        (resource.RLIMIT_AS, int(limits.memory_mb * 2**20)),
        (resource.RLIMIT_FSIZE, LARGEST_FILE),
        (resource.RLIMIT_NOFILE, 256),  # each open pipe holds memory that is not counted
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))


def leave_a_keeper(lifeline: int, folder: Path) -> None:
    """Go on in a new process. This one stays outside the walls, to end it and to clear up.

    It does so when the grader lets go of the lifeline, as it does even if it is killed. It exits
    with the number of the signal that ended the student's process.
    """
    if (student := os.fork()) == 0:
        os.close(lifeline)
        os.setpgid(0, 0)
        return
    os.closerange(0, 2)
    os.read(lifeline, 1)
    for kill in (os.killpg, os.kill):
        with suppress(OSError):
            kill(student, signal.SIGKILL)
    ending = os.waitstatus_to_exitcode(os.waitpid(student, 0)[1])
    with suppress(RecursionError):
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(max(-ending, 0))


def listening(stream: IO[bytes]) -> Callable[[], Any]:
    """Where there can be no keeper, a thread reads the messages, and ends us when they end."""
    messages: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                messages.put(pickle.load(stream))
        finally:
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    return messages.get


def allow(seconds: float) -> None:
    """End this process after so much CPU time: a busy machine costs the student nothing."""
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_PROF, seconds)


def main(lifeline: int | None) -> None:
    kit, work = Path(__file__).resolve().parents[3], Path.cwd().resolve()
    if lifeline is not None:
        leave_a_keeper(lifeline, work.parent)
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1):
        os.dup2(nowhere, descriptor)

    def send(message: Any) -> None:
        outgoing.write(json.dumps(message).encode() + b"\n")
        outgoing.flush()

    # All that can fail through no fault of the student's comes before we say that we are ready.
    setup: Setup = pickle.load(incoming)
    limits, access = setup.limits, setup.access
    witness = Witness([], lambda kind, note: send({"kind": kind, "note": note}))
    Gate(setup.policy, limits.forbidden_imports, access.libraries, witness).install()
    Program("", "", setup.scope)  # imports what the cases use
    site.setquit()
    restrict(limits)
    walls = []
    if limits.isolation != "none":
        walls = [*raise_walls(access, kit, work), HOOK]
        refuse_the_rest(access, kit, work, witness)
    os.dup2(nowhere, 2)
    send(Outcome("value", [os.getpid(), walls]))

    receive = listening(incoming) if lifeline is None else partial(pickle.load, incoming)
    solution: Solution = receive()
    witness.files = [solution.filename, *solution.helpers]
    serve(solution, setup, receive, send)


def serve(
    solution: Solution, setup: Setup, receive: Callable[[], Any], send: Callable[[Any], None]
) -> None:
    limits = setup.limits

    def admit(line: int) -> bool:
        send({"line": line})
        allow(limits.seconds)
        return line not in solution.skipped

    def reply(action: Callable[[], Outcome], seconds: float) -> str:
        console = Console(int(min(limits.output_characters, MOST_PRINTED)))
        sys.stdin = sys.stdout = sys.stderr = console
        random.seed(0)
        allow(seconds)
        outcome = action()
        while program.notes:
            send({"kind": "skipped", "note": program.notes.pop(0)})
        send(outcome._replace(printed=console.printed()))
        return outcome.kind

    program = Program(solution.source, solution.filename, setup.scope, solution.helpers)
    program.admit = admit
    reply(partial(program.load, None if solution.challenge else LOADING_LINES), limits.seconds)
    seconds = limits.challenge_seconds if solution.challenge else limits.seconds
    while True:
        for request in receive():
            if reply(partial(program.answer, request), seconds) not in HARMLESS:
                break
