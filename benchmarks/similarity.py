"""How many disguised copies does the similarity check flag, and how many independent solutions?

    python -m benchmarks.similarity

The independent solutions are model-written, each from the hand-out alone. They make up a class.
Each of them, and the model solution, is then disguised in each way and handed in beside them.
"""

import ast
import builtins
from collections import Counter
from collections.abc import Callable
from itertools import chain
from pathlib import Path

from smt.course.term.copying.pairs import MODEL, alike_pairs
from smt.course.term.handed_in.choosing import stub_source
from smt.course.term.handed_in.submissions import Submission
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import sheet_folders

ROOT = Path(__file__).parents[1]
FOLDERS = (ROOT / "tests/grading/second_solutions", *ROOT.glob("benchmarks/wrong_solutions/*seen"))
Disguise = Callable[[ast.Module, ast.Module], None]  # changes a copy, knowing the stub


def functions(tree: ast.Module) -> list[ast.FunctionDef]:
    return [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]


def rename(tree: ast.Module, stub: ast.Module) -> None:
    """Give every variable, parameter and helper function another name."""
    nodes, fixed = list(ast.walk(tree)), {f.name for f in functions(stub)} | set(dir(builtins))
    own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    own |= {n.arg for n in nodes if isinstance(n, ast.arg)}
    own |= {f.name for f in tree.body if isinstance(f, ast.FunctionDef)}
    new = {name: f"v{n}" for n, name in enumerate(sorted(own - fixed))}
    for node in nodes:
        if field := {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name"}.get(type(node)):
            setattr(node, field, new.get(getattr(node, field), getattr(node, field)))


def comment(tree: ast.Module, _: ast.Module) -> None:
    """Rewrite the docstrings and drop the annotations. Comments and layout go in any case."""
    for function in functions(tree):
        body = function.body[ast.get_docstring(function) is not None :]
        function.body, function.returns = [*ast.parse("'My own work.'").body, *body], None
        for parameter in function.args.args:
            parameter.annotation = None


def reorder(tree: ast.Module, _: ast.Module) -> None:
    defined = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    tree.body = [node for node in tree.body if node not in defined] + defined[::-1]


def respell(tree: ast.Module, _: ast.Module) -> None:
    """Write `a < b` as `b > a`, and `x += 1` as `x = x + 1`."""
    mirrored = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE, ast.Eq: ast.Eq}

    class Respelling(ast.NodeTransformer):
        def visit_Compare(self, node: ast.Compare) -> ast.AST:
            if len(node.ops) > 1 or type(node.ops[0]) not in mirrored:
                return node
            return ast.Compare(node.comparators[0], [mirrored[type(node.ops[0])]()], [node.left])

        def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
            return ast.Assign([node.target], ast.BinOp(node.target, node.op, node.value))

    Respelling().visit(tree)


def pad(tree: ast.Module, _: ast.Module) -> None:
    """Put a useless assignment after each statement of a function's body."""
    for function in functions(tree):
        padded = ([line, *ast.parse("unused = 0").body] for line in function.body)
        function.body = list(chain.from_iterable(padded))


def halve(tree: ast.Module, _: ast.Module) -> None:
    """Copy only every other function."""
    for function in functions(tree)[1::2]:
        function.body = ast.parse("raise NotImplementedError").body


DISGUISES: dict[str, list[Disguise]] = {
    "renamed": [rename],
    "other comments and layout": [comment],
    "functions reordered": [reorder],
    "all three": [rename, comment, reorder],
    "all three, and operators respelt": [rename, comment, reorder, respell],
    "all three, and useless lines": [rename, comment, reorder, pad],
    "all three, of half the functions": [rename, comment, reorder, halve],
}


def disguised(source: str, number: int, steps: list[Disguise]) -> str:
    tree, stub = ast.parse(source), ast.parse(stub_source(number))
    for step in steps:
        step(tree, stub)
    return ast.unparse(ast.fix_missing_locations(tree))


def main() -> None:
    caught: Counter[str] = Counter()
    originals = 0
    print("sheet  independent pairs  flagged  the most alike")
    for number in sheet_folders():
        paths = [path for folder in FOLDERS for path in sorted(folder.glob(f"sheet{number}*.py"))]
        honest = [Submission(path.stem, "", path.read_text(encoding="utf-8")) for path in paths]
        pairs, size = alike_pairs(number, honest), len(honest) * (len(honest) + 1) // 2
        flagged = sum(pair.flagged for pair in pairs)
        print(f"{number:5}  {size:17}  {flagged:7}  {pairs[0].likeness:14.0%}")
        for original in [*honest, Submission(MODEL, "", model_source(number))]:
            originals += 1
            for name, steps in DISGUISES.items():
                copy = Submission("copy", "", disguised(original.source, number, steps))
                found = alike_pairs(number, [*honest, copy])
                names = [{pair.a.who[0], pair.b.who[0]} for pair in found if pair.flagged]
                caught[name] += {"copy", original.student} in names
    print()
    for name in DISGUISES:
        print(f"{name:36}{caught[name]} of {originals} copies flagged")


if __name__ == "__main__":
    main()
