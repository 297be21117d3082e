"""A solution in this very process, where there can be no other: in a browser.

There are no walls, since nothing here is secret, and no clock. Whoever runs us keeps the time: it
is told of each step, ends us if one takes too long, and starts again with that step given up.
"""

import random
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import nullcontext, redirect_stderr, redirect_stdout
from functools import partial
from typing import Self

from smt.grading.config import Limits
from smt.grading.running.console import Console
from smt.grading.running.plain_data import decode
from smt.grading.running.program import (
    HARMLESS,
    LOADING_LINES,
    Outcome,
    Program,
    Request,
    skipped,
)
from smt.grading.tasks.sheet import Sheet


class Timekeeper:
    """`begin(step, seconds)` returns "time" or "crash" if this step ended an earlier start."""

    begin: Callable[[str, float], str | None] = staticmethod(lambda step, seconds: None)


class InProcess:
    """Does what a `Sandbox` does."""

    def __init__(
        self, sheet: Sheet, source: str, limits: Limits, helpers: Mapping[str, str], challenge: bool
    ) -> None:
        self.program = Program(source, f"{sheet.module}.py", sheet.scope, helpers)
        self.program.admit = self.admit
        self.limits, self.challenge = limits, challenge
        self.concealed = nullcontext

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """There is no process to end."""

    def next_step(self) -> None:
        """There is no limit on the whole."""

    @property
    def notes(self) -> list[str]:
        return list(self.program.notes)

    def admit(self, line: int) -> bool:
        if ending := Timekeeper.begin(f"line {line}", self.limits.seconds):
            self.program.notes.append(skipped(self.program.filename, line, Outcome(ending)))
        return not ending

    def load(self) -> Outcome:
        return self.quietly(partial(self.program.load, None if self.challenge else LOADING_LINES))

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]:
        seconds = self.limits.challenge_seconds if self.challenge else self.limits.seconds
        for request in requests:
            # If an edit takes too long, the search is given up, and not the case itself.
            if ending := Timekeeper.begin("search" if request.probe else request.call, seconds):
                yield Outcome(ending)
                return
            outcome = self.quietly(partial(self.program.answer, request))
            yield outcome._replace(value=decode(outcome.value))
            if outcome.kind not in HARMLESS:
                return

    def quietly(self, action: Callable[[], Outcome]) -> Outcome:
        console, keyboard = Console(int(self.limits.output_characters)), sys.stdin
        random.seed(0)
        sys.stdin = console
        try:
            with redirect_stdout(console), redirect_stderr(console):
                return action()._replace(printed=console.printed())
        finally:
            sys.stdin = keyboard
            Timekeeper.begin("", 0)
