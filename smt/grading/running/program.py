"""Run cases on a solution in this process. It needs no thread, signal or other process."""

import __future__

import ast
import inspect
import linecache
import sys
import time
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from copy import deepcopy
from functools import partial, wraps
from importlib import import_module
from io import StringIO
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from smt.core.parsing import parse_python
from smt.grading.running import withholding
from smt.grading.running.helper_files import HelperFiles
from smt.grading.running.plain_data import NotPlainError, decode, encode, fingerprint, printable
from smt.grading.running.work import TICK, Meter, Stop, with_ticks

LOADING_LINES = 5_000_000  # for each statement of the top level
SLOW = 0.5  # seconds: a top-level statement that took longer is not run again


class Request(NamedTuple):
    """Evaluate `call`, running at most so many `lines`; with None, any number."""

    call: str
    lines: int | None
    # For each task to be replaced: a double and None, or arguments and their results.
    lent: Mapping[str, tuple[str, str | None]] = {}
    inputs: Mapping[str, Any] = {}  # values too large to write into `call`
    fresh: bool = False  # whether to run the top level again first, undoing what calls have stored
    probe: tuple[Any, ...] = ()  # asks for a step of the search for a bug: see `locating`


class Outcome(NamedTuple):
    """A `kind` of "value", or one of `REASONS`."""

    kind: str
    value: Any = None
    detail: str = ""
    printed: str = ""
    lines: int = 0
    called: tuple[str, ...] = ()  # the tasks that were lent, but whose own code had to answer


REASONS = {
    "error": "It raised an exception.",
    "opaque": "It returned something other than numbers, strings and containers of them.",
    "unwritten": "It is not written yet.",
    "withheld": "It uses the model solution. Write your own.",
    "lines": "It does far more work than this input needs: an endless loop, or brute force.",
    "time": "It ran out of time.",
    "memory": "It ran out of memory.",
    "input": "It asked for input, but nobody is there to type.",
    "exit": "It tried to end the program. Return a value instead.",
    "crash": "It ended or broke the process that it ran in.",
}
HARMLESS = ("value", "error", "opaque")  # after any other outcome, further cases are pointless


