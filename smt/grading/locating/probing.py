"""The student's end of the search: run a case under watch, or with each of many edits.

Every run gets a fresh copy of the definitions, so that none leaves a trace in the next.
"""

import random
import sys
import traceback
import warnings
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import count
from types import CodeType
from typing import Any

from smt.core.parsing import parse_python, parsing
from smt.grading.locating.edits.proposing import Proposer
from smt.grading.locating.excerpt import Excerpt, names_in
from smt.grading.locating.watching import HOOK, Watcher
from smt.grading.running import withholding
from smt.grading.running.plain_data import encode
from smt.grading.running.program import Outcome, Program, Request, kind_of
from smt.grading.running.work import TICK, Stop

LONGEST_RESULT = 30_000  # characters
# The effort of compiling and of running, in units that take roughly a microsecond.
PER_NODE, PER_RUN, PER_CALL, PER_TICK, PER_LOOK = 3, 50, 0.6, 0.3, 1.5


def probe(program: Program, request: Request) -> Outcome:
    """Begin on a task, or take the next step. The student's objects can make any step fail."""
    step, *arguments = request.probe
    try:
        with warnings.catch_warnings(action="ignore"):
            if step == "begin":
                calls, *tasks = arguments
                program.prober = Prober(program, calls)
                return Outcome("value", program.prober.excerpt.outline(*tasks))
            program.prober.prepare(request)
            return Outcome("value", getattr(program.prober, step)(*arguments))
    except (Exception, Stop):
        return Outcome("error", None, traceback.format_exc())


class Prober:
    """Its steps are `watch`, `propose` and `attempt`. `calls` are some of one task's cases."""

    def __init__(self, program: Program, calls: Sequence[str]) -> None:
        names = {name for call in calls for name in names_in(parse_python(call))}
        self.program, self.excerpt = program, Excerpt(program.source, program.filename, names)
        self.watcher = Watcher(self.excerpt, vars(program.module))
        self.proposer = Proposer(self.watcher)
        self.compiled = cache(self.proposer.compiled)
        self.overheads: dict[str, float] = {}  # of each case: the effort that no tick counts

    def prepare(self, request: Request) -> None:
        self.request, self.loans = request, self.program.loans(request)
        with parsing():
            self.call = compile(request.call, "<case>", "eval")

    def run(self, definitions: Sequence[CodeType]) -> tuple[str, Any, int | None, int]:
        """Return the kind of outcome, the result, the line that raised, and the work."""
        program, result, own = self.program, None, []
        meter = program.measure(self.request.lines)
        names = {**vars(program.module), TICK: meter.tick, HOOK: self.watcher}
        withholding.calls.clear()
        random.seed(0)
        try:
            for code in definitions:
                exec(code, names)
            names |= self.loans
            kind, result = "value", encode(eval(self.call, names | program.scope))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            kind, frames = kind_of(error), traceback.walk_tb(error.__traceback__)
            own += [n for frame, n in frames if frame.f_code.co_filename == program.filename]
        finally:
            program.measure(None)
        if meter.exceeded or withholding.calls:
            return "lines", None, None, meter.spent
        return kind, result, own[-1] if own else None, meter.spent

    def effort(self, work: int) -> float:
        return PER_RUN + PER_TICK * work + self.overheads.get(self.request.call, 0)

    def watch(self) -> Any:
        """Return the outcome, the effort of watching, and then the rest of what a `Run` holds."""
        self.watcher.next_case()
        kind, result, raised_at, work = self.run(self.watcher.code)
        calls, profiler = count(), sys.getprofile()
        sys.setprofile(lambda *_: next(calls))
        try:
            self.run(self.compiled(()) or [])
        finally:
            sys.setprofile(profiler if callable(profiler) else None)
        self.overheads[self.request.call] = PER_CALL * max(next(calls) - 2 * work, 0)
        spent = 5 * self.effort(work) + PER_LOOK * self.watcher.hits.total()
        return [kind, result, spent, self.effort(work), encode(self.watcher.lines()), raised_at]

    def propose(self, lines: Sequence[int], dearest: float) -> Any:
        return [[edit.line, edit.slip, edit.cost] for edit in self.proposer.further(lines, dearest)]

    def attempt(self, variants: Sequence[tuple[int, ...]]) -> Any:
        """Run the case with each variant. Return the effort, and which gave each outcome."""
        effort, compilations = 0.0, self.compiled.cache_info().misses
        outcomes, groups = {}, defaultdict(list)
        for position, variant in enumerate(variants):
            if definitions := self.compiled(variant):
                kind, result, _, work = self.run(definitions)
                effort += self.effort(work)
                with suppress(ValueError, RecursionError):  # too large a number, or too deep
                    if len(text := repr((kind, result))) <= LONGEST_RESULT:
                        outcomes[text] = kind, result
                        groups[text].append((position, work))
        effort += PER_NODE * self.excerpt.size * (self.compiled.cache_info().misses - compilations)
        return [effort, [[*outcomes[text], group] for text, group in groups.items()]]
