"""Python's own traps. Each is found in the source, with an edit that would disarm it.

A trap is named only if that edit makes the student's cases pass.
"""

import ast
from collections.abc import Iterator

from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.edits.slips import TRAPS
from smt.grading.locating.excerpt import FUNCTIONS, parts
from smt.grading.locating.watching import MUTABLE

DEEP_COPY = "__import__('copy').deepcopy"

REPEATED, DEFAULT, SHARED, CHANGED, EXHAUSTED, DISCARDED, NONE, LATE = TRAPS


def on_entry(site: Site, function: ast.AST, step: str) -> dict[ast.AST, str]:
    first = site.excerpt.block(function)[0]
    return {first: f"{step}\n{site.text(first)}"}


def repeated(site: Site) -> Iterator[Edit]:
    match site.node:
        case ast.BinOp(ast.List([item]), ast.Mult(), n) | ast.BinOp(
            n, ast.Mult(), ast.List([item])
        ):
            fresh = f"[{DEEP_COPY}({site.text(item)}) for _ in range({site.text(n)})]"
        case ast.Call(ast.Attribute(_, "fromkeys"), [keys, item]):
            fresh = f"{{_: {DEEP_COPY}({site.text(item)}) for _ in {site.text(keys)}}}"
        case _:
            return
    if site.families_of(item) - {"int", "float", "str", "bool", "NoneType"}:
        yield from site.edits(REPEATED, -2, [fresh])


def made_once(site: Site) -> Iterator[Edit]:
    """A default, or a variable of a class or of the file."""
    node, holder = site.node, site.parent
    if not site.families - {"int", "float", "str", "bool", "NoneType", "tuple", "function"}:
        return
    if site.field in ("defaults", "kw_defaults"):
        names = holder.kwonlyargs if site.field == "kw_defaults" else holder.args
        defaults = getattr(holder, site.field)
        name = names[defaults.index(node) - len(defaults)].arg
        if isinstance(function := site.excerpt.parent(holder), FUNCTIONS):
            entry = on_entry(site, function, f"if {name} is ...: {name} = {site}")
            yield Edit(node.lineno, DEFAULT, -2, {node: "...", **entry})
    elif not site.function and isinstance(holder, ast.Assign | ast.AnnAssign):
        name = site.excerpt.text(
            holder.targets[0] if isinstance(holder, ast.Assign) else holder.target
        )
        owner = site.excerpt.ancestry(holder)[-1]
        if isinstance(owner, ast.ClassDef):
            fresh = f"self = object.__new__(cls); self.{name} = {site}; return self"
            method = f"{site.text(holder)}\ndef __new__(cls, *_, **__): {fresh}"
            yield Edit(node.lineno, SHARED, -2, {holder: method})
            return
        for function in (top for top in site.excerpt.tops if isinstance(top, FUNCTIONS)):
            fresh = f"globals()[{name!r}] = {site}"
            yield Edit(node.lineno, SHARED, 0, on_entry(site, function, fresh))


def changed_argument(site: Site) -> Iterator[Edit]:
    for (function, name), statement in site.watcher.changed.items():
        if statement is site.node:
            copied = on_entry(site, function, f"{name} = {DEEP_COPY}({name})")
            yield Edit(statement.lineno, CHANGED, -1, copied)


def exhausted(site: Site) -> Iterator[Edit]:
    """The edit lets it be walked again, and nothing more: a list would also mend `len(it)`."""
    node, holder, function = site.node, site.parent, site.function
    if "iterator" not in site.families or not function:
        return
    again = "type('', (), {{'__iter__': list({}).__iter__}})()"
    if isinstance(holder, ast.Assign):
        yield from site.edits(EXHAUSTED, -2, [again.format(site)])
    elif isinstance(node, ast.Name) and node.id in (each.arg for each in function.args.args):
        uses = [use for use in parts(function) if isinstance(use, ast.Name) and use.id == node.id]
        # Point to the second walk, unless the first is where it could have been made a list.
        if node is (uses[0] if uses[0] in parts(site.excerpt.block(function)[0]) else uses[:2][-1]):
            step = f"{node.id} = {again.format(node.id)}"
            yield Edit(node.lineno, EXHAUSTED, -2, on_entry(site, function, step))


def discarded(site: Site) -> Iterator[Edit]:
    node = site.node
    if isinstance(node, ast.Expr) and site.families_of(node.value) - {"NoneType"}:
        places = (ast.Name, ast.Attribute, ast.Subscript)
        olds = [part for part in parts(node.value) if isinstance(part, places)]
        yield from site.edits(DISCARDED, -1, (f"{site.text(old)} = {site}" for old in olds))


def none_kept(site: Site) -> Iterator[Edit]:
    match site.node:
        case ast.Call(ast.Attribute(owner, method)) if method not in ("get", "pop"):
            is_used = site.families == {"NoneType"} and not isinstance(site.parent, ast.Expr)
            if is_used and site.families_of(owner) & MUTABLE:
                call = site.but(func=f"own__.{method}")
                yield from site.edits(
                    NONE, -2, [f"(lambda own__: {call} or own__)({site.text(owner)})"]
                )


def late_binding(site: Site) -> Iterator[Edit]:
    if isinstance(site.node, ast.Lambda):
        read = {n.id for n in parts(site.node.body) if isinstance(n, ast.Name)}
        names = ", ".join(
            sorted(read & set(site.scope.variables) - {a.arg for a in site.node.args.args})
        )
        yield from site.edits(LATE, 0, [f"(lambda {names}: {site})({names})"] * bool(names))


RULES = repeated, made_once, changed_argument, exhausted, discarded, none_kept, late_binding
