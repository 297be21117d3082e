"""What else a student could have written in one place, from the variables that are set there."""

import ast
from collections.abc import Mapping
from functools import cached_property
from itertools import combinations, islice, permutations
from typing import Any

from smt.grading.locating.excerpt import names_in, parts
from smt.grading.locating.watching import CONTAINERS, NUMBERS, SEQUENCES, WALKED, Watcher, family

LONGEST_TERM = 40  # characters
ATOMS = (ast.Name, ast.Attribute, ast.Call, ast.Subscript, ast.Constant)  # need no brackets


class Scope:
    """`variables` has a value that each was seen to have, in a part of `function`."""

    def __init__(self, function: ast.AST, variables: Mapping[str, Any], watcher: Watcher) -> None:
        self.variables, self.watcher, self.text = variables, watcher, watcher.excerpt.text
        self.nodes = nodes = list(parts(function))
        self.parameters = [node.arg for node in nodes if isinstance(node, ast.arg)]
        unset = {name for node in nodes for name in stored(node)} - set(variables)
        self.usable = [
            node for node in nodes if node in watcher.values and not names_in(node) & unset
        ]

    @cached_property
    def terms(self) -> dict[str, Any]:
        """Variables, their fields and lengths, and the function's own short expressions."""
        found = dict(self.variables)
        for name, value in self.variables.items():
            found |= {f"{name}.{field}": held for field, held in fields_of(value).items()}
            if family(value) in CONTAINERS:
                found[f"len({name})"] = 0
        for node in self.usable:
            value = next(iter(self.watcher.values[node].values()))
            trivial = isinstance(node, ast.Constant) and not isinstance(value, str)
            if isinstance(node, ast.expr) and not trivial and len(self.text(node)) <= LONGEST_TERM:
                text = self.text(node)
                found.setdefault(text if isinstance(node, ATOMS) else f"({text})", value)
        return found | self.watcher.markers

    def like(self, families: set[str], simple: bool = False) -> list[str]:
        """Return the terms, or only the names, whose values could stand in for these."""
        return [term for term in fitting(self.terms, families) if term.isidentifier() or not simple]

    def derived(self, families: set[str]) -> list[str]:
        """Return such terms as are one more step away."""
        return fitting(self.lookups, families)

    @cached_property
    def lookups(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for term, value in self.terms.items():
            found |= {f"{term}.{field}": held for field, held in fields_of(value).items()}
            items = sample(value)
            if family(value) in SEQUENCES:
                found |= {f"{term}[{at}]": value[at] for at in (0, 1, -1) if len(value) > abs(at)}
            if items and term.isidentifier() and family(value) != "set":
                is_dict = family(value) == "dict"
                item = value[items[0]] if is_dict else items[0]
                keys = self.like({family(items[0]) if is_dict else "int"})
                found |= {f"{term}[{key}]": item for key in keys}
                if family(item) in NUMBERS:
                    found |= {f"{f}({term}{'.values()' * is_dict})": item for f in ("sum", "max")}
        return {term: value for term, value in found.items() if term not in self.terms}

    @cached_property
    def tests(self) -> list[tuple[float, list[str]]]:
        """Conditions that may have been forgotten, by their cost: the simplest first."""
        flags = [name for name, value in self.variables.items() if not callable(value)]
        truths = [f"{no}{term}" for term in [*flags, *self.like({"bool"})] for no in ("", "not ")]
        numbers, words = self.like({"float"}), self.like({"str"})
        signs = [f"{number} {sign} 0" for number in numbers for sign in ("<=", ">", ">=")]
        equal = [f"{a} {sign} {b}" for a, b in combinations(words, 2) for sign in ("==", "!=")]
        kin = [(a, b) for a, b in combinations(flags, 2) if self.is_alike(a, b)]
        same = [f"{a} {sign} {b}" for a, b in kin for sign in ("==", "!=")]
        keys, holders = self.like({"str", "int", "tuple"}, True), self.like({"dict", "set"}, True)
        members = [f"{k} {sign} {h}" for k in keys for h in holders for sign in ("in", "not in")]
        ordered = [
            f"{a} {sign} {b}" for a, b in permutations(numbers[:12], 2) for sign in ("<", "<=")
        ]
        limits = [name for name in self.like({"int"}, True) if name in self.parameters]
        short = [f"{a} {sign} {b}" for a in self.lengths for b in limits for sign in ("<=", ">")]
        rows = self.like(SEQUENCES, True)
        ends = [f"{no}{row}[{at}]" for row in rows for at in (0, -1) for no in ("", "not ")]
        dearer = signs, equal, same, members, ordered, ends
        return [(3, truths), (2, short), *((4, tests) for tests in dearer)]

    @cached_property
    def lengths(self) -> list[str]:
        """Two integers that stand side by side anywhere may be the ends of a span."""
        integers = self.like({"int"})
        pairs = [list(map(self.text, n.elts)) for n in self.nodes if isinstance(n, ast.Tuple)]
        return [f"{p[1]} - {p[0]}" for p in pairs if len(p) == 2 and all(t in integers for t in p)]

    @cached_property
    def results(self) -> list[str]:
        """What the function may have to return early: nothing, or an argument as it is."""
        returns = [node.value for node in self.nodes if isinstance(node, ast.Return) and node.value]
        families = {name for node in returns for name in self.watcher.values.get(node, ())}
        same = [name for name in self.like(families - NUMBERS, True) if name in self.parameters]
        return ["0" if families & {*NUMBERS, "bool"} else "None", *same[:1]]

    def is_alike(self, a: str, b: str) -> bool:
        return family(self.variables[a]) == family(self.variables[b])

    @cached_property
    def steps(self) -> list[tuple[float, list[str]]]:
        """Statements that may have been forgotten, by their cost."""
        names = self.variables
        counts = [f"{name} {sign}= 1" for name in self.like({"int"}, True) for sign in "+-"]
        counts += [f"{name} {sign}= 2" for name in self.like({"float"}, True) for sign in "*/"]
        updates = [f"{a} = {b}" for a, b in permutations(names, 2) if self.is_alike(a, b)]
        calls = [
            f"{name}.{method}()"
            for name in self.like({"list"}, True)
            if isinstance(names.get(name), list)
            for method in ("sort", "reverse", "pop")
        ]
        adding = {"list": "append", "set": "add"}
        kept = [
            f"{a}.{adding[family(names[a])]}({b})"
            for a, b in permutations(names, 2)
            if family(names[a]) in adding
        ]
        passed = [f"{name} = {f}({name})" for name in names for f in self.watcher.functions]
        simple = (ast.Assign, ast.AugAssign, ast.Expr)
        repeats = [self.text(node) for node in self.usable if isinstance(node, simple)]
        return [(5, repeats), (6, counts), (5, updates), (6, calls), (6, kept), (4, passed)]


def fitting(terms: Mapping[str, Any], families: set[str]) -> list[str]:
    wanted = families | (SEQUENCES if families & WALKED else set())
    wanted |= NUMBERS if "float" in families else set()
    return [term for term, value in terms.items() if family(value) in wanted]


def sample(value: Any) -> list[Any]:
    """Return a container's first item or key, if there is one."""
    is_container = family(value) in CONTAINERS and getattr(value, "ndim", None) != 0
    return list(islice(value, 1)) if is_container else []


def stored(node: ast.AST) -> list[str]:
    if isinstance(node, ast.arg):
        return [node.arg]
    return [node.id] if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) else []


def fields_of(value: Any) -> dict[str, Any]:
    """Return the public fields of a named tuple, a dataclass or any other simple object."""
    names = getattr(value, "_fields", None) or getattr(value, "__dataclass_fields__", None)
    names = names or ([] if callable(value) else getattr(value, "__dict__", []))
    return {name: getattr(value, name, None) for name in names if not name.startswith("_")}
