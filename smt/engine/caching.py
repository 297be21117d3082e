"""The cache of machine code. A stale or damaged entry is a miss, and is compiled again.

Numba notices when a kernel's own file changes, but not when a kernel that it calls does, nor a
constant that it has compiled in. So each file's folder is named after its source and that of every
engine module that it imports, and each entry after the constants that the kernel can reach.
The folders are in the user's cache, which also lets a read-only install compile once.
"""

import logging
import os
import pickle
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from enum import EnumMeta
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any
from uuid import uuid4

import numba
import numpy as np
import platformdirs
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

ENGINE = Path(__file__).parent


class KernelCache(NullCache):
    """One file for each kernel and signature, which opens with its checksum."""

    def __init__(self, function: Any) -> None:
        self.function = function
        self.folder = _folder(Path(function.__code__.co_filename))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)  # and not the whole compiler, which takes half a second
        try:
            content = self._file(sig, target_context.codegen()).read_bytes()
        except OSError:
            return None
        if content[:32] != sha256(content[32:]).digest():
            return None
        return CompileResult._rebuild(target_context, *pickle.loads(content[32:]))

    def save_overload(self, sig: Any, data: Any) -> None:
        if data.lifted or data.library.has_dynamic_globals:  # it holds addresses of this process
            return
        file, content = self._file(sig, data.codegen), dumps(data._reduce())
        draft = file.with_suffix(f".{uuid4().hex[:8]}")
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(sha256(content).digest() + content)
            draft.replace(file)
        except OSError:
            say_once("No cache folder can be written, so every run compiles. Set SMT_CACHE to one.")
            with suppress(OSError):
                draft.unlink()

    def _file(self, sig: Any, codegen: Any) -> Path:
        made_by = sys.version, numba.__version__, np.__version__, codegen.magic_tuple()
        key = repr((self.function.__qualname__, sig, made_by, [*constants(self.function, set())]))
        return self.folder / f"{self.function.__name__}-{sha256(key.encode()).hexdigest()[:16]}"


def constants(function: Any, seen: set[Any]) -> Iterator[Any]:
    """Yield the values that a kernel, or one that it calls, takes from outside its body."""
    seen.add(function)
    names = list(_names(function.__code__))
    values = [function.__globals__[name] for name in names if name in function.__globals__]
    values += [cell.cell_contents for cell in function.__closure__ or ()]
    values += function.__defaults__ or ()
    for value in values:  # grows by the attributes of our modules
        if isinstance(value, ModuleType):
            if value.__name__.startswith("smt.") and value not in seen:
                seen.add(value)
                values += [vars(value)[name] for name in names if name in vars(value)]
        elif hasattr(value, "py_func"):
            yield value.__qualname__
            if value.py_func not in seen:
                yield from constants(value.py_func, seen)
        elif isinstance(value, EnumMeta):
            yield list(value)
        elif isinstance(value, np.ndarray):
            yield value.tolist()
        elif isinstance(value, int | float | str | tuple | np.generic):
            yield value
        else:
            yield getattr(value, "_fields", None)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for nested in code.co_consts:
        if isinstance(nested, CodeType):
            yield from _names(nested)


@cache
def _folder(source: Path) -> Path:
    files = [source, ENGINE / "compiler.py"]
    for file in files:  # grows as imports are found
        for module in re.findall(rb"^from smt\.engine\.([\w.]+) import", file.read_bytes(), re.M):
            imported = ENGINE.joinpath(*module.decode().split(".")).with_suffix(".py")
            if imported.exists() and imported not in files:
                files.append(imported)
    digest = sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]
    root = os.environ.get("SMT_CACHE") or platformdirs.user_cache_dir("smt-lab")
    return Path(root, "engine", f"{source.stem}-{digest}").expanduser()


@cache
def say_once(message: str) -> None:
    logging.getLogger(__name__).info(message)