class Program:
    """A solution's source. `scope` says which names of which modules cases may use besides.

    `helpers` are the student's other files. `notes` tell of the top-level lines that failed.
    """

    def __init__(
        self, source: str, filename: str, scope: Mapping[str, str], helpers: Mapping[str, str] = {}
    ) -> None:
        self.source, self.filename, self.helpers = source, filename, helpers
        self.module = ModuleType(inspect.getmodulename(filename) or filename)
        self.scope = {
            name: getattr(import_module(home), name)
            for home, names in scope.items()
            for name in names.split()
        }
        self.modules: dict[str, ModuleType] = {}  # by file
        self.importer = HelperFiles(helpers, self.load_helper)
        self.meter, self.counting = Meter(None), True
        self.notes: list[str] = []
        self.top_level: list[CodeType] = []  # the statements that are worth running again
        self.called: set[str] = set()
        self.prober: Any = None
        self.admit: Callable[[int], bool] = lambda line: True  # asked of each top-level line

    def load(self, lines: int | None = LOADING_LINES) -> Outcome:
        """Run the top level, statement by statement. One that fails is passed over.

        Without a limit on `lines`, no work is counted, now or later.
        """
        self.counting = lines is not None
        sys.modules[self.module.__name__] = self.module  # dataclasses look their module up
        try:
            statements = self.compiled(self.module, self.source, self.filename)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            return Outcome("error", None, self.own_frames(error))
        for line, code in statements:
            if self.admit(line):
                started = time.process_time()
                outcome = self.attempt(partial(exec, code, vars(self.module)), lines)
                if outcome.kind != "value":
                    self.notes.append(skipped(self.filename, line, outcome))
                elif time.process_time() - started < SLOW:
                    self.top_level.append(code)
        return Outcome("value")

    def reload(self) -> None:
        """Make the solution's globals, defaults and caches anew, and those of its other files."""
        while self.importer.imported:
            sys.modules.pop(self.importer.imported.popitem()[0], None)
        with redirect_stdout(StringIO()):
            for code in self.top_level:
                self.attempt(partial(exec, code, vars(self.module)), LOADING_LINES)

    def load_helper(self, module: ModuleType, source: str, filename: str) -> None:
        for line, code in self.compiled(module, source, filename):
            try:
                exec(code, vars(module))
            except (Exception, SystemExit, Stop) as error:
                if self.meter.exceeded:
                    raise
                outcome = Outcome(kind_of(error), None, self.own_frames(error))
                self.notes.append(skipped(filename, line, outcome))

    def compiled(
        self, module: ModuleType, source: str, filename: str
    ) -> list[tuple[int, CodeType]]:
        """Return the line and the code of each top-level statement, to be run in this module."""
        linecache.cache[filename] = len(source), None, source.splitlines(keepends=True), filename
        self.modules[filename] = module
        vars(module).update({"__file__": filename, TICK: self.meter.tick})
        tree = parse_python(source, filename)
        lazy = __future__.annotations.compiler_flag  # as from Python 3.14, none is evaluated
        return [
            (statement.lineno, compile(ast.Module([statement], []), filename, "exec", lazy))
            for statement in (with_ticks(tree, source) if self.counting else tree).body
        ]

    def evaluate(self, expression: str, inputs: Mapping[str, Any] = {}) -> Any:
        """Return the expression's value as it is, with no limit and no safety net."""
        return eval(expression, {**vars(self.module), **self.scope, **inputs})

    def run(self, requests: Sequence[Request]) -> Iterator[Outcome]:
        """Yield each request's outcome, up to the first that is not harmless."""
        for request in requests:
            outcome = self.answer(request)
            yield outcome._replace(value=decode(outcome.value))
            if outcome.kind not in HARMLESS:
                return

    def answer(self, request: Request) -> Outcome:
        """Return one outcome, with its value still encoded."""
        if request.probe:
            from smt.grading.locating.probing import probe  # only a failed task needs this

            return probe(self, request)
        if request.fresh:
            self.reload()
        self.called.clear()
        names, loans = vars(self.module), self.loans(request)
        own = {name: names[name] for name in loans}
        names.update(loans)
        try:
            call = partial(self.evaluate, request.call, request.inputs)
            return self.attempt(call, request.lines)._replace(called=tuple(sorted(self.called)))
        finally:
            names.update(own)

    def loans(self, request: Request) -> dict[str, Any]:
        """Return what stands in for the student's earlier tasks."""
        own = {name: vars(self.module).get(name) for name in request.lent}
        return {n: self.borrowed(n, f, *request.lent[n]) for n, f in own.items() if callable(f)}

    def borrowed(self, name: str, own: Any, arguments: str, results: str | None) -> Any:
        """Return a function that knows the right results for some arguments, and else is `own`."""
        if results is None:
            return self.evaluate(arguments)
        if isinstance(own, type):  # a function cannot stand in for a class
            return own
        keys = map(fingerprint, self.evaluate(arguments))
        known = dict(zip(keys, self.evaluate(results), strict=True))

        def function(*given: Any, **named: Any) -> Any:
            if known:
                given = tuple(list(v) if isinstance(v, Iterator) else v for v in given)
                bound = inspect.signature(own).bind(*given, **named)
                bound.apply_defaults()
                if (key := fingerprint(bound.args)) in known:
                    return deepcopy(known[key])
            self.called.add(name)
            return own(*given, **named)

        return wraps(own)(function)

    def attempt(self, action: Callable[[], Any], limit: int | None) -> Outcome:
        withholding.calls.clear()
        if self.helpers:
            self.importer.install()
        meter = self.measure(limit)
        try:
            outcome = Outcome("value", encode(action()))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            outcome = Outcome(kind_of(error), None, self.own_frames(error))
        finally:
            self.measure(None)
        if withholding.calls:
            return Outcome("withheld", None, f"It calls {withholding.calls[0]}.")
        if meter.exceeded:  # even if the solution caught the Stop
            outcome = outcome._replace(kind="lines", value=None)
        return outcome._replace(lines=meter.spent)

    def measure(self, limit: int | None) -> Meter:
        """Charge the work of all the student's files to a new meter."""
        self.meter = Meter(limit)
        for module in self.modules.values():
            vars(module)[TICK] = self.meter.tick
        return self.meter

    def own_frames(self, error: BaseException) -> str:
        """Return a traceback with the solution's frames alone."""
        own, step = [], error.__traceback__
        while step:
            own += [step] * (step.tb_frame.f_code.co_filename in self.modules)
            step = step.tb_next
        frames = [traceback.extract_tb(step, 1)[0] for step in own[-5:]]
        last = [] if isinstance(error, Stop) else traceback.format_exception_only(error)
        return printable("".join([*traceback.format_list(frames), *last]).rstrip())


def raised(outcome: Outcome) -> str:
    """Return the line of the traceback that names the exception, if there was one."""
    unindented = [line for line in outcome.detail.splitlines() if line[:1].strip()]
    return unindented[0] if outcome.kind == "error" and unindented else ""


def cause(outcome: Outcome) -> str:
    """Say in one line why something failed, with the exception if there was one."""
    if exception := raised(outcome):
        return f"It raised {printable(exception, 200).rstrip('.')}."
    return REASONS[outcome.kind]


def skipped(filename: str, line: int, outcome: Outcome) -> str:
    return f"{filename}, line {line} was skipped. {cause(outcome)}"


def kind_of(error: BaseException) -> str:
    if isinstance(error, Stop):
        return str(error)
    kinds = {
        NotPlainError: "opaque",
        NotImplementedError: "unwritten",
        MemoryError: "memory",
        SystemExit: "exit",
    }
    return next((kind for known, kind in kinds.items() if isinstance(error, known)), "error")
