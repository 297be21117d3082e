"""Edits that take something away from an expression."""

import ast
from collections.abc import Iterator

from smt.grading.locating.edits.site import Edit, Site


def part_for_whole(site: Site) -> Iterator[Edit]:
    node, kept = site.node, []
    match node:
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            kept = [left, right]
        case ast.Subscript(inner, ast.Name() as position):
            kept = [inner, position]
        case ast.UnaryOp(_, inner) | ast.Subscript(inner) | ast.Tuple([inner]) | ast.List([inner]):
            kept = [inner]
        case ast.Attribute(inner) if site.families & site.families_of(inner):
            kept = [inner]
        case ast.Call(function, arguments):
            given = [*arguments, *([function.value] if isinstance(function, ast.Attribute) else [])]
            kept = [part for part in given if not site.families_of(part) & {"module"}]
        case ast.Compare(left, [first, second], [middle, right]):
            halves = ast.Compare(left, [first], [middle]), ast.Compare(middle, [second], [right])
            yield from site.edits("condition", 2, map(ast.unparse, halves))
        case ast.Slice():
            texts = (site.but(**{bound: None}) for bound in ("lower", "upper", "step"))
            yield from site.edits("bound", 2, texts)
    yield from site.edits("surplus", 1, map(site.excerpt.text, kept))


def one_less(site: Site) -> Iterator[Edit]:
    """Without one of its arguments, items or conditions."""
    node = site.node
    for field in ("args", "keywords", "elts", "values"):
        items = getattr(node, field, None)
        if isinstance(items, list) and not isinstance(node, ast.Dict | ast.JoinedStr):
            texts = (site.but(**{field: [i for i in items if i is not gone]}) for gone in items)
            cheap = field == "keywords" or isinstance(node, ast.BoolOp)
            yield from site.edits("surplus", 1 if cheap else 4, texts)
    if isinstance(node, ast.Dict):
        for gone in range(len(node.keys)):
            rest = {
                f: [x for n, x in enumerate(getattr(node, f)) if n != gone] for f in node._fields
            }
            yield from site.edits("surplus", 4, [site.but(**rest)], node.values[gone].lineno)


RULES = part_for_whole, one_less
