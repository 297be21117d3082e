"""The sheets with the solutions cut out: what a kit holds, and what a student's code can import.

A hollow function keeps its name and its parameters, so that the code around it still imports and a
student's function can take its place. Calling it raises `WithheldError`.
"""

import ast
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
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
        if not within(module, [place.partition(":")[0] for place in self.own + self.spoilers]):
            return source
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
    """An import hook that names what is withheld, and finds the libraries.

    Their folders are kept off `sys.path`, since a full installation of `smt` may be among them.
    """

    def __init__(
        self,
        policy: Policy,
        forbidden: Sequence[str],
        libraries: Sequence[str],
        witness: Callable[[str, str], None],
    ) -> None:
        self.policy, self.forbidden, self.witness = policy, forbidden, witness
        self.libraries = list(libraries)

    def install(self) -> None:
        sys.path[:] = [folder for folder in sys.path if folder not in self.libraries]
        sys.meta_path.insert(0, self)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if within(name, self.forbidden) or (name.startswith("smt.") and not self.policy.has(name)):
            self.witness("import", f"import {name}")
            raise ImportError(f"{name} may not be used: it holds solutions to the sheets.")
        if path is None and name != "smt" and name not in sys.stdlib_module_names:
            return PathFinder.find_spec(name, self.libraries)
        return None

    def find_distributions(self, context: Any) -> Any:
        """Some libraries ask `importlib.metadata` for their version."""
        return PathFinder.find_distributions(type(context)(name=context.name, path=self.libraries))
