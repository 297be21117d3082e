"""The rules that hold for every task, whoever wrote it.

Each takes a case that the solution passed, and asks the same question in a more trying way. The
answer must stay right. So no rule needs cases or an answer key of its own.
"""

import ast
from collections.abc import Callable
from functools import cache
from typing import NamedTuple, cast

from smt.core.parsing import parse_python
from smt.grading.tasks.sheet import sheet_folders

PRICE = 0.2  # the part of a task's points that is lost if any rule is broken
CASES = 24  # for each rule and task


class Rule(NamedTuple):
    """`rewrite(sheet number, task name, call, another call)` is None if there is nothing to try."""

    name: str
    mistake: str
    hint: str
    rewrite: Callable[[int, str, str, str], str | None]


def at_each_call(name: str, call: str, change: Callable[[ast.Call], ast.expr]) -> str | None:
    """Return the expression with each call of the function changed, if there is any."""

    class Changing(ast.NodeTransformer):
        found = False

        def visit_Call(self, node: ast.Call) -> ast.expr:
            self.generic_visit(node)
            if not (isinstance(node.func, ast.Name) and node.func.id == name):
                return node
            self.found = True
            return change(node)

    changing = Changing()
    tree = changing.visit(parse_python(call))
    return ast.unparse(tree) if changing.found else None


def watched(number: int, name: str, call: str, other: str) -> str:
    return f"watching({name}, lambda {name}: ({call}))"


@cache
def interrupted(number: int, name: str, call: str, other: str) -> str:
    """Hold the function's result while another case runs, and only then look at it.

    >>> interrupted(1, "f", "list(f(1))", "list(f(2))")
    'list([f(1), list(f(2))][0])'
    """
    meanwhile = cast(ast.Expr, parse_python(other).body[0]).value

    def held(node: ast.Call) -> ast.expr:
        return ast.Subscript(ast.List([node, meanwhile]), ast.Constant(0))

    return at_each_call(name, call, held) or f"[({call}), ({other})][0]"


@cache
def with_iterators(number: int, name: str, call: str, other: str) -> str | None:
    """Pass an iterator wherever the stub says `Iterable`.

    >>> with_iterators(6, "count_ngrams", "count_ngrams([()], 2)", "")
    'count_ngrams(iter([()]), 2)'
    """
    parameters = iterable_parameters(number).get(name, {})

    def once(value: ast.expr, parameter: int | str | None) -> ast.expr:
        return ast.Call(ast.Name("iter"), [value], []) if parameter in parameters else value

    def passing(node: ast.Call) -> ast.expr:
        named = [ast.keyword(k.arg, once(k.value, k.arg)) for k in node.keywords]
        return ast.Call(node.func, [once(value, n) for n, value in enumerate(node.args)], named)

    return at_each_call(name, call, passing) if parameters else None


@cache
def iterable_parameters(number: int) -> dict[str, set[int | str]]:
    """Return, for each function of a sheet's stub, their positions and names."""
    stub = parse_python((sheet_folders()[number] / "stub.py").read_text(encoding="utf-8"))
    return {
        function.name: {
            place
            for n, parameter in enumerate(function.args.posonlyargs + function.args.args)
            if parameter.annotation
            and ast.unparse(parameter.annotation).startswith(("Iterable", "Iterator"))
            for place in (n, parameter.arg)
        }
        for function in stub.body
        if isinstance(function, ast.FunctionDef)
    }


UNCHANGED = Rule(
    "arguments are left as they were",
    "a changed argument",
    "The caller goes on using what it gave you, so build something new. A copy of a list or a "
    "dict still shares what is inside it.",
    watched,
)
ONE_PASS = Rule(
    "an Iterable is walked only once",
    "an iterator used twice, or as a list",
    "The same input works as a list, and fails as an iterator. An iterator has no length and no "
    "positions, and is empty after one pass.",
    with_iterators,
)
STATELESS = Rule(
    "nothing is kept from call to call",
    "state kept between calls",
    "An input that works by itself fails together with other calls. What outlives a call: a "
    "global, a default argument, an attribute of the class, a cache?",
    interrupted,
)
RULES = (UNCHANGED, ONE_PASS, STATELESS)
