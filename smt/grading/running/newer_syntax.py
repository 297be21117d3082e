"""Find syntax that this Python accepts, and that the grader's older one would refuse."""

import ast
import io
import sys
import tokenize
import warnings
from collections.abc import Iterator, Mapping

from smt.core.parsing import parsing


def syntax_warnings(files: Mapping[str, str], python: tuple[int, int] | None) -> Iterator[str]:
    """Yield a warning for each file that the grader's `python` could not read."""
    if python is None or python >= sys.version_info[:2]:
        return
    for name, source in files.items():
        for line, cause in list(too_new(source, python))[:3]:
            yield (
                f"Warning: {name}, line {line}: {cause}. The grader has Python "
                f"{python[0]}.{python[1]}, which would refuse the whole file."
            )


def too_new(source: str, python: tuple[int, int]) -> Iterator[tuple[int, str]]:
    with parsing(), warnings.catch_warnings(action="ignore"):
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return  # this Python refuses it too, and says why
        try:
            ast.parse(source, feature_version=python)
            found = []
        except SyntaxError as error:
            found = [(error.lineno or 1, error.msg)]
    yield from found
    # The parser does not tell of these.
    for node in ast.walk(tree) if python < (3, 15) else ():
        starred = isinstance(getattr(node, "elt", None), ast.Starred)
        if starred or (isinstance(node, ast.DictComp) and node.value is None):
            yield node.lineno, "A comprehension unpacks with *"  # type: ignore[attr-defined]
        if isinstance(node, ast.Import | ast.ImportFrom) and getattr(node, "is_lazy", False):
            yield node.lineno, "An import is lazy"
    if python < (3, 12):
        yield from dict(free_f_strings(source)).items()


def free_f_strings(source: str) -> Iterator[tuple[int, str]]:
    """Before 3.12 an f-string was first read as a plain string, which limited its fields."""
    quotes: list[str] = []  # of the f-strings that we are inside
    last_line = 0
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind, text, line = tokenize.tok_name[token.type], token.string, token.start[0]
        is_own = kind in ("FSTRING_MIDDLE", "FSTRING_END")  # and so in no field of the innermost
        around = quotes[:-1] if is_own else quotes
        if any(quote in text for quote in around):
            yield line, "An f-string has its own kind of quotes inside {}"
        elif around and ("\\" in text or kind == "COMMENT"):
            yield line, "An f-string has a backslash or a comment inside {}"
        elif line > last_line and any(len(quote) == 1 for quote in quotes):
            yield last_line, "An f-string has a line break inside {}"
        if kind == "FSTRING_START":
            quotes.append(text.lstrip("fFrR"))
        elif kind == "FSTRING_END":
            quotes.pop()
        last_line = token.end[0]
