"""Gather the edits to some lines, the likeliest first, and compile the code that they make."""

import ast
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from types import CodeType
from typing import Any

from smt.core.parsing import parse_python
from smt.grading.locating.edits import (
    additions,
    conditions,
    moves,
    removals,
    statements,
    swaps,
    traps,
)
from smt.grading.locating.edits.scope import stored
from smt.grading.locating.edits.site import Edit, Scopes, Site
from smt.grading.locating.excerpt import parts
from smt.grading.locating.watching import Watcher

FOR_ANY = *traps.RULES, swaps.operators, swaps.renamings
FOR_STATEMENTS = *FOR_ANY, *statements.RULES, *moves.RULES
FOR_EXPRESSIONS = *FOR_ANY, *swaps.RULES, *removals.RULES, *additions.RULES, *conditions.RULES
BRINGING_IN = swaps.names, statements.insertions, *additions.RULES, *conditions.RULES
MOST_REPEATS = 4
ORPHANING = 2  # the cost of leaving a variable unread


class Proposer:
    """`edits` are all that were proposed so far, and are known by their positions."""

    def __init__(self, watcher: Watcher) -> None:
        self.watcher, self.excerpt = watcher, watcher.excerpt
        self.scopes: Scopes = {}
        self.edits: list[Edit] = []
        self.known: set[frozenset[tuple[ast.AST, str]]] = set()
        self.reads = cache(reads)
        self.unused = cache(self.unused_in)

    def further(self, lines: Sequence[int], dearest: float) -> list[Edit]:
        """Return the new edits to these lines, up to a cost."""
        found: list[Edit] = []
        for node in self.excerpt.nodes:
            is_code = isinstance(node, ast.stmt | ast.expr) and node not in self.excerpt.tops
            if is_code and node.lineno in lines:
                edits = self.at(Site(node, self.watcher, self.scopes, dearest))
                found += [edit for edit in edits if edit.cost <= dearest]
        first = len(self.edits)
        for edit in sorted([*found, *self.repeats(found)], key=lambda edit: edit.cost):
            if (changes := frozenset(edit.changes.items())) not in self.known:
                self.known.add(changes)
                self.edits.append(edit._replace(cost=edit.cost + ORPHANING * self.orphans(edit)))
        return self.edits[first:]

    def at(self, site: Site) -> Iterator[Edit]:
        """Those that use a name which is otherwise unused are few, and so each is likelier."""
        rules = FOR_STATEMENTS if isinstance(site.node, ast.stmt) else FOR_EXPRESSIONS
        for rule in rules:
            yield from rule(site)
        if unused := self.unused(self.excerpt.ancestry(site.node)[-1]):
            site.wanted = re.compile(rf"(?<![.\w'])({'|'.join(sorted(unused))})\b")
            if not site.wanted.search(str(site)):
                yield from (edit for rule in rules if rule in BRINGING_IN for edit in rule(site))

    def unused_in(self, top: ast.AST) -> set[str]:
        """Return the variables that a definition never reads, and imports that nothing does."""
        given = {*self.watcher.markers, *self.watcher.functions} - self.excerpt.mentioned
        own = {name for node in parts(top) for name in stored(node)} - set(self.reads(top))
        return {name for name in given | own if name[0] != "_" and name != "self"}

    def orphans(self, edit: Edit) -> bool:
        top = self.excerpt.ancestry(next(iter(edit.changes)))[-1]
        lost = sum(map(self.reads, edit.changes), Counter())
        last = [name for name in lost if lost[name] == self.reads(top)[name]]
        kept = set(re.findall(r"\w+", " ".join(edit.changes.values()))) if last else set()
        variables = self.watcher.variables
        return any(
            n not in kept and n in variables.get(node, ()) for n in last for node in edit.changes
        )

    def repeats(self, edits: Sequence[Edit]) -> Iterator[Edit]:
        """Yield each edit that fits a few places, made in all of them: slips are often repeated."""
        alike = defaultdict(list)
        for edit in edits:
            (node, new), *more = edit.changes.items()
            if not more and isinstance(node, ast.expr):
                old, holder = self.excerpt.text(node), type(self.excerpt.parent(node))
                is_word = isinstance(node, ast.Name | ast.Constant | ast.Attribute)
                change = (old, new) if is_word else (holder, new.replace(old, "…"))
                alike[edit.slip, change].append(edit)
        for group in alike.values():
            if 1 < len(group) <= MOST_REPEATS:
                changes = {node: new for edit in group for node, new in edit.changes.items()}
                yield group[0]._replace(cost=group[0].cost + 2, changes=changes)

    def compiled(self, variant: Sequence[int]) -> list[CodeType] | None:
        """Return the definitions with these edits, unless that is no longer Python."""
        texts = {node: text for n in variant for node, text in self.edits[n].changes.items()}
        try:
            return self.excerpt.compiled({node: parsed(text, node) for node, text in texts.items()})
        except (SyntaxError, ValueError, TypeError):
            return None


def reads(node: ast.AST) -> Counter[str]:
    names = (part for part in ast.walk(node) if isinstance(part, ast.Name))
    return Counter(name.id for name in names if isinstance(name.ctx, ast.Load))


def parsed(text: str, old: ast.AST) -> list[Any]:
    """Return the nodes that a text stands for in the place of `old`."""
    is_target = isinstance(getattr(old, "ctx", None), ast.Store)
    # Only as an index is a slice an expression too.
    whole = text if isinstance(old, ast.stmt) else f"{text} = 0" if is_target else f"_[{text}]"
    body: list[Any] = parse_python(whole).body
    if isinstance(old, ast.stmt):
        return body
    return body[0].targets if is_target else [body[0].value.slice]
