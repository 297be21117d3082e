"""Parsing Python text while other threads may do so too.

Before Python 3.11.8 and 3.12.2, all threads share the depth counter of `ast.parse` (CPython issue
106905). A garbage collection in mid-parse can let another parse in, and the first then raises
SystemError. `np.load` is exposed too: an array's header is a Python literal.
"""

import ast
import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_turn = threading.RLock()


@contextmanager
def parsing() -> Iterator[None]:
    """Put off garbage collection for a short block that parses, or that reads NumPy's files."""
    with _turn:
        collecting = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if collecting:
                gc.enable()


def parse_python(source: str, filename: str = "<unknown>") -> ast.Module:
    """Do what `ast.parse` does, on any thread."""
    with parsing():
        return ast.parse(source, filename)
