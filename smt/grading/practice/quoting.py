"""Quoting a student: what the code printed, and where a function of it stands."""

import ast
from textwrap import indent

from smt.core.parsing import parse_python
from smt.grading.running.plain_data import printable
from smt.grading.tasks.sheet import Sheet


def prints(printed: str) -> str:
    """Return the paragraph that heads a report, if anything was printed."""
    text = printable(printed.expandtabs(), len(printed.expandtabs())).rstrip()
    return f"Your code printed:\n{indent(text, '    ')}\n\n" if text else ""


def place_of(name: str, sheet: Sheet, source: str) -> str:
    """Return where a function is defined, or else assigned or imported."""
    lines = [
        node.lineno
        for top in parse_python(source).body
        for node in ([top] if hasattr(top, "name") else ast.walk(top))
        if isinstance(node, ast.stmt | ast.expr | ast.alias)
        and name in (getattr(node, field, "") for field in ("name", "asname", "id"))
        and not isinstance(getattr(node, "ctx", None), ast.Load)
    ]
    return f"{sheet.module}.py, line {lines[-1]}: {name}" if lines else f"{sheet.module}.py: {name}"
