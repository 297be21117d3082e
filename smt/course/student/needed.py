"""Which top-level statements some functions depend on. In doubt, a statement is needed."""

import ast
import symtable
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from smt.core.parsing import parsing

DEFINITIONS = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)


class Names(NamedTuple):
    """The global names that a statement gives a value, and all that it mentions."""

    bound: set[str]
    used: set[str]


def needed(statements: Sequence[ast.stmt], wanted: Collection[str]) -> set[ast.stmt]:
    r"""Return the statements that bind the wanted names, and all that those need in turn.

    A variable's value may be changed by whatever mentions it, so all that is needed too.

    >>> body = ast.parse("a = []\nb = 1\na.append(2)\ndef f(b): return a\nprint(f(b))").body
    >>> sorted(statement.lineno for statement in needed(body, ["f"]))
    [1, 3, 4]
    >>> body = ast.parse("def f(b): return len(b)\nprint(len(input()))").body
    >>> sorted(statement.lineno for statement in needed(body, ["f"]))
    [1]
    """
    names = {statement: names_in(statement) for statement in statements}
    defined = {n for s in statements if isinstance(s, DEFINITIONS) for n in names[s].bound}
    variables = {n for s in statements for n in names[s].bound} - defined
    wanted, kept = {*wanted, "*"}, set[ast.stmt]()

    def bears(statement: ast.stmt) -> bool:
        bound, used = names[statement]
        if bound & wanted or isinstance(statement, DEFINITIONS):
            return bool(bound & wanted)
        others = used & defined - wanted  # such as a function that fills a table
        reached = used.union(*(n.used for n in names.values() if n.bound & others))
        return "sys" in used or bool(reached & wanted & variables)  # sys: the limit on recursion

    while found := [s for s in statements if s not in kept and bears(s)]:
        kept.update(found)
        wanted.update(*(names[statement].used for statement in found))
    return kept


def names_in(statement: ast.stmt) -> Names:
    bound, used = set(), set()
    with suppress(SyntaxError), parsing():  # a top-level `await` runs in no program
        top = symtable.symtable(ast.unparse(statement), "<cell>", "exec")
        for table in scopes(top):
            for symbol in table.get_symbols():
                if table is top and (symbol.is_assigned() or symbol.is_imported()):
                    bound.add(symbol.get_name())
                if symbol.is_referenced() if table is top else symbol.is_global():
                    used.add(symbol.get_name())
    if isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*":
        bound.add("*")
    for target in getattr(statement, "targets", ()):  # Tree.put = put
        if isinstance(target, ast.Attribute) and isinstance(target.value, ast.Name):
            bound.add(target.value.id)
    return Names(bound, used)


def scopes(table: symtable.SymbolTable) -> Iterator[symtable.SymbolTable]:
    yield table
    for child in table.get_children():
        yield from scopes(child)
