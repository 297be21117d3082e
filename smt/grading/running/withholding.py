"""The sheets with the solutions cut out: what a kit holds, and what a student's code can import.

A hollow function keeps its name and its parameters, so that the code around it still imports and a
student's function can take its place. Calling it raises `WithheldError`.
"""

import ast
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any, NamedTuple, NoReturn

from smt.core import SmtError
from smt.core.parsing import parse_python

# What a student's code may import of `smt` besides the sheets so far. These reach the sheets
# only through the same imports.
COMMON = tuple(
    f"smt.{name}"
    for name in ("core", "text", "corpus", "align", "model", "pipeline", "grading", "course")
)

calls: list[str] = []  # of hollow functions: catching the error does not hide one


class WithheldError(SmtError):
    """A function of the model solution was called."""


def withheld(name: str) -> NoReturn:
    calls.append(name)
    raise WithheldError(f"{name} belongs to the model solution, which is withheld.")


def within(name: str, places: Sequence[str]) -> bool:
    """Say whether `module` or `module:name` is one of these places, or lies inside one."""
    return any(name == p or name.startswith((f"{p}.", f"{p}:")) for p in places)


class Policy(NamedTuple):
    """What a student has in one week."""

    earlier: tuple[str, ...]  # the packages of earlier sheets
    own: tuple[str, ...]  # this sheet's
    given: tuple[str, ...]
    spoilers: tuple[str, ...]  # of this sheet and later ones

    def has(self, module: str) -> bool:
        return within(module, COMMON + self.earlier + self.own)

    def hides(self, module: str, name: str) -> bool:
        place = f"{module}:{name}"
        return within(place, self.own + self.spoilers) and not within(place, self.given)

    def hollow(self, module: str, source: str) -> str:
        """Return a module's source without the bodies of the functions that are withheld."""
        lines = source.split("\n")
        for top in reversed(parse_python(source).body):
            if isinstance(top, ast.FunctionDef | ast.ClassDef) and self.hides(module, top.name):
                for function in reversed(functions_of(top)):
                    first, indent = function.body[0], " " * (function.col_offset + 4)
                    header = lines[first.lineno - 1].encode()[: first.col_offset].decode()
                    start = first.lineno - 1
                    while not header.strip() and lines[start - 1].lstrip().startswith("#"):
                        start -= 1
                    lines[start : function.end_lineno] = [
                        *([header] if header.strip() else []),
                        f"{indent}from {__name__} import withheld\n",
                        f'{indent}withheld("{module}.{top.name}")',
                    ]
        return "\n".join(lines)


def functions_of(top: ast.FunctionDef | ast.ClassDef) -> list[ast.FunctionDef]:
    """Return the function itself, or a class's methods."""
    nodes = top.body if isinstance(top, ast.ClassDef) else [top]
    return [node for node in nodes if isinstance(node, ast.FunctionDef)]


class Gate:
    """An import hook that makes a full installation look like the week's kit."""

    def __init__(self, policy: Policy, forbidden: Sequence[str]) -> None:
        self.policy, self.forbidden = policy, forbidden

    def install(self) -> None:
        sys.meta_path.insert(0, self)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if within(name, self.forbidden) or (name.startswith("smt.") and not self.policy.has(name)):
            raise ImportError(f"{name} may not be used: it holds solutions to the sheets.")
        homes = [place.partition(":")[0] for place in self.policy.own + self.policy.spoilers]
        spec = PathFinder.find_spec(name, path) if within(name, homes) else None
        if spec and spec.origin:
            spec.loader = HollowLoader(name, spec.origin, self.policy)
        return spec


class HollowLoader(SourceFileLoader):
    """Compiles the hollow source, and neither reads nor writes cached bytecode."""

    def __init__(self, name: str, path: str, policy: Policy) -> None:
        super().__init__(name, path)
        self.policy = policy

    def get_source(self, fullname: str) -> Any:
        return self.policy.hollow(fullname, super().get_source(fullname) or "")

    def get_code(self, fullname: str) -> CodeType:
        return compile(self.get_source(fullname), f"<{fullname}>", "exec")
