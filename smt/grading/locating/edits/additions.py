"""Edits that add to an expression what may have been left out of it."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from inspect import signature

from smt.grading.locating.edits.scope import fields_of, sample
from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.watching import NUMBERS, SEQUENCES, is_value

OPTIONS = {"reverse": "True", "axis": "0", "start": "1"}
ORDERING = ("sorted", "sort", "min", "max")
KEYS = {"int", "str", "tuple"}
MATH = "__import__('math')"
# For values of these families: the slip, its cost, and what may be written around a value `X`.
WRAPPINGS = (
    ({"int"}, "off by one", 3, ["X + 1", "X - 1"]),
    ({"float", "ndarray"}, "sign", 4, ["-X"]),
    ({"int"}, "sign", 6, ["-X"]),
    ({"int"}, "formula", 5, ["max(X, 0)", "max(X, 1)", "abs(X)", "X * 2", "X / 2"]),
    ({"float"}, "formula", 5, ["X * 100", "X / 100", "X * 2", "X / 2", "1 / X", "1 - X", "abs(X)"]),
    ({"float"}, "formula", 5, [f"{MATH}.log(X)", f"{MATH}.exp(X)", "max(X, 0)", "min(X, 1)"]),
    ({"float"}, "formula", 6, ["X + 1", "X - 1", "X * X", "X ** 0.5", "X / 4", "X ** 0.25"]),
    ({"ndarray"}, "formula", 5, ["X * 2", "X / 2", "abs(X)", "X.sum()", "X.sum(0)"]),
    ({"list", "dict", "set", "ndarray"}, "copy", 4, ["X.copy()"]),
    (SEQUENCES | {"range", "ndarray"}, "bound", 5, ["X[1:]", "X[:-1]", "X[:1]", "X[-1:]"]),
    (SEQUENCES | {"range", "ndarray"}, "order", 4, ["X[::-1]"]),
    (SEQUENCES | {"set", "dict", "iterator"}, "order", 5, ["sorted(X)", "sorted(X)[::-1]"]),
    (SEQUENCES | {"set", "dict"}, "order", 7, ["sorted(X, key=len)"]),
    (SEQUENCES | {"iterator"}, "type", 5, ["tuple(X)", "list(X)", "set(X)"]),
    (SEQUENCES, "value", 6, ["X[0]", "X[-1]", "X[1]", "len(X)"]),
    ({"str"}, "type", 3, ["(X,)"]),
    ({"dict", "dict_keys"}, "value", 5, ["X.values()", "X.items()", "sum(X.values())", "len(X)"]),
)
# The same, with a second value `Y` of the second families.
COMBINATIONS = (
    (NUMBERS, NUMBERS, "term", 4, ["X + Y", "X - Y", "X * Y", "X / Y"]),
    (NUMBERS, NUMBERS, "bound", 4, ["min(X, Y)", "max(X, Y)"]),
    ({"int"}, {"int"}, "bound", 5, ["X - Y + 1"]),
    ({"float"}, {"float"}, "formula", 4, ["(X + Y) / 2"]),
    ({"ndarray"}, NUMBERS | {"ndarray"}, "term", 5, ["X + Y", "X - Y", "X * Y", "X / Y"]),
    (SEQUENCES, {"int"}, "bound", 5, ["X[:Y]", "X[Y:]"]),
    (SEQUENCES, {"str"}, "term", 5, ["type(X)([Y, *X])", "type(X)([*X, Y])"]),
    (SEQUENCES, SEQUENCES, "term", 6, ["X + Y", "Y + X"]),
    ({"dict"}, {"dict"}, "term", 6, ["{**X, **Y}"]),
)


def filled(pattern: str, **values: str) -> str:
    return pattern.translate({ord(name): value for name, value in values.items()})


def wrappings(site: Site) -> Iterator[Edit]:
    if not is_value(site.node) or isinstance(site.parent, ast.Expr):
        return
    inner = isinstance(site.parent, ast.BinOp | ast.UnaryOp | ast.Attribute)
    plain = isinstance(site.node, ast.Constant)
    for families, slip, cost, patterns in WRAPPINGS:
        if site.families & families and not (plain and site.families & NUMBERS):
            yield from site.edits(slip, cost + inner, (filled(p, X=str(site)) for p in patterns))
    for families, others, slip, cost, patterns in COMBINATIONS:
        if site.families & families and not plain and cost <= site.dearest:
            texts = (filled(p, X=str(site), Y=y) for y in site.scope.like(others) for p in patterns)
            yield from site.edits(slip, cost + inner, texts)
    if plain and "int" in site.families and not inner:  # an offset that counts from the wrong place
        yield from site.edits("term", 4, (f"{n} + {site}" for n in site.scope.like({"int"})))
    if not (inner or plain or isinstance(site.node, ast.Name)):  # all that went before is lost
        earlier = site.scope.like(site.families & (SEQUENCES | {"float"}), True)
        yield from site.edits("term", 3, (f"{name} + {site}" for name in earlier))
    if site.families and not plain:
        yield from site.edits("call", 5, (f"{name}({site})" for name in site.watcher.functions))


def arguments(site: Site) -> Iterator[Edit]:
    node = site.node
    if isinstance(node, ast.Call):
        parameters = parameters_of(site, node)
        more = (site.but(args=[*node.args, name]) for name in [*site.scope.variables, "0", "1"])
        named = {name: name for name in site.scope.variables if name in parameters}
        named |= {name: value for name, value in OPTIONS.items() if name in parameters}
        added = [ast.keyword(name, ast.Name(value)) for name, value in named.items()]
        yield from site.edits(
            "argument", 1, (site.but(keywords=[*node.keywords, k]) for k in added)
        )
        yield from site.edits("argument", 3 if parameters else 6, more)
        if site.families == {"range"} and len(node.args) == 1:
            starts = ["1", *site.scope.like({"int"}, simple=True)]
            yield from site.edits("bound", 3, (site.but(args=[s, *node.args]) for s in starts))
    if isinstance(node, ast.Slice):
        for bound in ("lower", "upper"):
            if getattr(node, bound) is None:
                values = ["1", "-1", *site.scope.like({"int"})]
                yield from site.edits("bound", 3, (site.but(**{bound: v}) for v in values))


def entries(site: Site) -> Iterator[Edit]:
    """A dict without one of its entries, or a state or key without one of its parts."""
    node = site.node
    is_order = site.parent not in site.excerpt.own  # a lambda's body, after its tick
    if is_order or (isinstance(node, ast.Tuple) and site.families):
        signed = (sign + number for number in site.scope.like(NUMBERS) for sign in ("", "-"))
        items = "".join(f"{site.text(item)}, " for item in getattr(node, "elts", [node]))
        texts = (f"({items}{term})" for term in [*site.scope.variables, *signed])
        yield from site.edits("term", 4, texts)
    elif isinstance(node, ast.Name) and site.families & KEYS and is_kept(site):
        yield from site.edits("term", 2, (f"({site}, {n})" for n in site.scope.like(KEYS, True)))
    elif isinstance(node, ast.Dict) and node.keys:
        constants = (n.value for n in site.scope.nodes if isinstance(n, ast.Constant))
        words = [word for word in constants if isinstance(word, str)]
        texts = (f"{{{word!r}: {value}, **{site}}}" for word in words for value in (1, -1))
        yield from site.edits("term", 2, texts)


def is_kept(site: Site) -> bool:
    """Say whether a value gets a name, is put into a set, or is looked for in one."""
    match site.parent:
        case ast.Assign() | ast.Call(ast.Attribute(_, "add")):
            return True
        case ast.Compare(left, [ast.In() | ast.NotIn()]):
            return left is site.node
    return False


def parameters_of(site: Site, call: ast.Call) -> set[str]:
    """Return the names that could still be given in a call."""
    for function in site.values_of(call.func):
        with suppress(TypeError, ValueError):  # some built-in functions do not tell
            return set(list(signature(function).parameters)[len(call.args) :])
    return set()


def terms(site: Site) -> Iterator[Edit]:
    """A number without one of its terms, which may have to be looked up first."""
    if site.families & NUMBERS and is_value(site.node) and not isinstance(site.node, ast.Constant):
        far = site.scope.derived(site.families) if site.dearest > 5 else []
        yield from site.edits("term", 4, (f"{site} {sign} {term}" for term in far for sign in "+-"))
        if isinstance(site.node, ast.Attribute):
            owner = site.text(site.node.value)
            others = [f for v in site.values_of(site.node.value) for f in fields_of(v)]
            yield from site.edits("term", 2, (f"{site} + {owner}.{field}" for field in others))


def keys(site: Site) -> Iterator[Edit]:
    """An order that goes by the wrong thing."""
    if isinstance(node := site.node, ast.Call) and site.text(node.func)[1:-1].endswith(ORDERING):
        kept = [keyword for keyword in node.keywords if keyword.arg != "key"]
        holders = node.args[:1] or [getattr(node.func, "value", node)]
        items = [item for holder in site.values_of(holders[0]) for item in sample(holder)]
        picks = ["_[0]", "_[1]", "len(_)", *(f"_.{f}" for item in items for f in fields_of(item))]
        picks += [f"{name}[_]" for name in site.scope.like({"dict", "list", "ndarray"}, True)]
        options = (ast.Name(f"lambda _: {sign}{pick}") for pick in picks for sign in ("", "-"))
        texts = (site.but(keywords=[*kept, ast.keyword("key", key)]) for key in options)
        yield from site.edits("order", 2, texts if len(node.args) < 2 else ())


RULES = wrappings, arguments, entries, terms, keys
