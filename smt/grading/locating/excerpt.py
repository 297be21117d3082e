"""The part of a solution that one task needs, as a tree that can be compiled with changes."""

import __future__

import ast
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from types import CodeType
from typing import Any

from smt.core.parsing import parse_python
from smt.grading.running.work import runs, with_ticks

Changes = Mapping[ast.AST, Sequence[ast.AST]]  # what stands in each node's place
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
DEFINITIONS = (*FUNCTIONS, ast.ClassDef)
# All trees share the nodes of these kinds.
SIGNS = (ast.operator, ast.unaryop, ast.boolop, ast.cmpop, ast.expr_context)
LEFT_ALONE = ("annotation", "returns", "decorator_list", "bases", "pattern", "type_params")


class Excerpt:
    """The top-level definitions that `names` lead to. Work is counted as it is for a grade.

    `nodes` are the student's own, without the ticks that count it.
    """

    def __init__(self, source: str, filename: str, names: set[str]) -> None:
        tree, self.filename = parse_python(source, filename), filename
        self.binds = {statement: bound_by(statement) for statement in tree.body}
        self.reads = cache(lambda top: global_names(self.compile(top)) & names_in(top))
        self.asked, self.tops = names, self.needed(names)
        self.mentioned = names_in(tree)
        self.nodes = [node for top in self.tops for node in parts(top)]
        self.own = set(self.nodes)
        self.size = max((len(list(parts(top))) for top in self.tops), default=0)
        self.text = cache(ast.unparse)
        with_ticks(ast.Module(self.tops, []), source)
        self.places = {
            child: (holder, field)
            for top in self.tops
            for holder in ast.walk(top)
            for field, child in children(holder)
        }
        self.unchanged = {top: self.compile(top) for top in self.tops}

    def needed(self, names: set[str]) -> list[ast.stmt]:
        found: set[ast.stmt] = set()
        while new := [s for s, bound in self.binds.items() if s not in found and bound & names]:
            found.update(new)
            names = {name for statement in new for name in self.reads(statement)}
        return [statement for statement in self.binds if statement in found]

    def compile(self, top: ast.AST) -> CodeType:
        module: Any = ast.Module([top], [])  # type: ignore[list-item]
        return compile(module, self.filename, "exec", __future__.annotations.compiler_flag)

    def parent(self, node: ast.AST) -> Any:
        return self.places[node][0]

    def ancestry(self, node: ast.AST) -> list[Any]:
        """Return the node and all that it lies in, the innermost first."""
        return [node, *self.ancestry(self.parent(node))] if node in self.places else [node]

    def function_of(self, node: ast.AST) -> Any:
        return next((each for each in self.ancestry(node)[1:] if isinstance(each, FUNCTIONS)), None)

    def outline(self, failed: str, tasks: Sequence[str]) -> list[list[Any]]:
        """Return each line's number, definition and kinds of node, and the tasks that need it.

        A task that builds on the failed one can vouch for none of its lines, and is left out.
        """
        needs = {task: self.needed({task}) for task in tasks}
        tasks = [t for t in tasks if not any(failed in self.binds[top] for top in needs[t])]
        lines: dict[int, list[Any]] = {}
        for node in (node for node in self.nodes if isinstance(node, ast.stmt | ast.expr)):
            if node.lineno not in lines:
                top = self.ancestry(node)[-1]
                users = [task for task in tasks if top in needs[task]]
                lines[node.lineno] = [node.lineno, min(self.binds[top]), [], users]
            lines[node.lineno][2].append(type(node).__name__)
        return list(lines.values())

    def block(self, holder: ast.AST, field: str = "body") -> list[Any]:
        return [statement for statement in getattr(holder, field, []) if statement in self.own]

    def compiled(self, changes: Changes) -> list[CodeType]:
        """Return the code of each definition, with these changes."""
        touched = {self.ancestry(node)[-1] for node in changes}
        with self.changed(changes):
            return [self.compile(t) if t in touched else self.unchanged[t] for t in self.tops]

    @contextmanager
    def changed(self, changes: Changes) -> Iterator[None]:
        """Change the tree for a moment. Copying it would take longer than compiling it."""
        before: dict[tuple[ast.AST, str], Any] = {}
        for node, new in changes.items():
            holder, field = place = self.places[node]
            now = getattr(holder, field)
            before.setdefault(place, now)
            if isinstance(now, list):
                setattr(holder, field, [n for old in now for n in (new if old is node else [old])])
            else:
                setattr(holder, field, new[0])
        try:
            yield
        finally:
            for (holder, field), old in before.items():
                setattr(holder, field, old)


def children(node: ast.AST) -> Iterator[tuple[str, ast.AST]]:
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and not isinstance(child, SIGNS):
                yield field, child


def parts(node: ast.AST) -> Iterator[Any]:
    """Yield a node and all inside it that can bear on a result, in the order of the source."""
    if not isinstance(node, ast.stmt) or runs(node):
        yield node
        for field, child in children(node):
            if field not in LEFT_ALONE and not isinstance(node, ast.JoinedStr | ast.Raise):
                yield from parts(child)


def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def bound_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, DEFINITIONS):
        return {statement.name}
    if isinstance(statement, ast.Assign):
        return {name for target in statement.targets for name in names_in(target)}
    if isinstance(statement, ast.AnnAssign) and statement.value:
        return names_in(statement.target)
    return set()


def global_names(code: CodeType) -> set[str]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*map(global_names, inner))
