"""Count a solution's work, in a way that depends on its source alone.

Unlike time, work is the same on every machine and every Python, so it can decide a grade: it ends
an endless loop, and tells a sweep from brute force. The source is compiled with a call of
`__work__()` wherever a unit is spent: a statement that begins a line, a turn of a loop or of a
comprehension, and a call of one of the solution's own functions. That is never more than the events
that Python 3.11 reports to a tracer, by which the limits were set.
"""

import ast
import sys
from collections.abc import Callable
from itertools import chain, repeat
from operator import length_hint
from typing import NoReturn

TICK = "__work__"
LOOPS = (ast.For, ast.AsyncFor, ast.While)  # these cost by the turn


class Stop(BaseException):
    """A limit was reached. The argument is the outcome's kind; `except Exception` lets it pass."""


def stop(kind: str) -> NoReturn:
    raise Stop(kind)


class Meter:
    """Each `tick()` spends a unit. Once `limit` are spent, every further one raises `Stop`."""

    def __init__(self, limit: int | None) -> None:
        self.limit = sys.maxsize - 1 if limit is None else min(limit, sys.maxsize - 1)
        self.left = repeat(True, self.limit)
        self.refusals = repeat("lines", sys.maxsize)
        # Made of built-in iterators, so that a tick runs no Python and needs no frame.
        self.tick: Callable[[], bool] = chain(self.left, map(stop, self.refusals)).__next__

    @property
    def exceeded(self) -> bool:
        return length_hint(self.refusals) < sys.maxsize

    @property
    def spent(self) -> int:
        return self.limit - length_hint(self.left) + self.exceeded


def with_ticks(tree: ast.Module, source: str) -> ast.Module:
    """Put the ticks into a parsed source. Those of the top level are left out: it runs once.

    >>> source = "for word in words: seen = [w for w in word]"
    >>> print(ast.unparse(with_ticks(ast.parse(source), source)))
    for word in words:
        __work__()
        seen = [w for w in word if __work__()]
    """
    lines = source.encode().splitlines()

    def tick(at: ast.stmt | ast.expr) -> ast.expr:
        call = ast.Call(ast.Name(TICK, ast.Load()), [], [])
        for part in (call, call.func):
            part.lineno = part.end_lineno = at.lineno
            part.col_offset, part.end_col_offset = at.col_offset, len(lines[at.lineno - 1])
        return call

    def statement(at: ast.stmt) -> ast.stmt:
        call = tick(at)
        return ast.copy_location(ast.Expr(call), call)

    def counted(block: list[ast.stmt]) -> list[ast.stmt]:
        ticked = []
        for each in block:
            begins_line = not lines[each.lineno - 1][: each.col_offset].strip()
            if begins_line and runs(each) and not isinstance(each, LOOPS):
                ticked.append(statement(each))
            ticked.append(each)
        return ticked

    for node in list(ast.walk(tree))[1:]:
        for name in ("body", "orelse", "finalbody"):
            if isinstance(block := getattr(node, name, None), list):
                setattr(node, name, counted(block))
        if isinstance(node, LOOPS):
            node.body.insert(0, statement(node))
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.body.insert(ast.get_docstring(node) is not None, statement(node))
        elif isinstance(node, ast.Lambda):
            node.body = ast.copy_location(ast.BoolOp(ast.And(), [tick(node), node.body]), node)
        elif isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
            outermost, *inner = node.generators
            for clause in [outermost, *[each for each in inner if loops(each)][-1:]]:
                clause.ifs.insert(0, tick(node))
    return tree


def runs(statement: ast.stmt) -> bool:
    """Say whether a statement does something: docstrings and declarations do not."""
    if isinstance(statement, ast.Expr):
        return not isinstance(statement.value, ast.Constant)
    if isinstance(statement, ast.AnnAssign):
        return statement.value is not None
    return not isinstance(statement, ast.Global | ast.Nonlocal)


def loops(clause: ast.comprehension) -> bool:
    """`for y in [f(x)]` only names a value."""
    return not (isinstance(clause.iter, ast.List | ast.Tuple) and len(clause.iter.elts) == 1)
