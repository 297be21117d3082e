"""Edits that change a condition, or that put one where there is none."""

import ast
from collections.abc import Iterator

from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.watching import is_value

COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
NOTHINGS = {"int": "0", "float": "0", "tuple": "()", "list": "[]"}


def tests(site: Site) -> Iterator[Edit]:
    node = site.node
    is_joined = isinstance(site.parent, ast.BoolOp) and site.parent in site.excerpt.own
    is_test = is_joined or site.field in ("test", "ifs") or "bool" in site.families
    if not is_test or not is_value(node) or isinstance(node, ast.Constant):
        return
    yield from site.edits("condition", 3, [f"not {site}", "True", "False"])
    if "bool" not in site.families:
        yield from site.edits("condition", 1, [f"{site} is not None"])
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield from site.edits("condition", 2, [f"{site.text(node.operand)} is None"])
    if isinstance(node, ast.BoolOp) and len(node.values) == 2:  # one half of an equivalence
        a, b = (f"bool({site.text(value)})" for value in node.values)
        yield from site.edits("condition", 3, [f"{a} == {b}", f"{a} != {b}"])
    for cost, others in site.scope.tests:
        texts = (f"{site} {both} {other}" for other in others for both in ("and", "or"))
        yield from site.edits("condition", cost, texts)
        yield from site.edits("condition", cost + 1, others)


def filters(site: Site) -> Iterator[Edit]:
    if isinstance(node := site.node, COMPREHENSIONS):
        whole = site.excerpt.text(node)
        item = node.value if isinstance(node, ast.DictComp) else node.elt
        for cost, others in site.scope_at(item).tests:
            texts = (f"{whole[:-1]} if {test}{whole[-1]}" for test in others)
            yield from site.edits("guard", cost + 1, texts)


def exceptions(site: Site) -> Iterator[Edit]:
    """A value that is right in all cases but one."""
    if is_value(site.node) and (site.field == "value" or isinstance(site.node, ast.Tuple)):
        for nothing in (NOTHINGS[family] for family in sorted(site.families & set(NOTHINGS))):
            for cost, others in site.scope.tests:
                texts = (f"{site} if {test} else {nothing}" for test in others)
                yield from site.edits("guard", cost + 2, texts)


RULES = tests, filters, exceptions
