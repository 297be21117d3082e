"""Make a week's parts with a student's functions, and say where a crash came from.

It all happens in this process: no grade depends on it, and a large corpus needs the memory.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from textwrap import indent
from typing import Any

from smt.core import SmtError
from smt.grading.config import Limits
from smt.grading.judging.own_system import own_functions
from smt.grading.practice.parts import SYSTEMS, make
from smt.grading.practice.quoting import place_of, prints
from smt.grading.running.console import Console
from smt.grading.running.in_process import InProcess
from smt.grading.running.program import REASONS, Outcome, Request
from smt.grading.tasks.payoff import Payoff
from smt.grading.tasks.sheet import Sheet

# The work allowed for one part, so that an endless loop ends: by the word of the training text.
LINES_A_WORD, FEWEST_LINES = 2000, 20_000_000


class Attempt:
    """`unwritten` and `failing` name tasks, as the checks found them."""

    def __init__(
        self,
        sheet: Sheet,
        source: str,
        limits: Limits,
        helpers: Mapping[str, str] = {},
        unwritten: Sequence[str] = (),
        failing: Sequence[str] = (),
    ) -> None:
        self.sheet, self.source, self.unwritten, self.failing = sheet, source, unwritten, failing
        self.limits = replace(limits, seconds=limits.challenge_seconds)
        self.runner = InProcess(sheet, source, self.limits, helpers, challenge=False)
        self.console = Console(int(limits.output_characters))
        self.console.write(self.runner.load().printed)
        self.is_partial = False  # a kit has no stand-in for an unwritten task

    @property
    def prints(self) -> str:
        return prints(self.console.printed())

    def parts(self, week: Payoff, only: Sequence[str] = ()) -> dict[str, Any]:
        """Return the parts that can be made so far, as plain data."""
        names = vars(self.runner.program.module)
        for task in map(self.sheet.task, self.unwritten):
            names[task.name] = getattr(import_module(task.home), task.name)
        written = {name: value for name, value in names.items() if name not in self.unwritten}
        skipped = {name for name in self.unwritten if self.sheet.task(name).bonus}
        made = {}
        with own_functions(self.sheet, written):
            for part, tasks in {**week.views(), SYSTEMS: ()}.items():
                if skipped & {*tasks} or (only and part not in only):
                    continue
                outcome = self.run(week, part)
                if outcome.kind == "value":
                    made[part] = outcome.value
                elif outcome.kind == "withheld" and {*self.unwritten} - skipped:
                    self.is_partial = True
                else:
                    raise SmtError(self.prints + self.crash(outcome, tasks))
        return made

    def run(self, week: Payoff, part: str) -> Outcome:
        words = sum(len(pair.source) for pair in week.text.train)
        lines = int(max(LINES_A_WORD * words, FEWEST_LINES) * self.limits.work)
        request = Request(f"make({part!r})", lines, {}, {"make": partial(make, week)})
        is_debugged = "breakpoint(" in self.source  # then it needs the screen and the keyboard
        (outcome,) = (self.runner.program if is_debugged else self.runner).run([request])
        self.console.write(outcome.printed)
        return outcome

    def crash(self, outcome: Outcome, tasks: Sequence[str]) -> str:
        """Say where the student's code stopped or, if ours choked on a result, whose it may be."""
        if outcome.detail.lstrip().startswith('File "'):
            text = f"The system stopped in your code. {REASONS[outcome.kind]}\n{outcome.detail}"
            if not self.failing or any(f", in {name}\n" in text for name in self.failing):
                return text
            return f"{text}\nThe cause may be in what fails its checks:\n{self.at(self.failing)}"
        written = [task.name for task in self.sheet.tasks if task.name not in self.unwritten]
        suspects = [name for name in tasks if name in self.failing] or self.failing
        return (
            "The system stopped on a result of your code.\n"
            f"{indent(outcome.detail or REASONS[outcome.kind], '    ')}\n"
            f"Look at what is returned here:\n{self.at(suspects or tasks or written)}"
        )

    def at(self, tasks: Sequence[str]) -> str:
        return "\n".join(f"    {place_of(name, self.sheet, self.source)}" for name in tasks)
