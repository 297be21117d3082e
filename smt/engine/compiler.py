"""The decorators that compile a kernel, and the cache that keeps the machine code.

Numba notices when a kernel's own file changes, but not when a kernel that it calls does. So each
file's cache folder is named after its source and that of every engine module that it imports.
The folders are in the user's cache, which also lets a read-only install compile once.
"""

import hashlib
import logging
import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])
ENGINE = Path(__file__).parent


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, or that allocates. It releases the GIL."""
    return _compile(function)


def inner(function: Function) -> Function:
    """Compile a function that only kernels call and that neither allocates nor returns an array.

    It does without reference counting, which otherwise costs more than a short function's work.
    """
    return _compile(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    dispatcher: Any = numba.njit(**options)(function)
    config: Any = numba.config
    users_folder = config.CACHE_DIR
    config.CACHE_DIR = str(_cache_folder(Path(function.__code__.co_filename)))
    try:
        dispatcher._cache = _QuickCache(function)
    except RuntimeError:
        _say_once("No cache folder can be written, so every run compiles. Set SMT_CACHE to one.")
    finally:
        config.CACHE_DIR = users_folder
    return cast(Function, dispatcher)


class _QuickCache(FunctionCache):
    """Loads machine code without first importing the whole compiler, which takes half a second."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)
        return None


@cache
def _cache_folder(source: Path) -> Path:
    files = [source]
    for file in files:  # grows as imports are found
        for module in re.findall(rb"^from smt\.engine\.([\w.]+) import", file.read_bytes(), re.M):
            imported = ENGINE.joinpath(*module.decode().split(".")).with_suffix(".py")
            if imported.exists() and imported not in files:
                files.append(imported)
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]
    root = os.environ.get("SMT_CACHE") or platformdirs.user_cache_dir("smt-lab")
    return Path(root, "engine", f"{source.stem}-{digest}")


@cache
def _say_once(message: str) -> None:
    logging.getLogger(__name__).info(message)


class _Announcer(event.Listener):
    """Explains the pause when a kernel is not in the cache."""

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("smt."):
            _say_once("Compiling the engine. This happens once and takes up to a minute.")

    def on_end(self, event: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
