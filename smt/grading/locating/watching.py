"""Watch a solution run: which lines it reaches, what its values are like, what it changes."""

import ast
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Set
from functools import cache
from itertools import count, cycle, repeat
from numbers import Integral, Real
from types import FrameType, FunctionType
from typing import Any

from smt.grading.locating.excerpt import FUNCTIONS, Excerpt

HOOK = "__seen__"
CLOSE_LOOKS = 2  # at each node in each case; after that it is only counted
WATCHED_STATEMENTS = 300  # for so long, a case's arguments are checked for changes
NUMBERS, SEQUENCES = {"int", "float"}, {"list", "tuple"}
CONTAINERS = SEQUENCES | {"dict", "set", "ndarray"}
MUTABLE = CONTAINERS - {"tuple"}
WALKED = SEQUENCES | {"set", "range", "iterator", "dict_keys", "dict_values", "dict_items"}
# An edit that walked one of these would never end, and no tick would count its work.
ENDLESS = (count, cycle, repeat)
FAMILIES = {
    bool: "bool",
    Integral: "int",
    Real: "float",
    list: "list",
    Mapping: "dict",
    Set: "set",
    Iterator: "iterator",
}


def family(value: Any) -> str:
    """Name a value's type, so that values which could stand in for each other share a name.

    >>> family(Counter()), family(zip()), family(())
    ('dict', 'iterator', 'tuple')
    """
    return family_of(type(value))  # type: ignore[arg-type]


@cache
def family_of(kind: type) -> str:
    return next(
        (name for known, name in FAMILIES.items() if issubclass(kind, known)), kind.__name__
    )


class Watcher:
    """Is told of each statement before it runs, and of each expression's value.

    `values` has a value of each family that a node had, and `variables` the same for each name
    that was set there. `changed` has the statement that first changed a function's argument.
    """

    def __init__(self, excerpt: Excerpt, names: Mapping[str, Any]) -> None:
        self.excerpt = excerpt
        self.markers = {n: v for n, v in names.items() if isinstance(v, str) and n.isupper()}
        self.functions = [n for n, v in names.items() if takes_one(v) and n not in excerpt.asked]
        self.values: dict[ast.AST, dict[str, Any]] = defaultdict(dict)
        self.variables: dict[ast.AST, dict[str, Any]] = defaultdict(dict)
        self.changed: dict[tuple[ast.FunctionDef, str], ast.stmt] = {}
        self.code = excerpt.compiled(dict(self.hooks()))
        self.next_case()

    def next_case(self) -> None:
        self.hits: Counter[Any] = Counter()
        self.arguments: list[tuple[FrameType, Any, str, Any, str]] = []
        self.statements: list[ast.stmt] = []

    def hooks(self) -> Iterator[tuple[ast.AST, list[ast.AST]]]:
        for number, node in enumerate(self.excerpt.nodes):
            if node in self.excerpt.tops or not (isinstance(node, ast.stmt) or is_value(node)):
                continue
            call = ast.Call(ast.Name(HOOK, ast.Load()), [ast.Constant(number)], [])
            statement = ast.fix_missing_locations(ast.copy_location(ast.Expr(call), node))
            if isinstance(node, ast.stmt):
                yield node, [statement, node]
            else:
                call.args.append(node)
                yield node, [call]

    def __call__(self, number: int, value: Any = None) -> Any:
        node, frame = self.excerpt.nodes[number], sys._getframe(1)
        self.hits[node] += 1
        if self.hits[node] <= CLOSE_LOOKS and not isinstance(value, ENDLESS):
            self.values[node][family(value)] = value
            if frame.f_code.co_name != "<module>":
                self.variables[node] |= {
                    name: held
                    for name, held in frame.f_locals.items()
                    if name.isidentifier() and held is not None and not isinstance(held, ENDLESS)
                }
        if isinstance(node, ast.stmt) and len(self.statements) < WATCHED_STATEMENTS:
            self.check_arguments(node, frame)
        return value

    def check_arguments(self, statement: ast.stmt, frame: FrameType) -> None:
        for owner, function, name, value, before in self.arguments:
            if (function, name) not in self.changed and is_running(owner) and repr(value) != before:
                self.changed[function, name] = self.latest(function)
        self.statements.append(statement)
        function = self.excerpt.parent(statement)
        begins = isinstance(function, FUNCTIONS) and self.excerpt.block(function)[0] is statement
        if begins and self.hits[statement] == 1:
            for name in (argument.arg for argument in function.args.args):
                if family(value := frame.f_locals.get(name)) in CONTAINERS:
                    self.arguments.append((frame, function, name, value, repr(value)))

    def latest(self, function: ast.AST) -> ast.stmt:
        """Return the statement that has just ended. After a `return`, that is the caller's."""
        if not isinstance(self.statements[-1], ast.Return):
            return self.statements[-1]
        callers = (s for s in reversed(self.statements) if not isinstance(s, ast.Return))
        own = (s for s in callers if self.excerpt.function_of(s) is function)
        return next(own, self.statements[-1])

    def lines(self) -> dict[int, int]:
        """Return how often this case ran each line."""
        return {node.lineno: times for node, times in reversed(self.hits.most_common())}


def is_value(node: ast.AST) -> bool:
    """Say whether a node is an expression that could stand in brackets."""
    if not isinstance(node, ast.expr) or isinstance(node, ast.Starred | ast.Slice):
        return False
    return isinstance(getattr(node, "ctx", ast.Load()), ast.Load)


def takes_one(value: Any) -> bool:
    return isinstance(value, FunctionType) and value.__code__.co_argcount == 1


def is_running(frame: FrameType) -> bool:
    inner: FrameType | None = sys._getframe()
    while inner is not None and inner is not frame:
        inner = inner.f_back
    return inner is frame
