"""A solution in a process of its own: restarted when it dies, and never blamed for our faults."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Self

from smt.core import SmtError
from smt.grading.config import Limits
from smt.grading.judging.model_solution import policy_for
from smt.grading.running.child import Setup, Solution
from smt.grading.running.in_process import InProcess
from smt.grading.running.process import Process
from smt.grading.running.program import Outcome, Request, skipped
from smt.grading.running.walls.access import access_for
from smt.grading.running.walls.building import is_whole, statement
from smt.grading.running.walls.refusing import ATTEMPTS
from smt.grading.running.weeks_share import runnable_share
from smt.grading.tasks.sheet import Sheet, load_sheet

PATIENCE = 4  # code that sleeps uses no CPU time, so it is given this many times the limit
STARTING_SECONDS = (20, 40, 60)  # for each try
MOST_RESTARTS = 3  # for top-level lines that end the process
MOST_NOTES = 5  # of each kind
FATAL = ("time", "memory", "crash")
CONCEALED = "On hidden input"
OVERDUE = "It used up its share of the time for the whole submission."


class GraderError(SmtError):
    """The grader itself failed, even when it tried again. This is never a grade."""


class Sandbox:
    """Does what a `Program` does. `notes` tell of skipped lines and of refused attempts."""

    def __init__(
        self,
        sheet: Sheet,
        source: str,
        limits: Limits,
        helpers: Mapping[str, str] = {},
        challenge: bool = False,
    ) -> None:
        self.week, self.limits = sheet.number, limits
        access = access_for(limits.forbidden_imports)
        self.setup = Setup(sheet.scope, policy_for(sheet.number), limits, access)
        self.solution = Solution(source, f"{sheet.module}.py", dict(helpers), challenge)
        self.process: Process | None = None
        self.walls: Sequence[str] = ()
        self.noted: dict[str, str] = {}  # each note with its kind
        self.concealing = False
        self.line: int | None = None
        self.left = self.share = limits.submission_seconds / 2

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def notes(self) -> list[str]:
        return list(self.noted)

    def close(self) -> str:
        process, self.process = self.process, None
        return process.end() if process else ""

    def next_step(self) -> None:
        """Allow what follows a third of the time that is left, so no task can take it all."""
        self.share = self.left / 3

    @contextmanager
    def concealed(self) -> Iterator[None]:
        """For hidden inputs: no note holds a word that the process chose, and then it is ended."""
        self.concealing = True
        try:
            yield
        finally:
            self.close()
            self.concealing = False

    def start(self) -> None:
        """Start a process and have it raise its walls. None of the student's code has run yet."""
        self.close()
        for seconds in STARTING_SECONDS:
            try:
                self.process = Process(runnable_share(self.week), self.setup.access.libraries)
                (ready,) = self.process.ask(self.setup, 1, seconds, seconds)
                if ready.kind == "value":
                    break
                trouble = self.process.last_error() or f"It gave no answer in {seconds} seconds."
            except OSError as error:
                trouble = str(error)
            self.close()
        else:
            raise GraderError(
                f"The grader could not start a process for the solution, in "
                f"{len(STARTING_SECONDS)} tries: {trouble.rstrip('.')}. This is no fault of the "
                "solution's. See to the machine, then run again."
            )
        self.process.pid, self.walls = ready.value
        if self.limits.isolation == "required" and not is_whole(self.walls):
            raise GraderError(
                f"Isolation is required, but this system offers no wall. {statement(self.walls)} "
                "Grade on Linux 5.13 or later with Landlock, or accept this with --isolation auto."
            )

    def load(self) -> Outcome:
        """Run the top level. A line that ends the process is left out of the next."""

        def once() -> list[Outcome]:
            self.start()
            return self.ask(self.solution, 1, self.limits.seconds)

        while (outcome := twice_if_killed(once)[0]).kind != "value":
            self.close()
            earlier = self.solution.skipped
            if outcome.kind not in FATAL or not self.line:
                break
            if len(earlier) == MOST_RESTARTS or self.share <= 0:
                return outcome._replace(detail=f"It got as far as line {self.line}.")
            self.solution = self.solution._replace(skipped=(*earlier, self.line))
            self.note(skipped(self.solution.filename, self.line, outcome), "skipped")
        return outcome

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]:
        limits = self.limits
        seconds = limits.challenge_seconds if self.solution.challenge else limits.seconds

        def once() -> list[Outcome]:
            if self.share <= 0:
                return [Outcome("time", None, OVERDUE)]
            if not self.process and (loaded := self.load()).kind != "value":
                return [loaded._replace(kind="time" if loaded.kind == "time" else "crash")]
            return self.ask(list(requests), len(requests), seconds)

        return iter(twice_if_killed(once) if requests else [])

    def ask(self, message: Any, replies: int, seconds: float) -> list[Outcome]:
        """Ask the process, charge the time, gather its notes, and close it if it is spent."""
        process = self.process
        assert process
        process.seconds = 0
        outcomes = process.ask(message, replies, PATIENCE * seconds, self.share)
        self.left -= process.seconds
        self.share -= process.seconds
        for note, kind in process.notes.copy().items():
            self.note(note, kind)
        process.notes.clear()
        self.line, last = process.line, outcomes[-1]
        if last.kind in FATAL:
            ending = self.close()
            if last.kind == "crash":
                kinds = {"SIGPROF": "time", "SIGKILL": "killed"}
                outcomes[-1] = Outcome(kinds.get(ending, "crash"))
            elif last.kind == "time" and self.share <= 0:
                outcomes[-1] = Outcome("time", None, OVERDUE)
        elif last.kind == "withheld":
            called = last.detail.removeprefix("It calls ").rstrip(".")
            self.note(f"An attempt to call {called}, of the model solution, was refused.", "call")
        return outcomes

    def note(self, text: str, kind: str) -> None:
        kind = kind if kind in ATTEMPTS else "skipped"
        earlier = list(self.noted.values()).count(kind)
        if not self.concealing and earlier < MOST_NOTES:
            self.noted[text] = kind
        elif kind in ATTEMPTS and not earlier:
            self.noted[f"{CONCEALED}, an attempt to {ATTEMPTS[kind]} was refused."] = kind


