"""How many small faults in the model solutions do the public checks catch?

    python -m benchmarks.mutation [SHEET ...]

Each mutant is the model solution with one operator, constant or call changed, or one statement
left out. They are our own code, so they run in this process. Survivors are listed, to be read.
"""

import ast
import copy
import sys
from collections.abc import Iterator

from smt.grading.config import Limits
from smt.grading.judging.checking import Examiner
from smt.grading.judging.conduct import RULES
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import model_source
from smt.grading.running.program import Program
from smt.grading.tasks.sheet import Check, Task, load_sheet, sheet_folders

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.BitOr: [ast.BitAnd],
    ast.BitAnd: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any", "argmax": "argmin"}
DELETABLE = (ast.Assign, ast.AugAssign, ast.Expr, ast.Delete, ast.Continue, ast.Break, ast.Return)


def changed(node: ast.AST, **fields: object) -> ast.AST:
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def variants(node: ast.AST) -> Iterator[ast.AST]:
    """Yield what may stand in a node's place."""
    if isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign):
        yield from (changed(node, op=other()) for other in OPERATORS.get(type(node.op), []))
    if isinstance(node, ast.Compare):
        for n, operator in enumerate(node.ops):
            for other in OPERATORS[type(operator)]:
                yield changed(node, ops=[*node.ops[:n], other(), *node.ops[n + 1 :]])
    if isinstance(node, ast.UnaryOp):
        yield node.operand
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        yield from (ast.Constant(node.value + step) for step in (1, -1))
    if isinstance(node, ast.Name) and node.id in NAMES:
        yield changed(node, id=NAMES[node.id])
    if isinstance(node, ast.Attribute) and node.attr in NAMES:
        yield changed(node, attr=NAMES[node.attr])
    if isinstance(node, ast.If | ast.IfExp):
        yield changed(node, test=ast.UnaryOp(ast.Not(), node.test))
    if isinstance(node, DELETABLE):
        yield ast.Pass()


class Swap(ast.NodeTransformer):
    def __init__(self, old: ast.AST, new: ast.AST) -> None:
        self.old, self.new = old, new

    def visit(self, node: ast.AST) -> ast.AST:
        return self.new if node is self.old else self.generic_visit(node)


def mutants(source: str) -> Iterator[tuple[str, str]]:
    """Yield a description and a source. Signatures, docstrings and type hints stay."""
    tree = ast.parse(source)
    tops = [n for top in tree.body for n in (top.body if isinstance(top, ast.ClassDef) else [top])]
    for function in (top for top in tops if isinstance(top, ast.FunctionDef)):
        body = function.body[ast.get_docstring(function) is not None :]
        nodes = [node for statement in body for node in ast.walk(statement)]
        hints = [n for a in nodes if isinstance(a, ast.AnnAssign) for n in ast.walk(a.annotation)]
        for node in [node for node in nodes if node not in hints]:
            for new in variants(node):
                Swap(node, new).visit(function)
                mutant = ast.unparse(tree)
                Swap(new, node).visit(function)
                line = source.splitlines()[node.lineno - 1].strip()
                change = " -> ".join(ast.unparse(n).splitlines()[0][:50] for n in (node, new))
                yield f"{function.name}: {change}    in    {line}", mutant


def survives(number: int, source: str, checks: list[tuple[Task, Check]]) -> bool:
    """The check that catches it moves to the front, since the next mutant is its neighbour."""
    key = key_for(number)
    program = Program(source, "mutant.py", key.sheet.scope)
    if program.load().kind != "value" or program.notes:
        return False
    for task, check in sorted(checks, key=lambda entry: not entry[1].shrinks):
        examiner = Examiner(key, task, program, Limits())
        for drawn in key.cases(task, check):
            if examiner.verdicts(check, [drawn])[0].complaint:
                checks.insert(0, checks.pop(checks.index((task, check))))
                return False
    examiners = (Examiner(key, task, program, Limits()) for task in key.sheet.tasks)
    return not any(e.conduct(rule, e.task.checks).failures for e in examiners for rule in RULES)


def main() -> None:
    caught = made = 0
    for number in list(map(int, sys.argv[1:])) or sheet_folders():
        every = list(mutants(model_source(number)))
        checks = [(task, check) for task in load_sheet(number).tasks for check in task.checks]
        survivors = [told for told, source in every if survives(number, source, checks)]
        print(f"Sheet {number}: {len(every) - len(survivors)} of {len(every)} caught", flush=True)
        print("".join(f"    {description}\n" for description in survivors), end="")
        caught, made = caught + len(every) - len(survivors), made + len(every)
    print(f"In all: {caught} of {made}, {100 * caught / made:.1f}%")


if __name__ == "__main__":
    main()
