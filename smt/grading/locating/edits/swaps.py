"""Edits that put one thing in another's place."""

import ast
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from smt.grading.locating.edits.scope import fields_of
from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.excerpt import parts
from smt.grading.locating.watching import NUMBERS, family

# Within each group, any may be written for any other.
OPERATORS = (
    (1, ast.Lt, ast.LtE),
    (1, ast.Gt, ast.GtE),
    (1, ast.And, ast.Or),
    (1, ast.In, ast.NotIn),
    (1, ast.Is, ast.IsNot),
    (2, ast.Is, ast.Eq),
    (2, ast.IsNot, ast.NotEq),
    (2, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq),
    (1, ast.Add, ast.Sub),
    (1, ast.Div, ast.FloorDiv),
    (3, ast.Add, ast.Sub, ast.Mult, ast.Div),
    (3, ast.Mult, ast.Pow),
    (1, ast.BitOr, ast.BitAnd, ast.Add, ast.Sub),
)
NOTHINGS = "None", "0", "''", "()", "[]", "{}"
COUNTER = "__import__('collections').Counter"
KINDRED = (
    "min max sum",
    "any all",
    "argmin argmax",
    "minimum maximum",
    "log log2 log10 exp",
    "floor ceil",
    "int round float",
    "mean sum",
    "list tuple set sorted Counter",
    "append extend",
    "add update",
    "pop popleft",
    "keys values items",
    "nlargest nsmallest",
    "bisect_left bisect_right",
    "get setdefault pop",
    "zip product",
)


def operators(site: Site) -> Iterator[Edit]:
    node = site.node
    written = getattr(node, "ops", [node.op] if hasattr(node, "op") else [])
    for at, operator in enumerate(written):
        for cost, *group in OPERATORS:
            others = [kind() for kind in group if not isinstance(operator, kind)]
            if len(others) == len(group):
                continue
            if isinstance(node, ast.Compare):
                texts = (site.but(ops=[*written[:at], o, *written[at + 1 :]]) for o in others)
                yield from site.edits("comparison", cost, texts)
            else:
                powerless = [other for other in others if not isinstance(other, ast.Pow)]
                yield from site.edits("operator", cost, (site.but(op=o) for o in powerless))


def constants(site: Site) -> Iterator[Edit]:
    value = getattr(site.node, "value", ...) if isinstance(site.node, ast.Constant) else ...
    if isinstance(value, bool):
        yield from site.edits("constant", 1, [repr(not value)])
    elif isinstance(value, int | float):
        yield from site.edits("constant", 1, map(repr, (value + 1, value - 1)))
        others = [0, 1, -1, 2, 0.5, 100, -value, value * 2, value / 2]
        yield from site.edits("constant", 3, map(repr, others))
    elif value in (None, "") or site.excerpt.text(site.node) in NOTHINGS:
        yield from site.edits("constant", 1, NOTHINGS)
    if isinstance(site.node, ast.Name) and "int" in site.families:
        yield from site.edits("constant", 4, ["0", "1"])
    if site.families & NUMBERS and site.field == "value" and not isinstance(site.node, ast.Name):
        cost = 2 if value == 0 else 6
        yield from site.edits("constant", cost, ["-1e999", "1e999", "0", "1"])


def functions(site: Site) -> Iterator[Edit]:
    name = getattr(site.node, "id", None) or getattr(site.node, "attr", None)
    if site.field == "func" or any(map(callable, site.values_of(site.node))):
        stem = site.excerpt.text(site.node).removesuffix(name or "")
        for group in map(str.split, KINDRED):
            yield from site.edits("function", 1, [stem + other for other in group if name in group])
        if isinstance(site.node, ast.Name) and site.families & {"function"}:
            own = [top.name for top in site.excerpt.tops if isinstance(top, ast.FunctionDef)]
            yield from site.edits("function", 4, own)


