"""The rules that hold for every task, whoever wrote it.

Each takes one of the task's cases, and asks the same question in a more trying way. The answer must
stay right. So no rule needs cases or an answer key of its own.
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
    """`rewrite(sheet number, task name, call, another call)` is None if there is nothing to try.

    A rule with a `proof` is broken only by an exception that begins so. It does not mind whether
    the result is right, so it is tried on failed checks too.
    """

    name: str
    mistake: str
    hint: str
    rewrite: Callable[[int, str, str, str], str | None]
    proof: str = ""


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


def expression(text: str) -> ast.expr:
    return cast(ast.Expr, parse_python(text).body[0]).value


@cache
def annotations(number: int) -> dict[str, list[tuple[str, str]]]:
    """Return the parameters and their types, for each function and class of a sheet's stub."""
    stub = parse_python((sheet_folders()[number] / "stub.py").read_text(encoding="utf-8"))
    return {
        top.name: [
            (node.arg, ast.unparse(node.annotation) if node.annotation else "")
            for node in ast.walk(top)
            if isinstance(node, ast.arg)
        ]
        for top in stub.body
        if isinstance(top, ast.FunctionDef | ast.ClassDef)
    }


def watched(number: int, name: str, call: str, other: str) -> str:
    """Only a list of words can be changed, so pass those where they are allowed."""
    return f"watching({name}, lambda {name}: ({with_lists(number, name, call, '') or call}))"


def unwatched(call: str) -> str:
    """Return the call that is being watched, if any is."""
    return call.partition(": (")[2][:-2] if call.startswith("watching(") else call


@cache
def interrupted(number: int, name: str, call: str, other: str) -> str:
    """Hold the function's result while another case runs, and only then look at it.

    >>> interrupted(1, "f", "list(f(1))", "list(f(2))")
    'list([f(1), list(f(2))][0])'
    """

    def held(node: ast.Call) -> ast.expr:
        return ast.Subscript(ast.List([node, expression(other)]), ast.Constant(0))

    return at_each_call(name, call, held) or f"[({call}), ({other})][0]"


@cache
def with_iterators(number: int, name: str, call: str, other: str) -> str | None:
    """Pass an iterator wherever the stub says `Iterable`.

    >>> with_iterators(6, "count_ngrams", "count_ngrams([()], 2)", "")
    'count_ngrams(iter([()]), 2)'
    """
    parameters = {
        place
        for position, (parameter, kind) in enumerate(annotations(number).get(name, []))
        if kind.startswith(("Iterable", "Iterator"))
        for place in (position, parameter)
    }

    def once(value: ast.expr, parameter: int | str | None) -> ast.expr:
        return ast.Call(ast.Name("iter"), [value], []) if parameter in parameters else value

    def passing(node: ast.Call) -> ast.expr:
        named = [ast.keyword(k.arg, once(k.value, k.arg)) for k in node.keywords]
        return ast.Call(node.func, [once(value, n) for n, value in enumerate(node.args)], named)

    return at_each_call(name, call, passing) if parameters else None


@cache
def with_lists(number: int, name: str, call: str, other: str) -> str | None:
    """If the stub says `Tokens`, make the sentences lists, of words that are new objects.

    >>> with_lists(6, "count_ngrams", "count_ngrams([('a', 'bb')], 2)", "")
    "count_ngrams(['a bb'.split()], 2)"
    """

    class Listing(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            is_record = isinstance(node, ast.Call) and ast.unparse(node.func)[0].isupper()
            if is_record or isinstance(node, ast.Dict | ast.Set):
                return node
            if isinstance(node, ast.Tuple):
                words = [str(w.value) for w in node.elts if isinstance(w, ast.Constant)]
                if ast.unparse(node) == repr(tuple(" ".join(words).split())):
                    return expression(f"{' '.join(words)!r}.split()" if words else "[]")
            return self.generic_visit(node)

    if not any("Tokens" in kind for _, kind in annotations(number).get(name, [])):
        return None
    return ast.unparse(Listing().visit(expression(call)))


UNCHANGED = Rule(
    "arguments are left as they were",
    "a changed argument",
    "The caller goes on using what it gave you, so build something new. A copy of a list or a "
    "dict still shares what is inside it.",
    watched,
    "AssertionError: The argument ",
)
ONE_PASS = Rule(
    "an Iterable is walked only once",
    "an iterator used twice, or as a list",
    "The same input works as a list, and fails as an iterator. An iterator has no length and no "
    "positions, is true even if empty, and is used up after one pass.",
    with_iterators,
)
LISTS = Rule(
    "Tokens may be a list",
    "a sentence taken for a tuple",
    "The same input works with tuples, and fails with lists from `split`. A slice of a list cannot "
    "be a key or be added to a tuple, and equal words need not be the same object.",
    with_lists,
)
STATELESS = Rule(
    "nothing is kept from call to call",
    "state kept between calls",
    "An input that works by itself fails together with other calls. What outlives a call: a "
    "global, a default argument, an attribute of the class, a cache?",
    interrupted,
)
RULES = (UNCHANGED, ONE_PASS, LISTS, STATELESS)
