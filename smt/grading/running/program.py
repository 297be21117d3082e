"""Run cases on a solution in this process, counting its work.

Work is the number of the solution's own lines that run. Unlike time, it is the same on every
machine, so it can decide a grade: it ends an endless loop, and tells a sweep from brute force.
"""

import ast
import inspect
import linecache
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import import_module
from types import FrameType, ModuleType
from typing import Any, NamedTuple

from smt.core.parsing import parse_python
from smt.grading.running import withholding
from smt.grading.running.plain_data import NotPlainError, decode, encode, fingerprint, printable

LOADING_LINES = 5_000_000


class Request(NamedTuple):
    """Evaluate `call`, running at most so many `lines`; with None, any number."""

    call: str
    lines: int | None
    # For each task to be replaced: a double and None, or arguments and their results.
    lent: Mapping[str, tuple[str, str | None]] = {}
    inputs: Mapping[str, Any] = {}  # values too large to write into `call`


class Outcome(NamedTuple):
    """A `kind` of "value", or one of `REASONS`."""

    kind: str
    value: Any = None
    detail: str = ""
    printed: str = ""
    lines: int = 0


REASONS = {
    "error": "It raised an exception.",
    "opaque": "It returned something other than numbers, strings and containers of them.",
    "unwritten": "It is not written yet.",
    "withheld": "It uses the model solution. Write your own.",
    "lines": "It does far more work than this input needs: an endless loop, or brute force.",
    "time": "It ran out of time.",
    "memory": "It ran out of memory.",
    "output": "It printed too much.",
    "input": "It asked for input, but nobody is there to type.",
    "exit": "It tried to end the program. Return a value instead.",
    "crash": "It ended or broke the process that it ran in.",
}
HARMLESS = ("value", "error", "opaque")  # after any other outcome, further cases are pointless


class Stop(BaseException):
    """A limit was reached. The argument is the outcome's kind; `except Exception` lets it pass."""


class Program:
    """A solution's source. `scope` says which names of which modules cases may use besides."""

    def __init__(self, source: str, filename: str, scope: Mapping[str, str]) -> None:
        self.source, self.filename = source, filename
        self.module = ModuleType(inspect.getmodulename(filename) or filename)
        self.scope = {
            name: getattr(import_module(home), name)
            for home, names in scope.items()
            for name in names.split()
        }

    def load(self, lines: int | None = LOADING_LINES) -> Outcome:
        def run() -> None:
            exec(
                compile(traceable(self.source, self.filename), self.filename, "exec"),
                vars(self.module),
            )

        text = self.source.splitlines(keepends=True)
        linecache.cache[self.filename] = len(self.source), None, text, self.filename
        sys.modules[self.module.__name__] = self.module  # dataclasses look their module up
        return self.attempt(run, lines)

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
        names = vars(self.module)
        own = {name: names[name] for name in request.lent if callable(names.get(name))}
        names.update({name: self.borrowed(own[name], *request.lent[name]) for name in own})
        try:
            return self.attempt(lambda: self.evaluate(request.call, request.inputs), request.lines)
        finally:
            names.update(own)

    def borrowed(self, own: Callable[..., Any], arguments: str, results: str | None) -> Any:
        """Return a function that knows the right results for some arguments, and else is `own`."""
        if results is None:
            return self.evaluate(arguments)
        keys = map(fingerprint, self.evaluate(arguments))
        known = dict(zip(keys, self.evaluate(results), strict=True))

        def function(*given: Any, **named: Any) -> Any:
            given = tuple(list(value) if isinstance(value, Iterator) else value for value in given)
            bound = inspect.signature(own).bind(*given, **named)
            bound.apply_defaults()
            key = fingerprint(bound.args)
            return known[key] if key in known else own(*given, **named)

        return function

    def attempt(self, action: Callable[[], Any], limit: int | None) -> Outcome:
        lines = 0

        def count(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal lines
            lines += 1
            if limit is not None and lines > limit:
                raise Stop("lines")
            return count

        def enter(frame: FrameType, event: str, _: Any) -> Any:
            return count if frame.f_code.co_filename == self.filename else None

        withholding.calls.clear()
        tracer = sys.gettrace()
        try:
            sys.settrace(tracer if limit is None else enter)
            try:
                outcome = Outcome("value", encode(action()))
            finally:
                sys.settrace(tracer)
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            outcome = Outcome(kind_of(error), None, self.own_frames(error))
        if withholding.calls:
            return Outcome("withheld", None, f"It calls {withholding.calls[0]}.")
        if limit is not None and lines > limit:  # even if the solution caught the Stop
            outcome = outcome._replace(kind="lines", value=None)
        return outcome._replace(lines=lines)

    def own_frames(self, error: BaseException) -> str:
        """Return a traceback with the solution's frames alone."""
        stack = traceback.extract_tb(error.__traceback__)
        frames = [frame for frame in stack if frame.filename == self.filename][-5:]
        last = [] if isinstance(error, Stop) else traceback.format_exception_only(error)
        return printable("".join([*traceback.format_list(frames), *last]).rstrip())


def traceable(source: str, filename: str) -> ast.Module:
    """Parse a program. `while True: pass` jumps to itself unseen, so give it something to do."""
    tree = parse_python(source, filename)
    for node in ast.walk(tree):
        if isinstance(node, ast.While) and node.body[0].lineno == node.lineno:
            node.body.insert(0, ast.copy_location(ast.Expr(ast.Name("__name__", ast.Load())), node))
    return ast.fix_missing_locations(tree)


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