def names(site: Site) -> Iterator[Edit]:
    """Another variable, field or short expression, with the same kind of value."""
    node, families = site.node, site.families
    if site.field == "func" or not isinstance(node, ast.expr):
        return
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        held = site.watcher.variables.get(site.parent, {}).get(node.id)
        if isinstance(site.parent, ast.Assign | ast.AugAssign):
            families = site.families_of(site.parent.value) | {family(held)}
            yield from site.edits("name", 4, site.scope.like(families, simple=True))
        return
    if isinstance(node, ast.Attribute):
        for owner in site.values_of(node.value):
            yield from site.edits(
                "name", 1, (f"{site.text(node.value)}.{f}" for f in fields_of(owner))
            )
    if isinstance(node, ast.Name):
        yield from site.edits("name", 1.5, site.scope.like(families, simple=True))
        yield from site.edits("name", 6, site.scope.variables)
        if not isinstance(site.parent, ast.Attribute):  # an object in the place of its field
            fields = (f"{site}.{f}" for value in site.values_of(node) for f in fields_of(value))
            yield from site.edits("value", 3, fields)
    if isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
        small = isinstance(node, ast.Name | ast.Attribute | ast.Constant | ast.Call | ast.Subscript)
        if small and not isinstance(node, ast.Name | ast.Constant):
            alike = site.scope.like(families - {"bool"}, simple=True)
            yield from site.edits("value", 3, site.scope.variables if site.wanted else alike)
        yield from site.edits("value", 3 if small else 4, site.scope.like(families - {"bool"}))
        if site.dearest >= 5:
            yield from site.edits("value", 4 if small else 5, site.scope.derived(families))


def renamings(site: Site) -> Iterator[Edit]:
    """A variable that overwrites another of its name, or two that are mixed up throughout."""
    node, excerpt = site.node, site.excerpt
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        statement = next(n for n in excerpt.ancestry(node) if isinstance(n, ast.stmt))
        if node.id in site.scope.variables and isinstance(statement, ast.Assign | ast.For):
            block = excerpt.block(*excerpt.places[statement])
            reach = (
                statement.body
                if isinstance(statement, ast.For)
                else block[block.index(statement) + 1 :]
            )
            uses = [n for n in variables_in(reach) if n.id == node.id]
            yield Edit(node.lineno, "overwritten", 3, dict.fromkeys([node, *uses], f"{node.id}__"))
    elif isinstance(node, ast.stmt) and not isinstance(node, ast.FunctionDef):
        used = [
            n for n in variables_in([node]) if isinstance(n.ctx, ast.Load) and site.families_of(n)
        ]
        families = {n.id: site.families_of(n) for n in used if n.id in site.scope.variables}
        pairs = [(a, b) for a, b in combinations(families, 2) if families[a] == families[b]]
        for a, b in pairs if not hasattr(node, "body") else ():
            swapped: dict[ast.AST, str] = {n: b if n.id == a else a for n in used if n.id in (a, b)}
            yield Edit(node.lineno, "order", 3 + len(pairs) / 4, swapped)


def variables_in(statements: list[ast.stmt]) -> list[ast.Name]:
    return [n for statement in statements for n in parts(statement) if isinstance(n, ast.Name)]


def orders(site: Site) -> Iterator[Edit]:
    node = site.node
    if isinstance(node, ast.BinOp):
        yield from site.edits("order", 2, [site.but(left=node.right, right=node.left)])
    if isinstance(node, ast.IfExp):
        yield from site.edits("order", 2, [site.but(body=node.orelse, orelse=node.body)])
    if isinstance(node, ast.DictComp):
        yield from site.edits("order", 3, [site.but(key=node.value, value=node.key)])
    if isinstance(node, ast.Subscript) and isinstance(outer := node.value, ast.Subscript):
        keys: dict[ast.AST, str] = {
            node.slice: site.excerpt.text(outer.slice),
            outer.slice: site.excerpt.text(node.slice),
        }
        yield Edit(node.lineno, "order", 2, keys)
    field = {ast.Call: "args", ast.Tuple: "elts", ast.List: "elts", ast.Dict: "values"}
    items: list[Any] = getattr(node, field.get(type(node), ""), [])
    for a, b in combinations(items, 2):
        texts = {a: site.excerpt.text(b), b: site.excerpt.text(a)}
        yield Edit(a.lineno, "order", 1 + len(items) / 4, texts)


def multisets(site: Site) -> Iterator[Edit]:
    """A set forgets how often each item came."""
    match site.node:
        case ast.SetComp():
            yield from site.edits("type", 1, [f"[{site.excerpt.text(site.node)[1:-1]}]"])
        case ast.BinOp(ast.Call(ast.Name("set"), [a]), _, ast.Call(ast.Name("set"), [b])):
            left, right = (f"{COUNTER}({site.text(items)})" for items in (a, b))
            yield from site.edits(
                "type", 2, [f"[*({site.but(left=left, right=right)}).elements()]"]
            )
        case ast.Call(ast.Name("len"), [items]) if "dict" in site.families_of(items):
            yield from site.edits("function", 2, [f"sum({site.text(items)}.values())"])


RULES = constants, functions, names, orders, multisets
