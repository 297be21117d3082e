"""A program as a set of short runs of syntax, which renaming and reordering leave as they are.

This is the k-gram method of Schleimer, Wilkerson and Aiken (2003), on the syntax tree. Solutions
are so short that every run is kept. The copydetect library would bring Matplotlib with it.
"""

import ast
from collections.abc import Iterator
from contextlib import suppress

from smt.core.parsing import parse_python

RUN = 12  # tokens: a line or two
Token = tuple[str, int]  # with its line
Prints = dict[tuple[str, ...], set[int]]  # each run, with the lines that it covers
SILENT = (ast.Import, ast.ImportFrom, ast.Pass, ast.Assert, ast.expr_context, ast.arguments)
OWN = "$"  # marks a name that the author was free to choose
BUILT_IN = {"abs", "all", "any", "dict", "enumerate", "float", "len", "list", "max", "min"}
BUILT_IN |= {"range", "reversed", "set", "sorted", "sum", "tuple", "zip"}
# Attributes that Python's own types have. Any other may be the author's, and renamed.
METHODS = {name for kind in (dict, list, set, str, tuple) for name in dir(kind)}


def fingerprints(source: str, first_line: int = 1) -> Prints:
    r"""Return the runs within each function, or other statement of the top level.

    >>> a = fingerprints("def f(xs):\n  return [x + 1 for x in xs if x % 2 == 0]")
    >>> b = fingerprints("def g(ns: list):  # even\n  return [n+1 for n in ns if n%2 == 0]")
    >>> len(a) > 0 and set(a) == set(b)
    True
    """
    prints: Prints = {}
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError):  # it earns nothing
        for statement in parse_python(source).body:
            is_class = isinstance(statement, ast.ClassDef)
            for unit in getattr(statement, "body", []) if is_class else [statement]:
                found = list(tokens(unit, unit.lineno))
                for start in range(len(found) - RUN + 1):
                    words, lines = zip(*found[start : start + RUN], strict=True)
                    covered = prints.setdefault(numbered(words), set())
                    covered.update(line + first_line - 1 for line in lines)
    return prints


def numbered(words: tuple[str, ...]) -> tuple[str, ...]:
    """Replace each chosen name by where it first stands, so only the pattern of use is left."""
    return tuple(f"{OWN}{words.index(word)}" if word[0] == OWN else word for word in words)


def tokens(node: ast.AST, line: int) -> Iterator[Token]:
    """Walk a tree, leaving out what has no effect: docstrings, annotations, imports and prints."""
    line = getattr(node, "lineno", line)
    match node:
        case ast.Expr(ast.Constant() | ast.Call(ast.Name("print"))) | ast.AnnAssign(value=None):
            return
        case ast.AnnAssign(target, _, ast.expr() as value):
            yield from tokens(ast.Assign([target], value), line)
            return
        case ast.Name(name):
            yield (name if name in BUILT_IN else OWN + name), line
        case ast.Attribute(attr=name):
            yield (f".{name}" if name in METHODS else f"{OWN}.{name}"), line
        case ast.Constant(constant):
            yield ("text" if isinstance(constant, str) else repr(constant)), line
        case _ if isinstance(node, SILENT):
            return
        case _:
            yield type(node).__name__, line
    for field, children in ast.iter_fields(node):
        for child in children if isinstance(children, list) else [children]:
            if isinstance(child, ast.AST) and field != "returns":
                yield from tokens(child, line)
