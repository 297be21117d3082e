"""The decorators that compile a kernel."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from smt.engine.caching import KernelCache, say_once

Function = TypeVar("Function", bound=Callable[..., Any])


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
    dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


class _Announcer(event.Listener):
    """Explains the pause when a kernel is not in the cache."""

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("smt."):
            say_once("Compiling the engine. This happens once and takes up to a minute.")

    def on_end(self, event: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
