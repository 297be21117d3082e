"""Edits that move a statement: many slips are a line too early, too late or wrongly indented."""

import ast
from collections.abc import Iterator
from typing import Any

from smt.grading.locating.edits.site import Edit, Site
from smt.grading.locating.excerpt import DEFINITIONS
from smt.grading.running.work import LOOPS

BLOCKS = (*LOOPS, ast.If)
FARTHEST = 3  # statements


def along(site: Site) -> Iterator[Edit]:
    """Past a neighbour, or into one: alone, or with the statements between."""
    node, block = site.node, site.block
    at = block.index(node)

    def move(slip: str, cost: float, moved: list[Any], anchor: ast.AST, before: bool) -> Edit:
        texts = map(site.text, [*moved, anchor] if before else [anchor, *moved])
        changes = {**dict.fromkeys(moved, "pass"), anchor: "\n".join(texts)}
        return Edit(node.lineno, slip, cost, changes)

    for to, inner in enumerate(block):
        far, down = abs(to - at), to > at
        if 0 < far <= FARTHEST and not isinstance(node, DEFINITIONS):
            yield move("place", 3 + far, [node], inner, not down)
            while isinstance(inner, BLOCKS) and site.excerpt.block(inner):
                inner = site.excerpt.block(inner)[0 if down else -1]
                for moved in [node], block[at:to] if down else block[to + 1 : at + 1]:
                    yield move("indentation", 1.5 + far, moved, inner, down)


def out(site: Site) -> Iterator[Edit]:
    """Out of its block at either end, alone or with that end. Or on into a loop of its own."""
    if not isinstance(site.parent, BLOCKS):
        return
    node, block = site.node, site.block
    at = block.index(node)
    if isinstance(site.parent, ast.If) and len(block) == 1 and not site.parent.orelse:
        # To move it out is to do away with the condition, which may only be the wrong one.
        yield Edit(site.parent.lineno, "condition", 2, {site.parent: str(site)})
        return

    def without(gone: list[Any]) -> str:
        with site.excerpt.changed({statement: [ast.Pass()] for statement in gone}):
            return ast.unparse(site.parent)

    for before, end in (True, block[: at + 1]), (False, block[at:]):
        for moved, cost in ([node], 2 if len(end) == 1 else 4), (end, 3):
            if cost <= site.dearest:
                own, rest = "\n".join(map(site.text, moved)), without(moved)
                text = f"{own}\n{rest}" if before else f"{rest}\n{own}"
                yield Edit(node.lineno, "indentation", cost, {site.parent: text})
    if isinstance(site.parent, ast.For) and at and (cost := 4) <= site.dearest:
        halves = f"{without(block[at:])}\n{without(block[:at])}"
        yield Edit(node.lineno, "place", cost, {site.parent: halves})


RULES = along, out
