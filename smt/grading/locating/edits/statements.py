"""Edits of whole statements: one too many, one too few, or one of the wrong kind."""

import ast
from collections.abc import Iterator
from textwrap import indent

from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.excerpt import DEFINITIONS, names_in
from smt.grading.locating.watching import MUTABLE
from smt.grading.running.work import LOOPS, TICK

JUMPS = (ast.Return, ast.Break, ast.Continue)


def rewrites(site: Site) -> Iterator[Edit]:
    node = site.node
    if not isinstance(node, DEFINITIONS):
        yield from site.edits("statement", 2.5, ["pass"])
    if isinstance(node, JUMPS):
        cost = 4 if isinstance(node, ast.Return) else 1
        yield from site.edits("jump", cost, ["break", "continue"])
        yield from site.edits("jump", 2, (f"return {value}" for value in site.scope.results))
    if isinstance(node, ast.Expr) and site.families_of(node.value) - {"NoneType"}:
        yield from site.edits("jump", 2, [f"return {site}", f"yield from {site}"])
    if isinstance(node, ast.FunctionDef) and node.name in names_in(node):
        yield from site.edits("memory", 1, [f"@__import__('functools').cache\n{site}"])


def branches(site: Site) -> Iterator[Edit]:
    """One of `if`, `elif`, `else` and `while` in the place of another."""
    node = site.node
    if isinstance(node, ast.While):
        yield from site.edits("jump", 3, [f"if{str(site).removeprefix('while')}"])
    if not isinstance(node, ast.If):
        return
    if others := site.excerpt.block(node, "orelse"):
        apart = "\n".join([site.but(orelse=[]), *map(site.text, others)])
        yield from site.edits("jump", 3, [apart], others[0].lineno)
        return
    if not isinstance(node.body[-1], JUMPS):
        loop = site.but(test=f"{TICK}() and {site.text(node.test)}").removeprefix("if")
        yield from site.edits("jump", 2, [f"while{loop}"])
    for after in site.block[site.block.index(node) + 1 :][:1]:
        yield Edit(after.lineno, "jump", 3, {node: site.but(orelse=[after]), after: "pass"})


def copies(site: Site) -> Iterator[Edit]:
    """A container that is changed while something else still holds it."""
    match site.node:
        case (
            ast.Assign([ast.Subscript(ast.Name(name))])
            | ast.AugAssign(ast.Subscript(ast.Name(name)))
            | ast.Expr(ast.Call(ast.Attribute(ast.Name(name))))
        ):
            yield from site.edits("copy", 4, [f"{name} = {name}.copy()\n{site}"])
        case ast.Assign(_, ast.Name() | ast.Attribute() | ast.Subscript() as value):
            if site.families_of(value) & MUTABLE:
                yield from site.edits("copy", 2, [site.but(value=f"{site.text(value)}.copy()")])


def updates(site: Site) -> Iterator[Edit]:
    """A value that replaces the old one when it should build on it, or the other way round."""
    match site.node:
        case ast.AugAssign(target, _, value):
            old, new = site.text(target), site.text(value)
            yield from site.edits("update", 2, [f"{old} = {new}", f"{old} = max({old}, {new})"])
            yield from site.edits("copy", 3, [f"{old} = {old} + {new}"])
        case ast.Assign([ast.Name() | ast.Subscript() | ast.Attribute() as target], value):
            place, new = site.text(target), site.text(value)
            olds = [place]
            if isinstance(target, ast.Subscript) and "dict" in site.families_of(target.value):
                owner, key = site.text(target.value), site.text(target.slice)
                olds = [f"{owner}.get({key}, {start})" for start in ("0", new)]
                yield from site.edits("update", 2, [f"{owner}.setdefault({key}, {new})"])
            yield from site.edits("update", 3, [f"{place} = {olds[0]} + {new}"])
            forms = "{} + {}", "max({}, {})", "min({}, {})", "{} * {}", "{} | {}"
            texts = (f"{place} = {form.format(old, new)}" for old in olds for form in forms)
            yield from site.edits("update", 1.5, texts)


def insertions(site: Site) -> Iterator[Edit]:
    """A guard before a statement, or a step after it."""
    node, text, block = site.node, str(site), site.block
    looping = any(isinstance(each, LOOPS) for each in site.excerpt.ancestry(site.parent))
    is_guarded = isinstance(site.parent, ast.If) and len(block) == 1  # `conditions` adds to that
    for cost, tests in site.scope.tests:
        if site.parent is site.function or isinstance(node, ast.Return):
            early = (f"if {test}: return {v}\n{text}" for test in tests for v in site.scope.results)
            yield from site.edits("guard", cost + (node is not block[0]), early)
        if not is_guarded and not isinstance(node, (*DEFINITIONS, ast.If)):
            guarded = (f"if {test}:\n{indent(text, ' ')}" for test in tests)
            yield from site.edits("guard", cost + 2, guarded)
        if looping and not is_guarded:
            skips = (f"if {test}: continue\n{text}" for test in tests)
            yield from site.edits("guard", cost + 2 + (node is not block[0]), skips)
            stops = (f"if {test}: break\n{text}" for test in tests)
            yield from site.edits("guard", cost + 3 * isinstance(site.parent, ast.For), stops)
    if not isinstance(node, JUMPS):
        after = next(iter(block[block.index(node) + 1 :]), None)
        gap = (after.lineno if after else node.end_lineno) if hasattr(node, "body") else node.lineno
        jumps = 4, ["break", "continue"] * looping
        is_last = site.parent is site.function and not after
        ends = 1, [f"return {name}" for name in site.scope.variables] * is_last
        for cost, steps in [jumps, ends, *site.scope_at(after or node).steps]:
            yield from site.edits("missing", cost, (f"{text}\n{step}" for step in steps), gap)


RULES = rewrites, branches, copies, updates, insertions
