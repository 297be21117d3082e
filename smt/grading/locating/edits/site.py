"""An edit, and what is known of the place where it is made."""

import ast
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from smt.grading.locating.edits.scope import Scope
from smt.grading.locating.watching import Watcher, family

Scopes = dict[Any, Scope]


class Edit(NamedTuple):
    """`changes` has the text for each node's place. An edit that costs 1 more is half as likely."""

    line: int
    slip: str
    cost: float
    changes: Mapping[ast.AST, str]


class Site:
    """A node of the student's code. Edits that cost more than `dearest` are not wanted yet."""

    def __init__(self, node: Any, watcher: Watcher, scopes: Scopes, dearest: float) -> None:
        self.node, self.watcher, self.scopes, self.dearest = node, watcher, scopes, dearest
        self.excerpt, self.families = watcher.excerpt, self.families_of(node)
        self.parent: Any = self.excerpt.parent(node)
        self.field = self.excerpt.places[node][1]
        self.function = self.excerpt.function_of(node)
        self.wanted: re.Pattern[str] | None = None  # if set, what an edit must bring in

    @property
    def block(self) -> list[Any]:
        return self.excerpt.block(self.parent, self.field)

    @cached_property
    def scope(self) -> Scope:
        return self.scope_at(self.node)

    def scope_at(self, node: ast.AST) -> Scope:
        """Places with the same variables share a scope, which saves working it out again."""
        around = self.excerpt.ancestry(node)[::-1]
        variables = {
            n: v for each in around for n, v in self.watcher.variables.get(each, {}).items()
        }
        key = self.function, frozenset((name, family(value)) for name, value in variables.items())
        if key not in self.scopes:
            self.scopes[key] = Scope(self.function or ast.Pass(), variables, self.watcher)
        return self.scopes[key]

    def __str__(self) -> str:
        return self.text(self.node)

    def text(self, node: ast.AST) -> str:
        text = self.excerpt.text(node)
        return f"({text})" if isinstance(node, ast.expr) else text

    def families_of(self, node: ast.AST) -> set[str]:
        return set(self.watcher.values.get(node, ()))

    def values_of(self, node: ast.AST) -> list[Any]:
        return list(self.watcher.values.get(node, {}).values())

    def but(self, **fields: Any) -> str:
        """Return the node's text with other fields. A string among them is an expression."""

        def node(value: Any) -> Any:
            return ast.Name(value) if isinstance(value, str) else value

        twin = copy(self.node)
        for name, value in fields.items():
            setattr(twin, name, list(map(node, value)) if isinstance(value, list) else node(value))
        return ast.unparse(twin)

    def edits(self, slip: str, cost: float, texts: Iterable[str], line: int = 0) -> Iterator[Edit]:
        """Yield an edit for each text. The more there are, the less likely is each."""
        if self.wanted:
            texts, cost = filter(self.wanted.search, texts), cost - 1
        affordable = int(2 ** (self.dearest - cost))
        options = dict.fromkeys(islice(texts, affordable + 2 if affordable else 0))
        options.pop(self.excerpt.text(self.node), None)
        for text in options if len(options) <= affordable else ():
            yield Edit(
                line or self.node.lineno, slip, cost + math.log2(len(options)), {self.node: text}
            )