def twice_if_killed(action: Callable[[], list[Outcome]]) -> list[Outcome]:
    """A process may be ended from outside, for want of memory say. Only a repeat is its fault."""
    outcomes = action()
    if outcomes[-1].kind == "killed":
        outcomes = action()
    return [Outcome("crash") if outcome.kind == "killed" else outcome for outcome in outcomes]


def runner_for(
    sheet: Sheet,
    source: str,
    limits: Limits,
    helpers: Mapping[str, str] = {},
    graded: bool = False,
    challenge: bool = False,
) -> Sandbox | InProcess:
    """Return what runs a student's solution, for a `with` block. Nothing else makes this choice."""
    if sys.platform == "emscripten" and not graded:
        return InProcess(sheet, source, limits, helpers, challenge)
    if limits.isolation == "required" and not graded:  # students get the instructor's config
        limits = replace(limits, isolation="auto")
    return Sandbox(sheet, source, limits, helpers, challenge)


def isolation_here(number: int, limits: Limits) -> str:
    """Try the walls, and say what they leave open. Raise if no fair grade could be had."""
    generous = Limits(seconds=30, isolation=limits.isolation)
    with Sandbox(load_sheet(number), "import numpy", generous) as sandbox:
        if sandbox.load().kind != "value" or sandbox.notes:
            raise GraderError(
                f"A solution could not even import NumPy here. {' '.join(sandbox.notes)} Install "
                "smt with pip in a plain virtual environment, or grade with --isolation none."
            )
        return statement(sandbox.walls)
