"""The model solution as a submission: one file, gathered from the sheet's own modules.

So there is no second copy to keep in step. Known mistakes and mutants are edits of this file.
"""

import ast
from functools import cache
from importlib import import_module
from inspect import getsource

from smt.core import SmtError
from smt.core.parsing import parse_python
from smt.grading.running.withholding import Policy, functions_of
from smt.grading.tasks.sheet import Mistake, load_sheet, sheet_folders


@cache
def policy_for(week: int) -> Policy:
    sheet = load_sheet(week)
    earlier = [load_sheet(n) for n in sheet_folders() if n < week]
    coming = [load_sheet(n) for n in sheet_folders() if n >= week]
    return Policy(
        tuple(package for other in earlier for package in other.packages),
        sheet.packages,
        sheet.given,
        tuple(place for other in coming for place in other.spoilers),
    )


@cache
def model_source(number: int) -> str:
    """Return the sheet's tasks and every withheld helper that they need, importing the rest."""
    policy = policy_for(number)
    copied: dict[str, str] = {}
    imported: dict[str, str] = {}
    seen: dict[tuple[str, str], bool] = {}

    def gather(module: str, name: str) -> bool:
        """Copy a definition if it is withheld, or holds what is; say whether it was copied."""
        if (module, name) not in seen:
            seen[module, name] = True  # a function may mention itself
            seen[module, name] = copy(module, name)
        return seen[module, name]

    def copy(module: str, name: str) -> bool:
        source, definitions = definitions_in(module)
        node = definitions[name]
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("smt."):
            return gather(node.module or "", name)
        is_code = isinstance(node, ast.FunctionDef | ast.ClassDef) and bool(functions_of(node))
        if policy.hides(module, name) and (is_code or isinstance(node, ast.Assign)):
            mentioned = [n.id for n in ast.walk(node) if isinstance(n, ast.Name)]
            needs = [gather(module, n) for n in mentioned if definitions.get(n, node) is not node]
            if is_code or any(needs):
                copied[name] = ast.get_source_segment(source, node) or ""
                return True
        imported[name] = module
        return False

    for task in load_sheet(number).tasks:
        gather(task.home, task.name)
    header = "".join(f"from {module} import {name}\n" for name, module in imported.items())
    return "\n\n\n".join([header, *copied.values()]) + "\n"


@cache
def definitions_in(module: str) -> tuple[str, dict[str, ast.stmt]]:
    """Return a module's source, and the statement that binds each of its names."""
    source = getsource(import_module(module))
    found: dict[str, ast.stmt] = {}
    for node in parse_python(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found[node.name] = node
        elif isinstance(node, ast.Import | ast.ImportFrom):
            found |= {alias.asname or alias.name: node for alias in node.names}
        else:
            names = (n for n in ast.walk(node) if isinstance(n, ast.Name))
            found |= {n.id: node for n in names if isinstance(n.ctx, ast.Store)}
    return source, found


def mistaken_source(number: int, *mistakes: Mistake) -> str:
    """Return a whole solution that is right but for these mistakes."""
    source = model_source(number)
    for mistake in mistakes:
        if not mistake.old:
            source = f"{source}\n\n{mistake.new}\n"
        elif source.count(mistake.old) == 1:
            source = source.replace(mistake.old, mistake.new)
        else:
            raise SmtError(
                f"The mistake {mistake.name!r} edits {mistake.old!r}, which the model solution of "
                f"sheet {number} holds {source.count(mistake.old)} times. Mend its mistakes.py."
            )
    return source
